using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Apa10x.Spidev;

internal sealed partial class Linux : ILinux
{
    private const int O_RDWR = 0x2;
    private const int O_NOCTTY = 0x100;
    private const int O_NONBLOCK = 0x800;
    private const int O_CLOEXEC = 0x80000;

    public static Linux Instance { get; } = new();

    public int Open(string path, out SafeHandle handle)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new PlatformNotSupportedException("spidev exists only on Linux. Use Ft232HPort or DeviceSpiPort here.");
        }

        // spidev ignores O_NOCTTY and O_NONBLOCK. They keep a wrong path, such as a serial port, from hanging the call.
        int descriptor = OrErrno(open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
        handle = new SafeFileHandle(Math.Max(descriptor, -1), ownsHandle: descriptor >= 0);
        return descriptor;
    }

    public int Ioctl(SafeHandle handle, uint request, ref byte argument) => OrErrno(ioctl(handle, request, ref argument));

    public string? ReadText(string path)
    {
        try
        {
            return File.ReadAllText(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public string ResolveLink(string path) => File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path;

    private static int OrErrno(int result) => result < 0 ? -Marshal.GetLastPInvokeError() : result;

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    // The request is a C unsigned long, which is as wide as a pointer.
    [LibraryImport("libc", SetLastError = true)]
    private static partial int ioctl(SafeHandle descriptor, nuint request, ref byte argument);
}
