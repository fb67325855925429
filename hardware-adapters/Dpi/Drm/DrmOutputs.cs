namespace Apa10x.Dpi;

/// <summary>A display connector.</summary>
/// <param name="Card">Its device, such as <c>card0</c>.</param>
/// <param name="Name">Its name, such as <c>DPI-1</c>.</param>
/// <param name="Node">The path of its device.</param>
internal sealed record DrmOutput(string Card, string Name, string Node)
{
    public bool IsDpi => Name.StartsWith("DPI-", StringComparison.Ordinal);
}

/// <summary>What sysfs says of the display connectors, and of what else would draw on them.</summary>
/// <param name="root">The folder that holds <c>sys</c> and <c>dev</c>.</param>
internal sealed class DrmOutputs(string root)
{
    public const string ConsoleCure =
        "Add drm_kms_helper.fbdev_emulation=0 to /boot/firmware/cmdline.txt and reboot.";

    public static DrmOutputs System { get; } = new("/");

    public IReadOnlyList<DrmOutput> List() =>
    [
        .. from folder in ListFolders("sys/class/drm", "card*-*")
           let parts = Path.GetFileName(folder).Split('-', count: 2)
           select new DrmOutput(parts[0], parts[1], Path.Combine(root, "dev/dri", parts[0])),
    ];

    /// <summary>Finds a connector by name. With none, only a DPI one will do, so no monitor is taken over.</summary>
    public DrmOutput? Find(string? name) => List().FirstOrDefault(output => name is null
        ? output.IsDpi
        : output.Name.Equals(name, StringComparison.OrdinalIgnoreCase) || name == $"{output.Card}-{output.Name}");

    /// <summary>Finds a connector, or says which there are, and how to get one that suits a request.</summary>
    public DrmOutput Require(string? name, DpiRequest request)
    {
        if (Find(name) is { } found)
        {
            return found;
        }

        string[] names = [.. List().Select(output => output.Name)];
        string others = names.Length == 0 ? "there is none at all" : $"there is only {string.Join(", ", names)}";
        throw new IOException(name is null
            ? $"There is no DPI connector ({others}). {DpiOverlay.DescribeCure(request)}"
            : $"There is no display connector named '{name}' ({others}). Check the name, or leave it out.");
    }

    /// <summary>Words the danger, if the kernel would put a picture of its own on an output that is given up.</summary>
    public string? DescribeConsole(DrmOutput output)
    {
        if (ListFolders($"sys/class/drm/{output.Card}/device/graphics", "fb*") is not [string frameBuffer, ..])
        {
            return null;
        }

        string cause = IsConsoleBound()
            ? $"The kernel's console takes {output.Name} back whenever no program holds it"
            : $"The kernel shows /dev/{Path.GetFileName(frameBuffer)} on {output.Name} whenever no program holds it";
        return $"{cause}. What it draws REACHES THE LEDS, past any power limit. {ConsoleCure}";
    }

    private bool IsConsoleBound() => ListFolders("sys/class/vtconsole", "vtcon*").Any(console =>
        ReadText(console, "name").Contains("frame buffer", StringComparison.Ordinal)
        && ReadText(console, "bind").StartsWith('1'));

    private static string ReadText(string folder, string name)
    {
        try
        {
            return File.ReadAllText(Path.Combine(folder, name));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "";
        }
    }

    private string[] ListFolders(string folder, string pattern)
    {
        string path = Path.Combine(root, folder);
        return Directory.Exists(path) ? [.. Directory.GetDirectories(path, pattern).Order(StringComparer.Ordinal)] : [];
    }
}
