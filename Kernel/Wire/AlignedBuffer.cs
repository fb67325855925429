using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Pinned memory that starts on a cache line, so that no vector in it straddles two.</summary>
internal readonly struct AlignedBuffer
{
    private const int CacheLine = 64;

    private readonly byte[] _array;
    private readonly int _start;

    public AlignedBuffer(int length)
    {
        _array = GC.AllocateArray<byte>(length + CacheLine, pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) & (CacheLine - 1));
    }

    public AlignedBuffer(byte[] content)
        : this(content.Length) => content.CopyTo(_array, _start);

    public ref byte Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_array), (uint)_start);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> AsSpan<T>()
        where T : unmanaged =>
        MemoryMarshal.CreateSpan(ref As<T>(), (int)((uint)(_array.Length - CacheLine) / (uint)Unsafe.SizeOf<T>()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T As<T>()
        where T : unmanaged => ref Unsafe.As<byte, T>(ref Start);
}
