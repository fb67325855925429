using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x.Benchmarks;

/// <summary>Seeded bytes at a fixed place in a page, so that alignment and 4K aliasing never vary.</summary>
internal readonly struct PlacedBuffer
{
    private const int Page = 4096;

    /// <summary>Where an array's data starts in its object. No user's buffer is aligned better by chance.</summary>
    private const int ArrayHeader = 16;

    private readonly byte[] _array;
    private readonly int _start;

    private PlacedBuffer(int length, int pageOffset)
    {
        _array = GC.AllocateArray<byte>(length + (2 * Page), pinned: true);
        _start = (int)((pageOffset + ArrayHeader - Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0)) & (Page - 1));
        Length = length;
        new Random(1).NextBytes(Span);
    }

    public int Length { get; }

    public Span<byte> Span => MemoryMarshal.CreateSpan(ref Start, Length);

    private ref byte Start => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_array), _start);

    public static PlacedBuffer ForInput(int length) => new(length, Page / 2);

    public static PlacedBuffer ForOutput(int length) => new(length, 0);

    public ReadOnlySpan<T> As<T>(int count) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<byte, T>(ref Start), count);
}
