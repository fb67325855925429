namespace Apa10x.Dpi;

/// <summary>A display connector.</summary>
/// <param name="Card">Its device, such as <c>card0</c>.</param>
/// <param name="Name">Its name, such as <c>DPI-1</c>.</param>
/// <param name="Node">The path of its device.</param>
internal sealed record DrmOutput(string Card, string Name, string Node)
{
    public bool IsDpi => Name.StartsWith("DPI-", StringComparison.Ordinal);

    /// <summary>Gets why the driver would refuse to switch it on, where that is known.</summary>
    public string? Obstacle { get; init; }
}

/// <summary>What sysfs says of the display connectors, and of what else would draw on them.</summary>
/// <param name="root">The folder that holds <c>sys</c>, <c>dev</c>, <c>proc</c> and <c>boot</c>.</param>
internal sealed class DrmOutputs(string root)
{
    private const string NoConsole = "drm_kms_helper.fbdev_emulation=0";
    private const string PastTheLimit = "What it draws REACHES THE LEDS, past any power limit.";

    private readonly SystemFiles _files = new(root);

    public static DrmOutputs System { get; } = new("/");

    /// <summary>Gets how to take the console off the outputs, or what is left of that to do.</summary>
    public string ConsoleCure =>
        _files.ReadRunningArguments().Contains(NoConsole) ? $"It came back in spite of {NoConsole}; see dmesg."
        : _files.ReadNextArguments()?.Contains(NoConsole) is true
            ? $"{_files.CommandLinePath} turns it off already, so reboot."
        : $"Add {NoConsole} to {_files.CommandLinePath} and reboot.";

    public IReadOnlyList<DrmOutput> List() =>
    [
        .. from folder in _files.List("/sys/class/drm", "card*-*")
           let parts = folder.Split('-', count: 2)
           select new DrmOutput(parts[0], parts[1], _files.Locate($"/dev/dri/{parts[0]}")),
    ];

    /// <summary>Makes a request one for this machine: for its board, unless one is named, and its config.txt.</summary>
    public DpiRequest Localize(DpiRequest request) =>
        request with { Board = request.Board ?? _files.FindBoard(), Config = _files.ReadConfig() };

    /// <summary>Finds a connector by name. With none, only a DPI one will do, so no monitor is taken over.</summary>
    public DrmOutput? Find(string? name) => List().FirstOrDefault(output => name is null
        ? output.IsDpi
        : output.Name.Equals(name, StringComparison.OrdinalIgnoreCase) || name == $"{output.Card}-{output.Name}");

    /// <summary>Finds a connector, or says which there are, and how to get one that suits a request.</summary>
    public DrmOutput Require(string? name, DpiRequest request)
    {
        if (Find(name) is { } found)
        {
            return found with { Obstacle = DescribeChannelClash(found, request.Board) };
        }

        string[] names = [.. List().Select(output => output.Name)];
        string others = names.Length == 0 ? "there is none at all" : $"there is only {string.Join(", ", names)}";
        if (name is not null)
        {
            throw new IOException(
                $"There is no display connector named '{name}' ({others}). Check the name, or leave it out.");
        }

        // The splash must be off before the boot that turns DPI on.
        string?[] cures = [DescribeSplash(), DpiOverlay.DescribeMissing(request)];
        throw new IOException($"There is no DPI connector ({others}). {string.Join(' ', cures.OfType<string>())}");
    }

    /// <summary>Words the danger, if the kernel would put a picture of its own on an output that is given up.</summary>
    public string? DescribeConsole(DrmOutput output)
    {
        if (_files.List($"/sys/class/drm/{output.Card}/device/graphics", "fb*") is not [string frameBuffer, ..])
        {
            return null;
        }

        string cause = IsConsoleBound()
            ? $"The kernel's console takes {output.Name} back whenever no program holds it"
            : $"The kernel shows /dev/{frameBuffer} on {output.Name} whenever no program holds it";
        return $"{cause}. {PastTheLimit} {ConsoleCure}";
    }

    /// <summary>Words the danger of a boot splash. Plymouth draws through DRM, so it needs no console.</summary>
    public string? DescribeSplash()
    {
        const string Cause = "The boot splash is drawn on every display output, at start-up and at shutdown.";
        bool isRunning = AsksForSplash(_files.ReadRunningArguments());
        bool isNext = _files.ReadNextArguments() is { } next ? AsksForSplash(next) : isRunning;
        string cure = isNext
            ? $"Remove the word 'splash' from {_files.CommandLinePath}, and reboot with the LEDs unpowered."
            : $"{_files.CommandLinePath} turns it off already, so reboot with the LEDs unpowered.";
        return isRunning || isNext ? $"{Cause} {PastTheLimit} {cure}" : null;
    }

    /// <summary>A Pi 4 can feed DPI from only one display channel, which the first lit HDMI takes.</summary>
    public string? DescribeChannelClash(DrmOutput output, DpiBoard? board)
    {
        bool IsLit(DrmOutput each) =>
            _files.Read($"/sys/class/drm/{each.Card}-{each.Name}/enabled")?.Trim() == "enabled";

        DrmOutput? hdmi = List().FirstOrDefault(each =>
            each.Card == output.Card && each.Name.StartsWith("HDMI", StringComparison.Ordinal) && IsLit(each));
        if (hdmi is null || board != DpiBoard.Pi4 || !output.IsDpi || IsLit(output))
        {
            return null;
        }

        string disable = $"video={hdmi.Name}:d";
        string cure = _files.ReadNextArguments()?.Contains(disable) is true
            ? $"{_files.CommandLinePath} turns it off already, so reboot."
            : $"Unplug it, or add {disable} to {_files.CommandLinePath}, and reboot.";
        return $"{hdmi.Name} was lit first, and took the one display channel of a Pi 4 that DPI can use. {cure}";
    }

    private static bool AsksForSplash(string[] arguments) =>
        arguments.Any(each => each is "splash" or "rhgb" or "splash=silent")
        && !arguments.Any(each => each is "nosplash" or "plymouth.enable=0");

    private bool IsConsoleBound() => _files.List("/sys/class/vtconsole", "vtcon*").Any(console =>
        _files.Read($"/sys/class/vtconsole/{console}/name")?.Contains("frame buffer", StringComparison.Ordinal) is true
        && _files.Read($"/sys/class/vtconsole/{console}/bind") is ['1', ..]);
}
