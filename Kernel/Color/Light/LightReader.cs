using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Reads a chunk of pixels as linear light.</summary>
internal sealed class LightReader(ColorSettings settings, ToneCurve curve)
{
    private readonly bool _isWhiteChip = settings.Chip.PixelFormat == PixelFormat.White;
    private readonly bool _showsLuminanceAsWhite = settings.Order.HasOnlyWhites && !settings.ExtractsWhite;

    /// <summary>The light of a 16-bit value of 1.</summary>
    private readonly float _unit16 = (float)settings.FullScale / ushort.MaxValue;

    /// <summary>The light of an 8-bit value of 1, if every value's light is an exact multiple of it; else 0.</summary>
    private readonly float _unit8 = curve.IsLinear ? settings.FullScale / byte.MaxValue : 0;

    /// <summary>Gets the floats in the planes of one chunk.</summary>
    public int Length { get; } = Batch.Chunk * settings.Order.PixelFormat.BytesPerPixel();

    /// <summary>Gives how many white planes <see cref="Read"/> fills from a format.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountWhites(PixelFormat format) =>
        format.HasWhite() ? format.BytesPerPixel() - 3 : _showsLuminanceAsWhite ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ReadOnlySpan<byte> pixels, PixelFormat format, in LightChunk chunk)
    {
        ClearLastVector(chunk);
        switch (format)
        {
            case PixelFormat.Rgb or PixelFormat.Bgr:
                ReadBytes<ThreeColors>(pixels, format, chunk);
                break;
            case PixelFormat.Rgba or PixelFormat.Bgra:
                ReadBytes<ColorsAndAlpha>(pixels, format, chunk);
                break;
            case PixelFormat.Rgbw:
                ReadBytes<ColorsAndWhite>(pixels, format, chunk);
                return;
            case PixelFormat.Rgbwc:
                ReadBytes<ColorsAndTwoWhites>(pixels, format, chunk);
                return;
            case PixelFormat.White:
                ReadBytes<OneLevel>(pixels, format, chunk);
                CopyRedToOtherColors(chunk);
                return;
            default:
                ReadLinear(MemoryMarshal.Cast<byte, Rgb48>(pixels), ref chunk.Planes[0]);
                break;
        }

        if (_showsLuminanceAsWhite)
        {
            WriteLuminance(LightChunk.White, chunk);
        }
        else if (_isWhiteChip)
        {
            WriteLuminance(LightChunk.Red, chunk);
            CopyRedToOtherColors(chunk);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteLuminance(nuint plane, in LightChunk chunk)
    {
        if (Vector.IsHardwareAccelerated)
        {
            WriteLuminance<FloatVector>(ref chunk.Planes[0], plane, chunk.Count);
        }
        else
        {
            WriteLuminance<OneFloat>(ref chunk.Planes[0], plane, chunk.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteLuminance<T>(ref float planes, nuint plane, int count)
        where T : struct, IFloats<T>
    {
        for (nuint i = 0; i < (uint)count; i += T.Count)
        {
            T red = T.Load(ref planes, LightChunk.Red + i), green = T.Load(ref planes, LightChunk.Green + i);
            T.Store(Luminance.Of(red, green, T.Load(ref planes, LightChunk.Blue + i)), ref planes, plane + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void CopyRedToOtherColors(in LightChunk chunk)
    {
        chunk.GetPlane(0).CopyTo(chunk.GetPlane(1));
        chunk.GetPlane(0).CopyTo(chunk.GetPlane(2));
    }

    /// <summary>Pads the last vector with black, so that the padding counts for no current.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ClearLastVector(in LightChunk chunk)
    {
        bool isPartial = Vector.IsHardwareAccelerated && (chunk.Count & (Vector<float>.Count - 1)) != 0;
        for (int plane = 0; isPartial && plane < Length; plane += Batch.Chunk)
        {
            Vector<float>.Zero.CopyTo(chunk.Planes[(plane + (chunk.Count & -Vector<float>.Count))..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ReadBytes<TShape>(ReadOnlySpan<byte> pixels, PixelFormat format, in LightChunk chunk)
        where TShape : struct, IPixelShape
    {
        bool converts = _unit8 != 0 && TShape.Stride is 3 or 4 && PixelWords<TShape>.IsSupported;
        int done = converts ? Convert<TShape>(pixels, format, chunk) : 0;
        ReadOnlySpan<byte> rest = pixels[(done * (int)TShape.Stride)..];
        for (int offset = 0; offset < TShape.Channels && !rest.IsEmpty; offset++)
        {
            int channel = format.GetChannel(offset);
            ReadOnlySpan<uint> light = MemoryMarshal.Cast<float, uint>(curve.GetLight(channel));
            FourValues.LookUp<TShape, float>(rest, offset, light, chunk.GetPlane(channel)[done..]);
        }
    }

    /// <summary>Reads pixels that have no gamma, and so need no table. Gives how many it read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Convert<TShape>(ReadOnlySpan<byte> pixels, PixelFormat format, in LightChunk chunk)
        where TShape : struct, IPixelShape
    {
        var unit = Vector.Create(_unit8);
        ref float planes = ref chunk.Planes[0];
        ref byte source = ref MemoryMarshal.GetReference(pixels);
        Vector<int> reds = PixelWords<TShape>.Pattern(format.GetChannel(0)), greens = PixelWords<TShape>.Pattern(1);
        Vector<int> blues = PixelWords<TShape>.Pattern(format.GetChannel(2)), whites = PixelWords<TShape>.Pattern(3);
        nuint end = PixelWords<TShape>.CountLoadable((uint)chunk.Count);
        for (nuint i = 0; i < end; i += (uint)Vector<int>.Count)
        {
            Vector<byte> bytes = PixelWords<TShape>.Load(pixels, ref Unsafe.Add(ref source, i * TShape.Stride));
            Vector<int> r = PixelWords<TShape>.Pick(bytes, reds), g = PixelWords<TShape>.Pick(bytes, greens);
            Vector<int> b = PixelWords<TShape>.Pick(bytes, blues);
            Vector<float> red = Vector.ConvertToSingle(r), green = Vector.ConvertToSingle(g);
            Vector<float> blue = Vector.ConvertToSingle(b);
            (red, green, blue) = (red * unit, green * unit, blue * unit);
            red.StoreUnsafe(ref planes, LightChunk.Red + i);
            green.StoreUnsafe(ref planes, LightChunk.Green + i);
            blue.StoreUnsafe(ref planes, LightChunk.Blue + i);
            if (TShape.Channels == 4)
            {
                Vector<float> white = Vector.ConvertToSingle(PixelWords<TShape>.Pick(bytes, whites));
                (white * unit).StoreUnsafe(ref planes, LightChunk.White + i);
            }
        }

        return (int)end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLinear(ReadOnlySpan<Rgb48> pixels, ref float planes)
    {
        float unit = _unit16;
        foreach (Rgb48 pixel in pixels)
        {
            Unsafe.Add(ref planes, LightChunk.Red) = pixel.R * unit;
            Unsafe.Add(ref planes, LightChunk.Green) = pixel.G * unit;
            Unsafe.Add(ref planes, LightChunk.Blue) = pixel.B * unit;
            planes = ref Unsafe.Add(ref planes, 1);
        }
    }
}
