using System.Globalization;

namespace Apa10x.Spidev;

/// <summary>The settings of config.txt, and of the files that it includes, that apply to one Pi.</summary>
internal sealed class ConfigFile
{
    public const string UsualPath = "/boot/firmware/config.txt";

    private const string OlderPath = "/boot/config.txt";

    private readonly Func<string, string?> _readText;
    private readonly ConfigFilters _filters;
    private readonly string _folder;
    private readonly List<string> _lines = [];
    private readonly HashSet<string> _openFiles = [];

    /// <param name="readText">Gives a file's text, or null if it cannot be read.</param>
    /// <param name="path">The path of config.txt.</param>
    /// <param name="filters">The judge of its filters.</param>
    public ConfigFile(Func<string, string?> readText, string path, ConfigFilters filters)
    {
        (_readText, _filters, _folder) = (readText, filters, path[..path.LastIndexOf('/')]);
        Read(path);
    }

    /// <summary>Gets the lines that apply, in order and without their comments.</summary>
    public IReadOnlyList<string> Lines => _lines;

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

    public long? GetNumber(string name) => _lines
        .Select(line => line.Split('=') is [string key, string text] && key == name ? ParseNumber(text) : null)
        .LastOrDefault(value => value is not null);

    public bool IsOn(string name) => GetNumber(name) == 1;

    public bool HasOverlay(string name) =>
        _lines.Any(line => line.Split('=', ',', ':') is ["dtoverlay", string overlay, ..] && overlay == name);

    private void Read(string path)
    {
        // A file that includes itself is read once.
        if (!_openFiles.Add(path))
        {
            return;
        }

        foreach (string line in (_readText(path) ?? "").Split('\n'))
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
        else if (_filters.Apply && line.Split([' ', '\t'], 2, StringSplitOptions.TrimEntries) is ["include", var file])
        {
            // An included file counts as if it stood here, so filters reach into it and out of it.
            Read($"{_folder}/{file.TrimStart('/')}");
        }
        else if (_filters.Apply)
        {
            _lines.Add(line);
        }
    }
}
