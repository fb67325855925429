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

    /// <summary>Gets the tables for a <see cref="GammaLookUp"/>, unless there is no gamma.</summary>
    public uint[] GammaTables { get; } = curve.IsLinear ? [] : GammaLookUp.Tabulate(curve);

    /// <summary>Gives how many white planes <see cref="Read"/> fills from a format.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountWhites(PixelFormat format) =>
        format.HasWhite() ? format.BytesPerPixel() - 3 : _showsLuminanceAsWhite ? 1 : 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ref byte pixels, PixelFormat format, scoped in LightChunk chunk)
    {
        ClearLastVector(chunk);
        switch (format)
        {
            case PixelFormat.Rgb or PixelFormat.Bgr:
                ReadBytes<ThreeColors>(ref pixels, format, chunk);
                break;
            case PixelFormat.Rgba or PixelFormat.Bgra:
                ReadBytes<ColorsAndAlpha>(ref pixels, format, chunk);
                break;
            case PixelFormat.Rgbw:
                ReadBytes<ColorsAndWhite>(ref pixels, format, chunk);
                return;
            case PixelFormat.Rgbwc:
                ReadBytes<ColorsAndTwoWhites>(ref pixels, format, chunk);
                return;
            case PixelFormat.White:
                GammaLookUp.Read<OneLevel>(ref pixels, ref curve.GetLight(0), ref chunk.Planes, chunk.Count);
                CopyRedToOtherColors(chunk);
                return;
            default:
                ReadLinear(ref pixels, chunk.Count, ref chunk.Planes);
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

    /// <summary>Tells whether a format has three colours, whose light comes straight from the gamma tables.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NeedsOnlyGamma(PixelFormat format) =>
        _unit8 == 0 && format.IsEightBitRgb() && !_isWhiteChip && !_showsLuminanceAsWhite;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void WriteLuminance(nuint plane, scoped in LightChunk chunk)
    {
        if (Vector.IsHardwareAccelerated)
        {
            WriteLuminance<FloatVector>(ref chunk.Planes, plane, chunk.Count);
        }
        else
        {
            WriteLuminance<OneFloat>(ref chunk.Planes, plane, chunk.Count);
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
    private static void CopyRedToOtherColors(scoped in LightChunk chunk)
    {
        ReadOnlySpan<float> red = MemoryMarshal.CreateReadOnlySpan(ref chunk.Planes, chunk.Count);
        red.CopyTo(MemoryMarshal.CreateSpan(ref chunk.GetPlane(1), chunk.Count));
        red.CopyTo(MemoryMarshal.CreateSpan(ref chunk.GetPlane(2), chunk.Count));
    }

    /// <summary>Pads the last vector with black, so that the padding counts for no current.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ClearLastVector(scoped in LightChunk chunk)
    {
        bool isPartial = Vector.IsHardwareAccelerated && (chunk.Count & (Vector<float>.Count - 1)) != 0;
        for (int plane = 0; isPartial && plane < Length; plane += Batch.Chunk)
        {
            Vector<float>.Zero.StoreUnsafe(ref chunk.Planes, (uint)(plane + (chunk.Count & -Vector<float>.Count)));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ReadBytes<TShape>(ref byte pixels, PixelFormat format, scoped in LightChunk chunk)
        where TShape : struct, IPixelShape
    {
        bool converts = _unit8 != 0 && TShape.Stride <= 4 && PixelWords<TShape>.IsSupported;
        int done = converts ? Convert<TShape>(ref pixels, format, chunk) : 0;
        ref byte rest = ref Unsafe.Add(ref pixels, (uint)done * TShape.Stride);
        for (int offset = 0; offset < TShape.Channels && done < chunk.Count; offset++)
        {
            int channel = format.GetChannel(offset);
            ref float plane = ref Unsafe.Add(ref chunk.GetPlane(channel), done);
            ref float table = ref curve.GetLight(channel);
            GammaLookUp.Read<TShape>(ref Unsafe.Add(ref rest, offset), ref table, ref plane, chunk.Count - done);
        }
    }

    /// <summary>Reads pixels that have no gamma, and so need no table. Gives how many it read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Convert<TShape>(ref byte pixels, PixelFormat format, scoped in LightChunk chunk)
        where TShape : struct, IPixelShape
    {
        var unit = Vector.Create(_unit8);
        ref float planes = ref chunk.Planes;
        Vector<int> reds = PixelWords<TShape>.Pattern(format.GetChannel(0)), greens = PixelWords<TShape>.Pattern(1);
        Vector<int> blues = PixelWords<TShape>.Pattern(format.GetChannel(2)), whites = PixelWords<TShape>.Pattern(3);
        nuint end = PixelWords<TShape>.CountLoadable((uint)chunk.Count);
        for (nuint i = 0; i < end; i += (uint)Vector<int>.Count)
        {
            Vector<byte> bytes = PixelWords<TShape>.Load(ref Unsafe.Add(ref pixels, i * TShape.Stride));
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
    private void ReadLinear(ref byte pixels, int count, ref float planes)
    {
        float unit = _unit16;
        for (nuint i = 0; i < (uint)count; i++)
        {
            Rgb48 pixel = Unsafe.ReadUnaligned<Rgb48>(ref Unsafe.Add(ref pixels, i * (uint)Unsafe.SizeOf<Rgb48>()));
            Unsafe.Add(ref planes, LightChunk.Red + i) = pixel.R * unit;
            Unsafe.Add(ref planes, LightChunk.Green + i) = pixel.G * unit;
            Unsafe.Add(ref planes, LightChunk.Blue + i) = pixel.B * unit;
        }
    }
}
