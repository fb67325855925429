using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>Reads a chunk of pixels as linear light, into one plane of floats for each channel.</summary>
internal sealed class LightPlanes
{
    public const int Red = 0;
    public const int Green = Batch.Chunk;
    public const int Blue = 2 * Batch.Chunk;
    public const int White = 3 * Batch.Chunk;
    public const int Cold = 4 * Batch.Chunk;

    private readonly bool _isWhiteChip;
    private readonly float _stepsPerUnit16;

    /// <summary>The light of a value of 1, if the light of every value is an exact multiple of it; otherwise 0.</summary>
    private readonly float _stepsPerUnit8;

    /// <summary>Each value's light with 32 zero bits before and after, so that two loads and an OR make a pair.</summary>
    private readonly float[] _spacedLight;

    public LightPlanes(ColorSettings settings, ToneCurve curve)
    {
        _isWhiteChip = settings.Chip.PixelFormat == PixelFormat.White;
        _stepsPerUnit16 = (float)settings.FullScale / ushort.MaxValue;
        _stepsPerUnit8 = curve.IsLinear ? settings.FullScale / byte.MaxValue : 0;
        _spacedLight = [0, .. curve.Light.SelectMany(light => (float[])[light, 0])];
        Length = Batch.Chunk * settings.Order.PixelFormat.BytesPerPixel();
    }

    /// <summary>Gets the floats in the planes of one chunk.</summary>
    public int Length { get; }

    /// <summary>Reads pixels. The rest of the last vector becomes black, so that it draws no current.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ref byte pixels, PixelFormat format, int count, ref float planes)
    {
        bool isBlueFirst = format is PixelFormat.Bgr or PixelFormat.Bgra;
        ref float first = ref Unsafe.Add(ref planes, isBlueFirst ? Blue : Red);
        ref float third = ref Unsafe.Add(ref planes, isBlueFirst ? Red : Blue);
        for (int plane = 0; count % Vector<float>.Count != 0 && plane < Length; plane += Batch.Chunk)
        {
            Vector<float>.Zero.StoreUnsafe(ref planes, (uint)(plane + (count & -Vector<float>.Count)));
        }

        switch (format)
        {
            case PixelFormat.Rgb or PixelFormat.Bgr:
                LoadBytes<ThreeColors>(ref pixels, (uint)count, ref planes, ref first, ref third);
                break;
            case PixelFormat.Rgba or PixelFormat.Bgra:
                LoadBytes<ColorsAndAlpha>(ref pixels, (uint)count, ref planes, ref first, ref third);
                break;
            case PixelFormat.Rgbw:
                LoadBytes<ColorsAndWhite>(ref pixels, (uint)count, ref planes, ref first, ref third);
                break;
            case PixelFormat.Rgb48:
                LoadLinear(ref pixels, count, ref planes);
                break;
            case PixelFormat.White:
                LoadLevels(ref pixels, count, ref planes);
                return;
            default:
                LoadFiveChannels(ref pixels, count, ref planes);
                break;
        }

        if (_isWhiteChip)
        {
            ReduceToLuminance(count, ref planes);
        }
    }

    /// <summary>Gives the light of the low byte of one word, and then that of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong LookUpPair(ref byte spacedLight, ulong earlier, ulong later) =>
        Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref spacedLight, ((nuint)(byte)earlier * 8) + sizeof(float)))
        | Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref spacedLight, (nuint)(byte)later * 8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StorePair(ref float plane, nuint index, ulong pair) =>
        Unsafe.WriteUnaligned(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref plane, index)), pair);

    /// <summary>Gives each pixel a 32-bit word. For three-byte pixels it reads four bytes beyond them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> LoadWords(ref byte pixels, nuint stride)
    {
        if (stride == sizeof(int))
        {
            return Vector.AsVectorInt32(Vector.LoadUnsafe(ref pixels));
        }

        var spread = Vector128.Create((byte)0, 1, 2, 3, 3, 4, 5, 6, 6, 7, 8, 9, 9, 10, 11, 12);
        Vector128<byte> four = Vector128.LoadUnsafe(ref pixels);
        return Avx2.IsSupported && Vector<int>.Count == 8
            ? Avx2.Shuffle(Vector256.Create(four, Vector128.LoadUnsafe(ref pixels, 12)), Vector256.Create(spread))
                .AsInt32().AsVector()
            : Vector128.Shuffle(four, spread).AsInt32().AsVector();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReduceToLuminance(int count, ref float planes)
    {
        for (nuint i = 0; i < (uint)count; i += (uint)Vector<float>.Count)
        {
            // The Rec. 709 weights, taken from green so that a grey stays exactly as it is.
            Vector<float> green = Vector.LoadUnsafe(ref planes, Green + i);
            Vector<float> fromRed = 0.2126f * (Vector.LoadUnsafe(ref planes, Red + i) - green);
            Vector<float> fromBlue = 0.0722f * (Vector.LoadUnsafe(ref planes, Blue + i) - green);
            Vector<float> luminance = green + fromRed + fromBlue;
            luminance.StoreUnsafe(ref planes, Red + i);
            luminance.StoreUnsafe(ref planes, Green + i);
            luminance.StoreUnsafe(ref planes, Blue + i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float GetLight(ref byte pixel, nuint offset) =>
        Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_spacedLight), (2 * (nuint)Unsafe.Add(ref pixel, offset)) + 1);

    /// <summary>Reads 8-bit pixels, given the planes of their first and third bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void LoadBytes<TShape>(ref byte pixels, nuint count, ref float planes, ref float first, ref float third)
        where TShape : struct, IPixelShape
    {
        // Both wide loops read a little past three-byte pixels, so they leave the last ones to the plain loop.
        bool hasVectors = Vector.IsHardwareAccelerated && Vector<int>.Count <= 8;
        nuint done = _stepsPerUnit8 != 0 && hasVectors
            ? Convert<TShape>(ref pixels, count, ref planes, ref first, ref third)
            : LookUpPairs<TShape>(ref pixels, count, ref planes, ref first, ref third);
        for (nuint i = done; i < count; i++)
        {
            ref byte pixel = ref Unsafe.Add(ref pixels, i * TShape.Stride);
            Unsafe.Add(ref first, i) = GetLight(ref pixel, 0);
            Unsafe.Add(ref planes, Green + i) = GetLight(ref pixel, 1);
            Unsafe.Add(ref third, i) = GetLight(ref pixel, 2);
            if (TShape.Channels == 4)
            {
                Unsafe.Add(ref planes, White + i) = GetLight(ref pixel, 3);
            }
        }
    }

    /// <summary>With no gamma, light needs no table. Gives the pixels that it has done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint Convert<TShape>(ref byte pixels, nuint count, ref float planes, ref float first, ref float third)
        where TShape : struct, IPixelShape
    {
        var unit = Vector.Create(_stepsPerUnit8);
        var lowByte = Vector.Create(0xFF);
        nuint reach = (uint)Vector<int>.Count + (TShape.Stride == 3 ? 2u : 0u);
        nuint i = 0;
        for (; i + reach <= count; i += (uint)Vector<int>.Count)
        {
            Vector<int> words = LoadWords(ref Unsafe.Add(ref pixels, i * TShape.Stride), TShape.Stride);
            (Vector.ConvertToSingle(words & lowByte) * unit).StoreUnsafe(ref first, i);
            (Vector.ConvertToSingle((words >>> 8) & lowByte) * unit).StoreUnsafe(ref planes, Green + i);
            (Vector.ConvertToSingle((words >>> 16) & lowByte) * unit).StoreUnsafe(ref third, i);
            if (TShape.Channels == 4)
            {
                (Vector.ConvertToSingle(words >>> 24) * unit).StoreUnsafe(ref planes, White + i);
            }
        }

        return i;
    }

    /// <summary>Loads and stores limit a table loop, so two pixels share theirs. Gives the pixels that it has done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private nuint LookUpPairs<TShape>(ref byte pixels, nuint count, ref float planes, ref float first, ref float third)
        where TShape : struct, IPixelShape
    {
        ref byte light = ref Unsafe.As<float, byte>(ref MemoryMarshal.GetArrayDataReference(_spacedLight));
        nuint end = (count - (TShape.Stride == 3 ? 1u : 0u)) & ~(nuint)1;
        for (nuint i = 0; i < end; i += 2)
        {
            ulong earlier = Unsafe.ReadUnaligned<uint>(ref pixels);
            ulong later = Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref pixels, TShape.Stride));
            StorePair(ref first, i, LookUpPair(ref light, earlier, later));
            StorePair(ref planes, Green + i, LookUpPair(ref light, earlier >>= 8, later >>= 8));
            StorePair(ref third, i, LookUpPair(ref light, earlier >>= 8, later >>= 8));
            if (TShape.Channels == 4)
            {
                StorePair(ref planes, White + i, LookUpPair(ref light, earlier >> 8, later >> 8));
            }

            pixels = ref Unsafe.Add(ref pixels, 2 * TShape.Stride);
        }

        return end;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLevels(ref byte pixels, int count, ref float planes)
    {
        for (nuint i = 0; i < (uint)count; i++)
        {
            float light = GetLight(ref pixels, i);
            Unsafe.Add(ref planes, Red + i) = light;
            Unsafe.Add(ref planes, Green + i) = light;
            Unsafe.Add(ref planes, Blue + i) = light;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadFiveChannels(ref byte pixels, int count, ref float planes)
    {
        for (nuint i = 0; i < (uint)count; i++)
        {
            ref byte pixel = ref Unsafe.Add(ref pixels, i * (uint)Unsafe.SizeOf<Rgbwc>());
            Unsafe.Add(ref planes, Red + i) = GetLight(ref pixel, 0);
            Unsafe.Add(ref planes, Green + i) = GetLight(ref pixel, 1);
            Unsafe.Add(ref planes, Blue + i) = GetLight(ref pixel, 2);
            Unsafe.Add(ref planes, White + i) = GetLight(ref pixel, 3);
            Unsafe.Add(ref planes, Cold + i) = GetLight(ref pixel, 4);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLinear(ref byte pixels, int count, ref float planes)
    {
        float unit = _stepsPerUnit16;
        for (nuint i = 0; i < (uint)count; i++)
        {
            Rgb48 pixel = Unsafe.ReadUnaligned<Rgb48>(ref Unsafe.Add(ref pixels, i * (uint)Unsafe.SizeOf<Rgb48>()));
            Unsafe.Add(ref planes, Red + i) = pixel.R * unit;
            Unsafe.Add(ref planes, Green + i) = pixel.G * unit;
            Unsafe.Add(ref planes, Blue + i) = pixel.B * unit;
        }
    }
}
