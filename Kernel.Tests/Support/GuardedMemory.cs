using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x.Tests.Support;

/// <summary>
/// Memory between two pages that fault on any access, so that a stray load or store kills the test run.
/// </summary>
internal sealed class GuardedMemory : IDisposable
{
    private const int NoAccess = 0;
    private const int ReadWrite = 3;

    private readonly nint _mapping;
    private readonly int _length;

    public GuardedMemory(int minLength)
    {
        const int Private = 0x2;
        int anonymous = OperatingSystem.IsMacOS() ? 0x1000 : 0x20;
        _length = (minLength + Page - 1) / Page * Page;
        _mapping = mmap(0, _length + (2 * Page), NoAccess, Private | anonymous, -1, 0);
        Assert.Equal(0, mprotect(_mapping + Page, _length, ReadWrite));
    }

    private static int Page => Environment.SystemPageSize;

    private Span<byte> All =>
        MemoryMarshal.CreateSpan(ref Unsafe.AddByteOffset(ref Unsafe.NullRef<byte>(), _mapping + Page), _length);

    public Span<byte> Take(int length, bool atEnd) => atEnd ? All[^length..] : All[..length];

    public void Dispose() => Assert.Equal(0, munmap(_mapping, _length + (2 * Page)));

    [DllImport("libc")]
    private static extern nint mmap(nint address, nint length, int protection, int flags, int descriptor, nint offset);

    [DllImport("libc")]
    private static extern int mprotect(nint address, nint length, int protection);

    [DllImport("libc")]
    private static extern int munmap(nint address, nint length);
}
