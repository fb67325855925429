using Apa10x.Spidev;

namespace Apa10x.Dpi;

/// <summary>Reads the files that tell how this machine boots. One that cannot be read counts as missing.</summary>
/// <param name="root">The folder that holds <c>sys</c>, <c>proc</c> and <c>boot</c>.</param>
internal sealed class SystemFiles(string root)
{
    private const string UsualBootFolder = "/boot/firmware", OlderBootFolder = "/boot";

    public string CommandLinePath => $"{BootFolder}/cmdline.txt";

    private string BootFolder =>
        !HasBootFiles(UsualBootFolder) && HasBootFiles(OlderBootFolder) ? OlderBootFolder : UsualBootFolder;

    public string Locate(string path) => Path.Combine(root, path.TrimStart('/'));

    public string? Read(string path) => Linux.Instance.ReadText(Locate(path));

    /// <summary>Gives the names of the folders in a folder.</summary>
    public string[] List(string folder, string pattern) => Directory.Exists(Locate(folder))
        ? [.. Directory.GetDirectories(Locate(folder), pattern).Select(path => Path.GetFileName(path)).Order()]
        : [];

    public DpiBoard? FindBoard() => DpiBoard.Of(FindMachine());

    /// <summary>Gives the kernel's arguments in this boot.</summary>
    public string[] ReadRunningArguments() => SplitWords(Read("/proc/cmdline")) ?? [];

    /// <summary>Gives its arguments in the next boot, or null if they cannot be read.</summary>
    public string[]? ReadNextArguments() => SplitWords(Read(CommandLinePath));

    /// <summary>Reads the lines of config.txt, and of the files that it includes, that may apply here.</summary>
    public BootConfig? ReadConfig()
    {
        string path = $"{BootFolder}/config.txt";
        var filters = new ConfigFilters(PiModel.Read(Read, FindMachine()), guess: true);
        return Read(path) is null ? null : new(path, new ConfigFile(Read, path, filters).Lines);
    }

    private static string[]? SplitWords(string? text) =>
        text?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    private SpidevBoard FindMachine() => BoardCatalog.Identify(Read(PiModel.CompatiblePath) ?? "").Board;

    private bool HasBootFiles(string folder) =>
        File.Exists(Locate($"{folder}/config.txt")) || File.Exists(Locate($"{folder}/cmdline.txt"));
}
