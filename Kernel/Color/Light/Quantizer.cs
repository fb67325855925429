using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Rounds a batch of light to output bytes, once, after the gains, white extraction, APA102 levels and dithering.</summary>
internal sealed class Quantizer(LedOptions options)
{
    private readonly int[] _pixels = new int[LightPlanes.Capacity];
    private readonly DitherPattern? _dither = options.Dither ? new(options.Layout) : null;
    private readonly bool _picksLevels = options.HighDynamicRange;
    private readonly bool _extractsWhite = options.ExtractWhite;
    private readonly PowerLimit? _power = options.PowerLimit;
    private readonly int _level = options.Level ?? Apa102Frame.MaxLevel;
    private readonly Vector3 _balance = options.WhiteBalance is { } white ? new Vector3(white.R, white.G, white.B) / 255 : Vector3.One;

    /// <summary>Gets the result: red, green, blue, and then white or the APA102 marker and level.</summary>
    public ref byte Pixels => ref Unsafe.As<int, byte>(ref MemoryMarshal.GetArrayDataReference(_pixels));

    public void NextFrame() => _dither?.NextFrame();

    /// <summary>Rounds the pixels of <paramref name="count"/> LEDs, and gives their current above idle if there is a power limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Round(ref float planes, bool hasWhite, Vector4 gains, int first, int count) => (_picksLevels, _dither is not null || _power is not null) switch
    {
        // The flags are constants in each copy of the loop, so the two plain ones keep their vectors in registers.
        (true, false) => Round(ref planes, gains, first, count, picksLevels: true, dithers: false, measures: false, hasWhite: false, extractsWhite: false),
        (true, true) => Round(ref planes, gains, first, count, picksLevels: true, _dither is not null, _power is not null, hasWhite: false, extractsWhite: false),
        (false, false) => Round(ref planes, gains, first, count, picksLevels: false, dithers: false, measures: false, hasWhite, _extractsWhite),
        (false, true) => Round(ref planes, gains, first, count, picksLevels: false, _dither is not null, _power is not null, hasWhite, _extractsWhite),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Round(ref float planes, Vector4 gains, int first, int count, bool picksLevels, bool dithers, bool measures, bool hasWhite, bool extractsWhite)
    {
        // With a level for each pixel, light is counted in steps of level 1.
        gains *= picksLevels ? _level : 1;
        Vector<float> redGain = Vector.Create(gains.X), greenGain = Vector.Create(gains.Y), blueGain = Vector.Create(gains.Z), whiteGain = Vector.Create(gains.W);

        // A level serves until its value would round past 255, which keeps a fade from stepping back where the level rises.
        // Both divisors leave room for the error of a float, so no level or value can overflow, and none is clamped.
        var levelsPerLight = Vector.Create(dithers ? 1 / 255.0005f : 1 / 255.49f);
        ref int phases = ref dithers ? ref _dither!.GetPhases(first) : ref Unsafe.NullRef<int>();
        var framePhase = Vector.Create(dithers ? _dither!.FramePhase : 0);
        Vector<int> redSum = default, greenSum = default, blueSum = default, whiteSum = default;
        ref int pixels = ref MemoryMarshal.GetArrayDataReference(_pixels);
        for (nuint i = 0; i < (uint)count; i += (uint)Vector<float>.Count)
        {
            Vector<float> red = Vector.LoadUnsafe(ref planes, i + LightPlanes.Red) * redGain;
            Vector<float> green = Vector.LoadUnsafe(ref planes, i + LightPlanes.Green) * greenGain;
            Vector<float> blue = Vector.LoadUnsafe(ref planes, i + LightPlanes.Blue) * blueGain;
            var threshold = Vector.Create(0.5f);
            if (dithers)
            {
                threshold = (Vector.ConvertToSingle((Vector.LoadUnsafe(ref phases, i) + framePhase) & Vector.Create(255)) + threshold) * (1 / 256f);
            }

            Vector<int> fourth = default;
            if (picksLevels)
            {
                Vector<float> brightest = Vector.MaxNative(Vector.MaxNative(red, green), blue);
                fourth = Vector.ConvertToInt32Native(brightest * levelsPerLight) + Vector<int>.One;
                Vector<float> share = Vector<float>.One / Vector.ConvertToSingle(fourth);
                (red, green, blue) = (red * share, green * share, blue * share);
            }
            else if (hasWhite)
            {
                fourth = ToByte(Vector.LoadUnsafe(ref planes, i + LightPlanes.White) * whiteGain, threshold);
            }
            else if (extractsWhite)
            {
                Vector<float> white = Vector.MinNative(Vector.MinNative(red, green), blue);
                (red, green, blue) = (red - white, green - white, blue - white);
                fourth = ToByte(white, threshold);
            }

            if (extractsWhite)
            {
                (red, green, blue) = (red * _balance.X, green * _balance.Y, blue * _balance.Z);
            }

            Vector<int> r = ToByte(red, threshold), g = ToByte(green, threshold), b = ToByte(blue, threshold);
            Vector<int> last = picksLevels ? fourth | Vector.Create<int>(KernelTables.PixelMarker) : fourth;
            (r | (g << 8) | (b << 16) | (last << 24)).StoreUnsafe(ref pixels, i);
            if (measures && picksLevels)
            {
                (redSum, greenSum, blueSum) = (redSum + (r * fourth), greenSum + (g * fourth), blueSum + (b * fourth));
            }
            else if (measures)
            {
                (redSum, greenSum, blueSum, whiteSum) = (redSum + r, greenSum + g, blueSum + b, whiteSum + fourth);
            }
        }

        return !measures ? 0 : GetMilliamps(_power!, Vector.Sum(redSum), Vector.Sum(greenSum), Vector.Sum(blueSum), Vector.Sum(whiteSum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> ToByte(Vector<float> light, Vector<float> threshold) => Vector.ConvertToInt32Native(light + threshold);

    private double GetMilliamps(PowerLimit power, int red, int green, int blue, int white)
    {
        double steps = (red * power.RedMilliamps) + (green * power.GreenMilliamps) + (blue * power.BlueMilliamps) + (white * power.WhiteMilliamps);
        return steps * (_picksLevels ? 1 : _level) / (255 * Apa102Frame.MaxLevel);
    }
}
