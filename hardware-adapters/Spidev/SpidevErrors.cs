using System.Runtime.InteropServices;

namespace Apa10x.Spidev;

/// <summary>Gives each errno its cause and its cure.</summary>
internal static class SpidevErrors
{
    public const int EINTR = 4;
    public const int EWOULDBLOCK = 11;
    public const int EMSGSIZE = 90;

    private const int EPERM = 1;
    private const int ENOENT = 2;
    private const int EIO = 5;
    private const int ENXIO = 6;
    private const int ENOMEM = 12;
    private const int EACCES = 13;
    private const int ENODEV = 19;
    private const int EISDIR = 21;
    private const int EINVAL = 22;
    private const int ENOTTY = 25;
    private const int ESHUTDOWN = 108;
    private const int ETIMEDOUT = 110;

    /// <summary>Tells how to turn on the bus of a node. With no node, that is the header's first.</summary>
    public static string DescribeEnabling(ILinux linux, string path = "")
    {
        // Every bus but SPI0 has overlays of its own, which are named for their number of chip selects.
        int selects = path is [.., '.', >= '0' and <= '2' and char last] ? last - '0' + 1 : 1;
        string line = BoardDetector.FindBus(linux: null, path) is >= 1 and <= 6 and int bus
            ? $"dtoverlay=spi{bus}-{selects}cs"
            : "dtparam=spi=on";
        string onPi = ConfigFile.Cure($"add {line}", ConfigFile.Find(linux));
        return BoardDetector.IdentifyMachine(linux).IsRaspberryPi
            ? $"Enable SPI: {onPi}"
            : $"Enable SPI: load the board's spidev overlay. On a Raspberry Pi, {onPi}";
    }

    /// <summary>Words the clash if a Pi's DPI output, which takes SPI0's pins, is switched on.</summary>
    public static string? DescribeDpiClash(ILinux linux, string path, BusFacts facts)
    {
        const string Connectors = "/sys/class/drm";
        bool IsLitDpi(string name) => name.Contains("-DPI-", StringComparison.Ordinal)
            && linux.ReadText($"{Connectors}/{name}/enabled")?.Trim() == "enabled";

        return facts is { Board.IsRaspberryPi: true, Bus: 0 } && linux.List(Connectors).Any(IsLitDpi)
            ? $"The DPI output is on, and drives the pins of {path}. Put this strip on a DPI lane, or turn DPI off."
            : null;
    }

    public static string DescribeBootEeprom(string name) =>
        $"{name} is the Pi 5's boot EEPROM, which pixels could corrupt. "
        + "The header's bus is /dev/spidev0.0, with data on GPIO10.";

    public static Exception ForOpen(ILinux linux, string path, int errno) => errno switch
    {
        ENOENT => new FileNotFoundException($"{path} does not exist. {DescribeEnabling(linux, path)}", path),
        EACCES or EPERM => new UnauthorizedAccessException(
            $"No permission to open {path}. "
            + "Join its group (on a Raspberry Pi: sudo usermod -aG spi $USER), then log in again."),
        EWOULDBLOCK => new IOException(
            $"The bus of {path} is in use: another program or output has this node, or another chip select of the bus. "
            + "They share one data pin, so stop the other, or use another bus."),
        ENOTTY or EISDIR => new IOException($"{path} is not a spidev device. Pass a node such as /dev/spidev0.0."),
        EINVAL => new IOException(
            $"{path} refuses SPI mode 0 with 8-bit words. Check that it is a spidev node, such as /dev/spidev0.0."),
        ENXIO or ENODEV => new IOException($"{path} has no device behind it. {DescribeEnabling(linux, path)}"),
        ENOMEM => new IOException(
            $"The kernel could not allocate the buffers of {path}. Lower spidev.bufsiz on the kernel command line."),
        _ => new IOException(DescribeOther(path, errno)),
    };

    public static IOException ForTransfer(string path, int errno, int length, int requestedHz, ISpiProfile profile) =>
        new(errno switch
        {
            EMSGSIZE =>
                $"{length} bytes are too many for one transfer on {path}. {profile.GetTransferLimitCure(length)}",
            EINVAL => $"The controller of {path} refuses {length} bytes at {requestedHz} Hz. "
                + "Try another clock or a shorter strip.",
            ETIMEDOUT => $"A transfer on {path} timed out. On a Pi 5, update the kernel; elsewhere, see dmesg.",
            EIO => $"The controller of {path} reported a fault. Try a slower clock, and see dmesg.",
            ENOMEM => $"The kernel had no memory for a transfer on {path}. Free some, and send the frame again.",
            _ => DescribeOther(path, errno),
        });

    private static string DescribeOther(string path, int errno) => errno is ESHUTDOWN or ENODEV
        ? $"{path} has gone away: its driver was unbound or its controller suspended. "
            + "Open the port again when it is back."
        : $"{path} failed with errno {errno} ({Marshal.GetPInvokeErrorMessage(errno)}). See dmesg.";
}
