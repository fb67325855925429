using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Apa10x.Spidev;

internal sealed partial class Linux : ILinux
{
    private const int O_RDONLY = 0;
    private const int O_RDWR = 0x2;
    private const int O_NOCTTY = 0x100;
    private const int O_NONBLOCK = 0x800;
    private const int O_CLOEXEC = 0x80000;
    private const int LOCK_EX = 2;
    private const int LOCK_NB = 4;
    private const int AT_FDCWD = -100;
    private const uint STATX_TYPE = 0x1;
    private const int S_IFMT = 0xF000;
    private const int S_IFCHR = 0x2000;

    public static Linux Instance { get; } = new();

    public int Open(string path, out SafeHandle handle) => OperatingSystem.IsLinux()
        ? Open(path, O_RDWR, out handle)
        : throw new PlatformNotSupportedException("spidev exists only on Linux. Use Ft232HPort here.");

    public int Lock(string path, out SafeHandle handle) =>
        Open(path, O_RDONLY, out handle) is < 0 and int error ? error : OrErrno(flock(handle, LOCK_EX | LOCK_NB));

    public int Ioctl(SafeHandle handle, uint request, ref byte argument) =>
        OrErrno(ioctl(handle, request, ref argument));

    public string? ReadText(string path) => OrNull(() => File.ReadAllText(path));

    public IReadOnlyList<string> List(string folder) =>
        [.. (OrNull(() => Directory.GetFileSystemEntries(folder)) ?? []).Select(entry => Path.GetFileName(entry))];

    public string? ReadLinkName(string path) =>
        OrNull(() => File.ResolveLinkTarget(path, returnFinalTarget: true))?.Name;

    public string? ReadDeviceNumbers(string path)
    {
        try
        {
            return OperatingSystem.IsLinux()
                && statx(AT_FDCWD, path, flags: 0, STATX_TYPE, out FileStatus status) == 0
                && (status.Mode & S_IFMT) == S_IFCHR
                    ? $"{status.DeviceMajor}:{status.DeviceMinor}"
                    : null;
        }
        catch (EntryPointNotFoundException)
        {
            // musl has statx only from 1.2.5.
            return null;
        }
    }

    private static int Open(string path, int access, out SafeHandle handle)
    {
        // spidev ignores O_NOCTTY and O_NONBLOCK. They keep a wrong path, such as a serial port, from hanging the call.
        int descriptor = OrErrno(open(path, access | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
        handle = new SafeFileHandle(Math.Max(descriptor, -1), ownsHandle: descriptor >= 0);
        return descriptor;
    }

    private static T? OrNull<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private static int OrErrno(int result) => result < 0 ? -Marshal.GetLastPInvokeError() : result;

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    // The request is a C unsigned long, which is as wide as a pointer.
    [LibraryImport("libc", SetLastError = true)]
    private static partial int ioctl(SafeHandle descriptor, nuint request, ref byte argument);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int flock(SafeHandle descriptor, int operation);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int statx(int folder, string path, int flags, uint mask, out FileStatus status);

    /// <summary>struct statx, which unlike struct stat is the same on every processor.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    private struct FileStatus
    {
        [FieldOffset(28)]
        public ushort Mode;

        [FieldOffset(128)]
        public uint DeviceMajor;

        [FieldOffset(132)]
        public uint DeviceMinor;
    }
}
