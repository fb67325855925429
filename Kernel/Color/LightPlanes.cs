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
        ReadOnlySpan<int> indices = layout is null ? default : layout.Indices.Slice(first, count);
        ref byte pixels = ref layout is null ? ref Unsafe.Add(ref source, first * format.BytesPerPixel()) : ref source;
        switch (format)
        {
            case PixelFormat.Rgb:
                LoadBytes(ref pixels, indices, count, stride: 3, red: 0, green: 1, blue: 2);
                break;
            case PixelFormat.Bgr:
                LoadBytes(ref pixels, indices, count, stride: 3, red: 2, green: 1, blue: 0);
                break;
            case PixelFormat.Rgba:
                LoadBytes(ref pixels, indices, count, stride: 4, red: 0, green: 1, blue: 2);
                break;
            case PixelFormat.Bgra:
                LoadBytes(ref pixels, indices, count, stride: 4, red: 2, green: 1, blue: 0);
                break;
            case PixelFormat.Rgbw:
                LoadBytes(ref pixels, indices, count, stride: 4, red: 0, green: 1, blue: 2, hasWhite: true);
                break;
            case PixelFormat.White:
                LoadBytes(ref pixels, indices, count, stride: 1, red: 0, green: 0, blue: 0);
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
    private void LoadBytes(ref byte pixels, ReadOnlySpan<int> indices, int count, nuint stride, nuint red, nuint green, nuint blue, bool hasWhite = false)
    {
        // Copied as integers, since on Zen and Cortex-A a float store takes a turn in the vector unit.
        ref int light = ref Unsafe.As<float, int>(ref MemoryMarshal.GetArrayDataReference(curve.Light));
        ref int planes = ref Unsafe.As<float, int>(ref Start);
        ref int index = ref MemoryMarshal.GetReference(indices);
        for (nuint i = 0; i < (uint)count; i++)
        {
            ref byte pixel = ref Unsafe.Add(ref pixels, (indices.IsEmpty ? i : (uint)Unsafe.Add(ref index, i)) * stride);
            Unsafe.Add(ref planes, i + Red) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, red));
            Unsafe.Add(ref planes, i + Green) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, green));
            Unsafe.Add(ref planes, i + Blue) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, blue));
            if (hasWhite)
            {
                Unsafe.Add(ref planes, i + White) = Unsafe.Add(ref light, (nuint)Unsafe.Add(ref pixel, 3));
            }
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
