using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>The pack and line-code stages for one source and order: one fused kernel, or one after the other.</summary>
internal sealed class WireEncoder
{
    /// <summary>The size of the stack buffer between packing and the line code.</summary>
    private const int PackedLength = 6 * Batch.Size;

    private readonly PackKernel? _pack;
    private readonly PixelKernel? _expand;
    private readonly int _packedBytes;

    public WireEncoder(int stride, IReadOnlyList<PackedByte> pixel, SymbolTables? symbols)
    {
        int slots = symbols?.Symbols.Slots ?? 1;
        (Stride, BytesPerLed) = (stride, pixel.Count * slots);
        if (FusedPixel.Find(slots, stride, pixel) is { } fused)
        {
            Fused = new(fused.Shape, fused.ChannelMap, symbols, fused.Level);
            return;
        }

        // On a 16-bit chip, v × 257 is the byte v twice. It is packed once, and the line code repeats it.
        int repeats = symbols is not null && pixel.Chunk(2).All(IsOneByteTwice) ? 2 : 1;
        _packedBytes = pixel.Count / repeats;
        PackedByte[] packed = [.. pixel.Chunk(repeats).Select(same => same[0])];
        bool isSourceItself = FusedPixel.FindChannels(packed)?.SequenceEqual(Enumerable.Range(0, stride)) == true;
        _pack = isSourceItself && symbols is not null ? null : new(stride, packed);
        _expand = symbols is null ? null : new(new KernelShape(slots, Stride: 1, repeats), new int[repeats], symbols);
    }

    public int Stride { get; }

    public int BytesPerLed { get; }

    public PixelKernel? Fused { get; }

    /// <summary>Makes the line code alone, whose pixels are single bytes.</summary>
    public static WireEncoder ForBytes(SymbolTables symbols) => new(stride: 1, [new(0, [new(Source: 0)])], symbols);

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
        else if (_pack is null)
        {
            _expand.Run(ref source, ref destination, count * Stride);
        }
        else
        {
            PackAndExpand(ref source, ref destination, count);
        }
    }

    private static bool IsOneByteTwice(PackedByte[] pair) =>
        FusedPixel.FindChannels(pair) is [int high, int low] && high == low;

    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PackAndExpand(ref byte source, ref byte destination, int count)
    {
        ref byte packed = ref MemoryMarshal.GetReference(stackalloc byte[PackedLength]);
        int batch = _packedBytes * Batch.Size <= PackedLength ? Batch.Size : Batch.Size / 2;
        for (int first = 0; first < count; first += batch)
        {
            int length = Math.Min(count - first, batch);
            _pack!.Run(ref Unsafe.Add(ref source, first * Stride), ref packed, length);
            _expand!.Run(ref packed, ref Unsafe.Add(ref destination, first * BytesPerLed), length * _packedBytes);
        }
    }
}
