using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Apa10x.Pio;

/// <summary>The real <c>/dev/pio0</c>.</summary>
internal sealed partial class PioDevice(SafeHandle handle) : IPioDevice
{
    public const string Path = "/dev/pio0";

    private const int F_OFD_SETLK = 37;
    private const short F_WRLCK = 1;

    public TimeSpan Now => Stopwatch.GetElapsedTime(startingTimestamp: 0);

    public static IPioDevice Open()
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new PlatformNotSupportedException("PIO exists only on a Raspberry Pi 5. Use an FT232H here.");
        }

        try
        {
            return new PioDevice(File.OpenHandle(Path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite));
        }
        catch (FileNotFoundException)
        {
            throw new FileNotFoundException(
                $"{Path} does not exist. On a Pi 5, update the kernel and the firmware: sudo apt update, sudo apt "
                + "full-upgrade, sudo rpi-eeprom-update -a, and reboot. Earlier Pis have no PIO, so use /dev/spidev0.0 "
                + "there, with the data line on GPIO10.",
                Path);
        }
        catch (UnauthorizedAccessException)
        {
            throw new UnauthorizedAccessException(
                $"No permission to open {Path}. Run sudo usermod -aG gpio $USER, and log in again. If the node belongs "
                + "to root alone, put SUBSYSTEM==\"*-pio\", GROUP=\"gpio\", MODE=\"0660\" in "
                + "/etc/udev/rules.d/60-pio.rules, and reboot.");
        }
    }

    public int Ioctl(uint request, Span<ushort> argument)
    {
        int result = ioctl(handle, request, argument);
        return result < 0 ? -Marshal.GetLastPInvokeError() : result;
    }

    // The driver lets anyone take any pin, so our ports agree among themselves: each locks the node's byte at its pin.
    public bool TryReserve(int gpio) => fcntl(handle, F_OFD_SETLK, new(F_WRLCK, Whence: 0, gpio, Length: 1)) == 0;

    // Thread.Sleep counts whole milliseconds, and a frame's last word takes a hundredth of one.
    public void Sleep(TimeSpan time) => _ = usleep((uint)Math.Clamp(Math.Ceiling(time.TotalMicroseconds), 0, 999_999));

    public void Dispose() => handle.Dispose();

    [LibraryImport("libc", SetLastError = true)]
    private static partial int ioctl(SafeHandle descriptor, nuint request, Span<ushort> argument);

    [LibraryImport("libc")]
    private static partial int fcntl(SafeHandle descriptor, int command, in ByteLock byteLock);

    [LibraryImport("libc")]
    private static partial int usleep(uint microseconds);

    /// <summary>struct flock.</summary>
    private readonly record struct ByteLock(short Type, short Whence, nint Start, nint Length, int ProcessId = 0);
}
