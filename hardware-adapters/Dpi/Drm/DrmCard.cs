using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Apa10x.Dpi;

/// <summary>The system calls on an open display device. Each failure is thrown with its cure.</summary>
internal sealed unsafe partial class DrmCard : IDisposable
{
    private const int O_RDWR = 0x2;
    private const int O_CLOEXEC = 0x80000;
    private const int PROT_READ_WRITE = 0x3;
    private const int MAP_SHARED = 0x1;
    private const short POLLIN = 0x1;

    private readonly DrmOutput _output;
    private readonly SafeFileHandle _handle;
    private readonly List<(nint Address, nuint Length)> _mappings = [];

    public DrmCard(DrmOutput output)
    {
        _output = output;
        int descriptor = open(output.Node, O_RDWR | O_CLOEXEC);
        _handle = descriptor >= 0
            ? new SafeFileHandle(descriptor, ownsHandle: true)
            : throw DrmErrors.ForOpen(output, Marshal.GetLastPInvokeError());
    }

    /// <param name="request">The ioctl.</param>
    /// <param name="argument">Its struct.</param>
    /// <param name="purpose">What it is for, to follow "could not".</param>
    /// <returns>The struct as the kernel leaves it.</returns>
    public T Call<T>(uint request, T argument, string purpose)
        where T : unmanaged
    {
        while (ioctl(_handle, request, &argument) < 0)
        {
            ThrowUnlessInterrupted(purpose);
        }

        return argument;
    }

    /// <summary>Maps a buffer until the card is disposed.</summary>
    public nint Map(long offset, nuint length)
    {
        int descriptor = (int)_handle.DangerousGetHandle();
        nint address = Environment.Is64BitProcess
            ? mmap(0, length, PROT_READ_WRITE, MAP_SHARED, descriptor, offset)
            : mmap64(0, length, PROT_READ_WRITE, MAP_SHARED, descriptor, offset);
        if (address == -1)
        {
            throw DrmErrors.ForCall(_output, Marshal.GetLastPInvokeError(), "map a picture");
        }

        _mappings.Add((address, length));
        return address;
    }

    /// <summary>Takes the next event, or gives null if none comes in time.</summary>
    public DrmFlipEvent? ReadEvent(int timeoutMilliseconds)
    {
        const string Purpose = "wait for a frame";
        var wanted = new PollDescriptor((int)_handle.DangerousGetHandle(), POLLIN, Happened: 0);
        int ready;
        while ((ready = poll(&wanted, 1, timeoutMilliseconds)) < 0)
        {
            ThrowUnlessInterrupted(Purpose);
        }

        DrmFlipEvent flip = default;
        while (ready > 0 && read(_handle, &flip, (nuint)sizeof(DrmFlipEvent)) < 0)
        {
            ThrowUnlessInterrupted(Purpose);
        }

        return ready > 0 ? flip : null;
    }

    /// <summary>Closes the device. The kernel then frees its pictures, and stops the output.</summary>
    public void Dispose()
    {
        foreach ((nint address, nuint length) in _mappings)
        {
            _ = munmap(address, length);
        }

        _mappings.Clear();
        _handle.Dispose();
    }

    [LibraryImport("libc", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    // The request is a C unsigned long, which is as wide as a pointer.
    [LibraryImport("libc", SetLastError = true)]
    private static partial int ioctl(SafeHandle descriptor, nuint request, void* argument);

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint mmap(nint address, nuint length, int access, int flags, int descriptor, long offset);

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint mmap64(nint address, nuint length, int access, int flags, int descriptor, long offset);

    [LibraryImport("libc")]
    private static partial int munmap(nint address, nuint length);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int poll(PollDescriptor* descriptors, nuint count, int timeoutMilliseconds);

    [LibraryImport("libc", SetLastError = true)]
    private static partial nint read(SafeHandle descriptor, void* buffer, nuint length);

    private void ThrowUnlessInterrupted(string purpose)
    {
        int errno = Marshal.GetLastPInvokeError();
        if (errno is not (DrmErrors.EINTR or DrmErrors.EAGAIN))
        {
            throw DrmErrors.ForCall(_output, errno, purpose);
        }
    }

    /// <summary>struct pollfd.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct PollDescriptor(int Descriptor, short Wanted, short Happened);
}
