using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>The pack and line-code stages for one source and order: one fused kernel, or else one after the other.</summary>
internal sealed class FormatKernel
{
    /// <summary>The wire bytes that wait on the stack between the two.</summary>
    private const int PackedLength = 6 * Batch.Size;

    private readonly PackKernel? _pack;
    private readonly PixelKernel? _expand;
    private readonly int _wireBytes;

    public FormatKernel(int stride, IReadOnlyList<WireByte> pixel, SymbolTables? symbols)
    {
        int slots = symbols?.Symbols.Slots ?? 1;
        (Stride, BytesPerLed, _wireBytes) = (stride, pixel.Count * slots, pixel.Count);
        if (FusedPixel.Find(slots, stride, pixel) is { } fused)
        {
            Fused = new(fused.Shape, fused.ChannelMap, symbols, fused.Level);
            return;
        }

        _pack = new(stride, pixel);
        _expand = symbols is null ? null : new(new KernelShape(slots, Stride: 1, Channels: 1), [0], symbols);
    }

    public int Stride { get; }

    public int BytesPerLed { get; }

    public PixelKernel? Fused { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ref byte source, ref byte destination, int count)
    {
        if (Fused is not null)
        {
            Fused.Run(ref source, ref destination, count);
        }
        else if (_expand is null)
        {
            _pack!.Run(ref source, ref destination, count);
        }
        else
        {
            PackAndExpand(ref source, ref destination, count);
        }
    }

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PackAndExpand(ref byte source, ref byte destination, int count)
    {
        ref byte packed = ref MemoryMarshal.GetReference(stackalloc byte[PackedLength]);
        int batch = _wireBytes * Batch.Size <= PackedLength ? Batch.Size : Batch.Size / 2;
        for (int first = 0; first < count; first += batch)
        {
            int length = Math.Min(count - first, batch);
            _pack!.Run(ref Unsafe.Add(ref source, first * Stride), ref packed, length);
            _expand!.Run(ref packed, ref Unsafe.Add(ref destination, first * BytesPerLed), length * _wireBytes);
        }
    }
}
