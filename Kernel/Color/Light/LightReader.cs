using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Reads a chunk of pixels as linear light.</summary>
internal sealed class LightReader
{
    /// <summary>How far a table's scalar stores run ahead of the vector loads, which must not wait for them.</summary>
    public const int Lead = 32;

    private readonly bool _isWhiteChip;
    private readonly float _stepsPerUnit16;

    /// <summary>The light of a value of 1, if every value's light is an exact multiple of it; otherwise 0.</summary>
    private readonly float _stepsPerUnit8;

    private readonly float[] _light;
    private readonly ulong[] _tableWords;

    public LightReader(ColorSettings settings, ToneCurve curve)
    {
        _isWhiteChip = settings.Chip.PixelFormat == PixelFormat.White;
        _stepsPerUnit16 = (float)settings.FullScale / ushort.MaxValue;
        _stepsPerUnit8 = curve.IsLinear ? settings.FullScale / byte.MaxValue : 0;
        (_light, _tableWords) = (curve.Light, LightTable.Tabulate(curve.Light));
        Length = Batch.Chunk * settings.Order.PixelFormat.BytesPerPixel();
    }

    /// <summary>Gets the floats in the planes of one chunk.</summary>
    public int Length { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(ref byte pixels, scoped in LightChunk chunk)
    {
        ClearLastVector(chunk);
        switch (chunk.Format)
        {
            case PixelFormat.Rgb or PixelFormat.Bgr:
                ReadBytes<ThreeColors>(ref pixels, chunk);
                break;
            case PixelFormat.Rgba or PixelFormat.Bgra:
                ReadBytes<ColorsAndAlpha>(ref pixels, chunk);
                break;
            case PixelFormat.Rgbw:
                ReadBytes<ColorsAndWhite>(ref pixels, chunk);
                break;
            case PixelFormat.Rgb48:
                ReadLinear(ref pixels, chunk.Count, ref chunk.Planes);
                break;
            case PixelFormat.White:
                ReadLevels(ref pixels, chunk.Count, ref chunk.Planes);
                return;
            default:
                ReadFiveChannels(ref pixels, chunk.Count, ref chunk.Planes);
                break;
        }

        if (_isWhiteChip)
        {
            ReduceToLuminance(chunk.Count, ref chunk.Planes);
        }
    }

    /// <summary>Tells whether a format's light comes straight from the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool CanReadAhead(PixelFormat format) =>
        _stepsPerUnit8 == 0 && format.IsEightBitRgb() && !_isWhiteChip && PixelWords<ThreeColors>.IsSupported;

    /// <summary>Reads the first <see cref="Lead"/> pixels and any after the last whole vector.</summary>
    /// <returns>The table that reads the rest.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LightTable ReadEnds<TShape>(ref byte pixels, scoped in LightChunk chunk)
        where TShape : struct, IPixelShape
    {
        var table = new LightTable(ref MemoryMarshal.GetArrayDataReference(_tableWords), ref pixels, chunk);
        for (nuint i = 0; i < Lead; i += (uint)Vector<float>.Count)
        {
            table.Read<TShape>(i);
        }

        if (chunk.Count % Vector<float>.Count != 0)
        {
            ClearLastVector(chunk);
            ReadSingly<TShape>(ref pixels, chunk, (uint)(chunk.Count & -Vector<float>.Count));
        }

        return table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReduceToLuminance(int count, ref float planes)
    {
        // The Rec. 709 weights, taken from green so that a grey stays exactly as it is.
        const float RedWeight = 0.2126f, BlueWeight = 0.0722f;
        for (nuint i = 0; !Vector.IsHardwareAccelerated && i < (uint)count; i++)
        {
            ref float red = ref Unsafe.Add(ref planes, LightChunk.Red + i);
            ref float green = ref Unsafe.Add(ref planes, LightChunk.Green + i);
            ref float blue = ref Unsafe.Add(ref planes, LightChunk.Blue + i);
            red = green = blue = green + (RedWeight * (red - green)) + (BlueWeight * (blue - green));
        }

        for (nuint i = 0; Vector.IsHardwareAccelerated && i < (uint)count; i += (uint)Vector<float>.Count)
        {
            Vector<float> green = Vector.LoadUnsafe(ref planes, LightChunk.Green + i);
            Vector<float> fromRed = RedWeight * (Vector.LoadUnsafe(ref planes, LightChunk.Red + i) - green);
            Vector<float> fromBlue = BlueWeight * (Vector.LoadUnsafe(ref planes, LightChunk.Blue + i) - green);
            Vector<float> luminance = green + fromRed + fromBlue;
            luminance.StoreUnsafe(ref planes, LightChunk.Red + i);
            luminance.StoreUnsafe(ref planes, LightChunk.Green + i);
            luminance.StoreUnsafe(ref planes, LightChunk.Blue + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ToLight(Vector<int> values, Vector<float> unit) =>
        Vector.ConvertToSingle(values) * unit;

    /// <summary>Makes black what follows the pixels in their last vector, so that it draws no current.</summary>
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
    private void ReadBytes<TShape>(ref byte pixels, scoped in LightChunk chunk)
        where TShape : struct, IPixelShape
    {
        nuint done = 0;
        if (PixelWords<TShape>.IsSupported && _stepsPerUnit8 != 0)
        {
            done = Convert<TShape>(ref pixels, chunk);
        }
        else if (PixelWords<TShape>.IsSupported)
        {
            var table = new LightTable(ref MemoryMarshal.GetArrayDataReference(_tableWords), ref pixels, chunk);
            for (nuint end = (uint)(chunk.Count & -Vector<float>.Count); done < end; done += (uint)Vector<float>.Count)
            {
                table.Read<TShape>(done);
            }
        }

        ReadSingly<TShape>(ref pixels, chunk, done);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadSingly<TShape>(ref byte pixels, scoped in LightChunk chunk, nuint start)
        where TShape : struct, IPixelShape
    {
        ref float light = ref MemoryMarshal.GetArrayDataReference(_light);
        ref float planes = ref chunk.Planes, first = ref chunk.GetPlaneOfByte(0), third = ref chunk.GetPlaneOfByte(2);
        for (nuint i = start, end = (uint)chunk.Count; i < end; i++)
        {
            ref byte pixel = ref Unsafe.Add(ref pixels, i * TShape.Stride);
            Unsafe.Add(ref first, i) = Unsafe.Add(ref light, (nuint)pixel);
            Unsafe.Add(ref planes, LightChunk.Green + i) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, 1));
            Unsafe.Add(ref third, i) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, 2));
            if (TShape.Channels == 4)
            {
                Unsafe.Add(ref planes, LightChunk.White + i) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, 3));
            }
        }
    }

    /// <summary>With no gamma, light needs no table. Gives the pixels that it has done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint Convert<TShape>(ref byte pixels, scoped in LightChunk chunk)
        where TShape : struct, IPixelShape
    {
        var unit = Vector.Create(_stepsPerUnit8);
        ref float planes = ref chunk.Planes, first = ref chunk.GetPlaneOfByte(0), third = ref chunk.GetPlaneOfByte(2);
        Vector<int> firstBytes = PixelWords<TShape>.Pattern(0), secondBytes = PixelWords<TShape>.Pattern(1);
        Vector<int> thirdBytes = PixelWords<TShape>.Pattern(2), fourthBytes = PixelWords<TShape>.Pattern(3);
        nuint end = PixelWords<TShape>.CountLoadable((uint)chunk.Count);
        for (nuint i = 0; i < end; i += (uint)Vector<int>.Count)
        {
            Vector<byte> bytes = PixelWords<TShape>.Load(ref Unsafe.Add(ref pixels, i * TShape.Stride));
            ToLight(PixelWords<TShape>.Pick(bytes, firstBytes), unit).StoreUnsafe(ref first, i);
            ToLight(PixelWords<TShape>.Pick(bytes, secondBytes), unit).StoreUnsafe(ref planes, LightChunk.Green + i);
            ToLight(PixelWords<TShape>.Pick(bytes, thirdBytes), unit).StoreUnsafe(ref third, i);
            if (TShape.Channels == 4)
            {
                Vector<int> whites = PixelWords<TShape>.Pick(bytes, fourthBytes);
                ToLight(whites, unit).StoreUnsafe(ref planes, LightChunk.White + i);
            }
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLevels(ref byte pixels, int count, ref float planes)
    {
        for (nuint i = 0; i < (uint)count; i++)
        {
            float light = _light[Unsafe.Add(ref pixels, i)];
            Unsafe.Add(ref planes, LightChunk.Red + i) = light;
            Unsafe.Add(ref planes, LightChunk.Green + i) = light;
            Unsafe.Add(ref planes, LightChunk.Blue + i) = light;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadFiveChannels(ref byte pixels, int count, ref float planes)
    {
        float[] light = _light;
        for (nuint i = 0; i < (uint)count; i++)
        {
            Rgbwc pixel = Unsafe.Add(ref Unsafe.As<byte, Rgbwc>(ref pixels), i);
            Unsafe.Add(ref planes, LightChunk.Red + i) = light[pixel.R];
            Unsafe.Add(ref planes, LightChunk.Green + i) = light[pixel.G];
            Unsafe.Add(ref planes, LightChunk.Blue + i) = light[pixel.B];
            Unsafe.Add(ref planes, LightChunk.White + i) = light[pixel.W];
            Unsafe.Add(ref planes, LightChunk.Cold + i) = light[pixel.C];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadLinear(ref byte pixels, int count, ref float planes)
    {
        float unit = _stepsPerUnit16;
        for (nuint i = 0; i < (uint)count; i++)
        {
            Rgb48 pixel = Unsafe.ReadUnaligned<Rgb48>(ref Unsafe.Add(ref pixels, i * (uint)Unsafe.SizeOf<Rgb48>()));
            Unsafe.Add(ref planes, LightChunk.Red + i) = pixel.R * unit;
            Unsafe.Add(ref planes, LightChunk.Green + i) = pixel.G * unit;
            Unsafe.Add(ref planes, LightChunk.Blue + i) = pixel.B * unit;
        }
    }
}
