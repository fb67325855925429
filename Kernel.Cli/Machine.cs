using Apa10x.Ft232H;
using Apa10x.Spidev;

namespace Apa10x.Cli;

/// <summary>The system calls and the FTDI library through which the tool reaches its ports.</summary>
/// <param name="Linux">The kernel, or null on another system.</param>
/// <param name="CreateFtdiContext">Starts this system's FTDI library.</param>
internal sealed record Machine(ILinux? Linux, Func<IFtdiContext> CreateFtdiContext)
{
    public static Machine Current { get; } =
        new(OperatingSystem.IsLinux() ? Spidev.Linux.Instance : null, Ft232HPort.CreateContext);
}
