namespace Apa10x.Spidev;

/// <summary>What sysfs shows of a bus's controller.</summary>
internal sealed class SysfsController(ILinux linux, int bus)
{
    private const string UeventCompatible = "OF_COMPATIBLE_";

    /// <summary>From this version on, Linux links a device to each DMA channel that it really got.</summary>
    private static readonly Version s_firstWithDmaLinks = new(5, 6);

    private readonly string _folder = $"/sys/class/spi_master/spi{bus}";

    /// <summary>Gets its compatible strings, the most exact first, or none if they do not show.</summary>
    public IReadOnlyList<string> Compatibles => field ??= ReadCompatibles();

    /// <summary>Gets the kernel's name for it, such as <c>1c68000.spi</c>.</summary>
    public string? DeviceName => linux.ReadLinkName($"{_folder}/device");

    /// <summary>Tells whether it has DMA, or gives null if that does not show.</summary>
    public bool? HasDma()
    {
        if (Compatibles.Count == 0)
        {
            return null;
        }

        IReadOnlyList<string> deviceEntries = linux.List($"{_folder}/device");
        if (deviceEntries.Any(entry => entry.StartsWith("dma:tx", StringComparison.Ordinal)))
        {
            return true;
        }

        // The links also tell when the tree asks for channels and none was left.
        if (deviceEntries.Count > 0 && ReadKernelVersion() >= s_firstWithDmaLinks)
        {
            return false;
        }

        IReadOnlyList<string> properties = linux.List($"{_folder}/of_node");
        return properties.Count > 0 ? properties.Contains("dmas") : null;
    }

    private string[] ReadCompatibles()
    {
        if (linux.ReadText($"{_folder}/of_node/compatible") is { } property)
        {
            return property.Split(['\0', '\n'], StringSplitOptions.RemoveEmptyEntries);
        }

        // A container hides the device tree, but not the device's own copy of these strings.
        return
        [
            .. from line in (linux.ReadText($"{_folder}/device/uevent") ?? "").Split('\n')
               let parts = line.Split('=', 2)
               where parts is [string name, _] && name.StartsWith(UeventCompatible, StringComparison.Ordinal)
               where parts[0] != $"{UeventCompatible}N"
               select parts[1],
        ];
    }

    private Version? ReadKernelVersion()
    {
        string[] parts = (linux.ReadText("/proc/sys/kernel/osrelease") ?? "").Split('.', '-');
        return Version.TryParse(string.Join('.', parts.Take(2)), out Version? version) ? version : null;
    }
}
