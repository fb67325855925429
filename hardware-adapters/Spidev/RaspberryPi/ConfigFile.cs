using System.Globalization;

namespace Apa10x.Spidev;

/// <summary>The settings of config.txt, and of the files that it includes, that apply to one Pi.</summary>
internal sealed class ConfigFile
{
    public const string UsualPath = "/boot/firmware/config.txt";

    private const string OlderPath = "/boot/config.txt";

    private readonly ILinux _linux;
    private readonly ConfigFilters _filters;
    private readonly string _folder;
    private readonly Dictionary<string, long> _numbers = [];
    private readonly HashSet<string> _overlays = [];
    private readonly HashSet<string> _openFiles = [];

    public ConfigFile(ILinux linux, string path, ConfigFilters filters)
    {
        _linux = linux;
        _filters = filters;
        _folder = path[..path.LastIndexOf('/')];
        Read(path);
    }

    /// <summary>Gives the path of this system's config.txt, or null if there is none to read.</summary>
    public static string? Find(ILinux linux) =>
        ((string[])[UsualPath, OlderPath]).FirstOrDefault(path => linux.ReadText(path) is not null);

    /// <summary>Words a change. At the end and under [all], no filter or later line can undo it.</summary>
    public static string Cure(string lines, string? path) =>
        $"{lines} at the end of {path ?? UsualPath}, under a line [all], and reboot.";

    public static long? ParseNumber(string text)
    {
        bool isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        NumberStyles style = isHex ? NumberStyles.HexNumber : NumberStyles.Integer;
        return long.TryParse(isHex ? text[2..] : text, style, CultureInfo.InvariantCulture, out long value)
            ? value
            : null;
    }

    public long? GetNumber(string name) => _numbers.TryGetValue(name, out long value) ? value : null;

    public bool IsOn(string name) => GetNumber(name) == 1;

    public bool HasOverlay(string name) => _overlays.Contains(name);

    private void Read(string path)
    {
        // A file that includes itself is read once.
        if (!_openFiles.Add(path))
        {
            return;
        }

        foreach (string line in (_linux.ReadText(path) ?? "").Split('\n'))
        {
            ReadLine(line.Split('#')[0].Trim());
        }

        _openFiles.Remove(path);
    }

    private void ReadLine(string line)
    {
        if (line is ['[', .. string filter, ']'])
        {
            _filters.Enter(filter.ToLowerInvariant());
        }
        else if (_filters.Apply)
        {
            ReadSetting(line);
        }
    }

    private void ReadSetting(string line)
    {
        // An included file counts as if it stood here, so filters reach into it and out of it.
        if (line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries) is ["include", string file])
        {
            Read($"{_folder}/{file.TrimStart('/')}");
        }
        else if (line.Split('=', ',', ':') is ["dtoverlay", string overlay, ..])
        {
            _overlays.Add(overlay);
        }
        else if (line.Split('=') is [string name, string text] && ParseNumber(text) is long value)
        {
            _numbers[name] = value;
        }
    }
}
