namespace Apa10x.Dpi;

/// <summary>Reads the files that tell how this machine boots. One that cannot be read counts as missing.</summary>
/// <param name="root">The folder that holds <c>sys</c>, <c>proc</c> and <c>boot</c>.</param>
internal sealed class SystemFiles(string root)
{
    private const string UsualBootFolder = "/boot/firmware", OlderBootFolder = "/boot";

    /// <summary>A file may include itself.</summary>
    private const int MaxIncludeDepth = 8;

    public string CommandLinePath => $"{BootFolder}/cmdline.txt";

    private string BootFolder =>
        !HasBootFiles(UsualBootFolder) && HasBootFiles(OlderBootFolder) ? OlderBootFolder : UsualBootFolder;

    public string Locate(string path) => Path.Combine(root, path.TrimStart('/'));

    public string? Read(string path)
    {
        try
        {
            return File.ReadAllText(Locate(path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>Gives the names of the folders in a folder.</summary>
    public string[] List(string folder, string pattern) => Directory.Exists(Locate(folder))
        ? [.. Directory.GetDirectories(Locate(folder), pattern).Select(path => Path.GetFileName(path)).Order()]
        : [];

    public DpiBoard? FindBoard() => DpiBoard.Identify(Read("/proc/device-tree/compatible") ?? "");

    /// <summary>Gives the kernel's arguments in this boot.</summary>
    public string[] ReadRunningArguments() => SplitWords(Read("/proc/cmdline")) ?? [];

    /// <summary>Gives its arguments in the next boot, or null if they cannot be read.</summary>
    public string[]? ReadNextArguments() => SplitWords(Read(CommandLinePath));

    /// <summary>Reads the lines of config.txt, and of the files that it includes, that may apply to a board.</summary>
    public BootConfig? ReadConfig(DpiBoard? board)
    {
        string path = $"{BootFolder}/config.txt";
        if (Read(path) is null)
        {
            return null;
        }

        List<string> lines = [];
        bool applies = true;
        foreach (string line in ReadLines(path, depth: 0))
        {
            if (line is ['[', .. string filter, ']'])
            {
                applies = ApplyFilter(filter.ToLowerInvariant(), board) ?? applies;
            }
            else if (applies)
            {
                lines.Add(line);
            }
        }

        return new(path, lines);
    }

    private static string[]? SplitWords(string? text) =>
        text?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Tells whether the lines after a filter apply, or gives null for one that we cannot judge.</summary>
    private static bool? ApplyFilter(string filter, DpiBoard? board) => filter switch
    {
        "all" => true,
        "none" => false,
        ['p', 'i', '4', ..] or ['c', 'm', '4', ..] => board is null || board == DpiBoard.Pi4,
        ['p', 'i', '5', ..] or ['c', 'm', '5', ..] => board is null || board == DpiBoard.Pi5,
        ['p', 'i', ..] or ['c', 'm', ..] => board is null || board == DpiBoard.Pi0To3,
        _ => null,
    };

    private bool HasBootFiles(string folder) =>
        File.Exists(Locate($"{folder}/config.txt")) || File.Exists(Locate($"{folder}/cmdline.txt"));

    private IEnumerable<string> ReadLines(string path, int depth) =>
        from text in (Read(path) ?? "").Split('\n')
        let line = text.Split('#')[0].Trim()
        from each in line.Split(' ', 2, StringSplitOptions.TrimEntries) is ["include", string file]
            ? depth < MaxIncludeDepth ? ReadLines($"{BootFolder}/{file}", depth + 1) : []
            : [line]
        select each;
}
