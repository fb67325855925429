using Apa10x.Dpi;
using Apa10x.Ft232H;
using Apa10x.Pio;
using Apa10x.Spidev;

namespace Apa10x;

/// <summary>The system calls and the FTDI library through which the ports are reached.</summary>
/// <param name="Linux">The kernel, or null on another system.</param>
/// <param name="CreateFtdiContext">Starts this system's FTDI library.</param>
internal sealed record Machine(ILinux? Linux, Func<IFtdiContext> CreateFtdiContext)
{
    public static Machine Current { get; } = OperatingSystem.IsLinux()
        ? new(Spidev.Linux.Instance, Ft232HPort.CreateContext)
        {
            Displays = DrmOutputs.System,
            OpenPio = PioDevice.Open,
        }
        : new(Linux: null, Ft232HPort.CreateContext);

    /// <summary>Gets the kernel's display outputs, or null on another system.</summary>
    public DrmOutputs? Displays { get; init; }

    /// <summary>Gets the way to a Pi 5's PIO, or null on another system.</summary>
    public Func<IPioDevice>? OpenPio { get; init; }
}
