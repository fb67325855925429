using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>A batch of pixels as linear light, one plane for each channel, in the order of the LEDs.</summary>
internal sealed class LightPlanes(ToneCurve curve, PixelLayout? layout, bool isWhiteChip)
{
    /// <summary>A multiple of every kernel's block, and small enough to stay in the L1 cache.</summary>
    public const int Capacity = 256;

    public const int Red = 0;
    public const int Green = Capacity;
    public const int Blue = 2 * Capacity;
    public const int White = 3 * Capacity;

    private readonly float[] _planes = new float[4 * Capacity];

    public ref float Start => ref MemoryMarshal.GetArrayDataReference(_planes);

    /// <summary>Reads the pixels of <paramref name="count"/> LEDs. The rest of the last vector becomes black, so it draws no current.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ref byte source, PixelFormat format, int first, int count)
    {
        ReadOnlySpan<int> indices = layout is null ? default : layout.Indices.AsSpan(first, count);
        ref byte pixels = ref layout is null ? ref Unsafe.Add(ref source, first * format.BytesPerPixel()) : ref source;
        switch (format)
        {
            case PixelFormat.Rgb:
                LoadBytes(ref pixels, indices, count, stride: 3);
                break;
            case PixelFormat.Bgr:
                LoadBytes(ref pixels, indices, count, stride: 3, isBgr: true);
                break;
            case PixelFormat.Rgba:
                LoadBytes(ref pixels, indices, count, stride: 4);
                break;
            case PixelFormat.Bgra:
                LoadBytes(ref pixels, indices, count, stride: 4, isBgr: true);
                break;
            case PixelFormat.Rgbw:
                LoadBytes(ref pixels, indices, count, stride: 4, hasWhite: true);
                break;
            case PixelFormat.White:
                LoadBytes(ref pixels, indices, count, stride: 1);
                break;
            default:
                LoadLinear(ref pixels, indices, count);
                break;
        }

        if (isWhiteChip && format != PixelFormat.White)
        {
            ReduceToLuminance(count);
        }

        for (int i = count; i % Vector<float>.Count != 0; i++)
        {
            _planes[Red + i] = _planes[Green + i] = _planes[Blue + i] = _planes[White + i] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void LookUp(ref byte pixel, ref int light, ref int planes, nuint stride, bool isBgr, bool hasWhite)
    {
        // Loads and stores are what limits this loop, so the first two bytes come in one.
        nuint pair = stride == 1 ? pixel * 0x101u : Unsafe.ReadUnaligned<ushort>(ref pixel);
        Unsafe.Add(ref planes, isBgr ? Blue : Red) = Unsafe.Add(ref light, pair & 0xFF);
        Unsafe.Add(ref planes, Green) = Unsafe.Add(ref light, pair >> 8);
        Unsafe.Add(ref planes, isBgr ? Red : Blue) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, stride == 1 ? 0 : 2));
        if (hasWhite)
        {
            Unsafe.Add(ref planes, White) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, 3));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoadBytes(ref byte pixels, ReadOnlySpan<int> indices, int count, nuint stride, bool isBgr = false, bool hasWhite = false)
    {
        // Copied as integers, which keeps the vector unit free.
        ref int light = ref Unsafe.As<float, int>(ref MemoryMarshal.GetArrayDataReference(curve.Light));
        ref int planes = ref Unsafe.As<float, int>(ref Start);
        if (indices.IsEmpty)
        {
            for (; count > 0; count--)
            {
                LookUp(ref pixels, ref light, ref planes, stride, isBgr, hasWhite);
                pixels = ref Unsafe.Add(ref pixels, stride);
                planes = ref Unsafe.Add(ref planes, 1);
            }
        }

        foreach (int index in indices)
        {
            LookUp(ref Unsafe.Add(ref pixels, (uint)index * stride), ref light, ref planes, stride, isBgr, hasWhite);
            planes = ref Unsafe.Add(ref planes, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLinear(ref byte pixels, ReadOnlySpan<int> indices, int count)
    {
        const float StepsPerUnit = 255f / ushort.MaxValue;
        for (int i = 0; i < count; i++)
        {
            Rgb48 pixel = Unsafe.ReadUnaligned<Rgb48>(ref Unsafe.Add(ref pixels, (indices.IsEmpty ? i : indices[i]) * Unsafe.SizeOf<Rgb48>()));
            _planes[Red + i] = pixel.R * StepsPerUnit;
            _planes[Green + i] = pixel.G * StepsPerUnit;
            _planes[Blue + i] = pixel.B * StepsPerUnit;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReduceToLuminance(int count)
    {
        for (int i = 0; i < count; i++)
        {
            // The Rec. 709 weights, taken from green so that a grey stays exactly as it is.
            float green = _planes[Green + i];
            float luminance = green + (0.2126f * (_planes[Red + i] - green)) + (0.0722f * (_planes[Blue + i] - green));
            _planes[Red + i] = _planes[Green + i] = _planes[Blue + i] = luminance;
        }
    }
}
