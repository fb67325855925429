using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>A pinned, aligned copy of a kernel's tables, so that no constant straddles a cache line.</summary>
internal readonly struct AlignedBuffer
{
    private const int CacheLine = 64;

    private readonly byte[] _array;
    private readonly int _start;

    public AlignedBuffer(byte[] tables)
    {
        _array = GC.AllocateArray<byte>(tables.Length + CacheLine, pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_array, 0) & (CacheLine - 1));
        tables.CopyTo(_array, _start);
    }

    public ref byte Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_array), (uint)_start);
    }
}
