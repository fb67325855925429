using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For the usual chips: red, green, blue, and then white or the APA102 marker and level.</summary>
/// <remarks>The options are type arguments, so each loop has only its own work, and keeps it in registers.</remarks>
internal sealed class FourByteQuantizer(ColorSettings settings, DitherPattern? dither) : Quantizer(settings, dither)
{
    private readonly bool _picksLevels = settings.PicksLevels;
    private readonly bool _extractsWhite = settings.ExtractsWhite;
    private readonly bool _measures = settings.PowerLimit is not null;
    private readonly int _topLevel = settings.Setting;

    public override SourceLayout Output { get; } = new("RGBW");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Round(
        ref float planes, PixelFormat format, Vector4 gains, int first, int count, ref int output)
    {
        if (_picksLevels)
        {
            // Light is then counted in steps of level 1.
            return Round<PickedLevel>(ref planes, gains * _topLevel, first, count, ref output);
        }

        return format == PixelFormat.Rgbw ? Round<OwnWhite>(ref planes, gains, first, count, ref output)
            : _extractsWhite ? Round<ExtractedWhite>(ref planes, gains, first, count, ref output)
            : Round<Nothing>(ref planes, gains, first, count, ref output);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChannelSums Round<TFourth>(ref float planes, Vector4 gains, int first, int count, ref int output)
        where TFourth : struct => (Dither is not null, _measures) switch
        {
            (false, false) => Round<TFourth, No, No>(ref planes, gains, first, count, ref output),
            (false, true) => Round<TFourth, No, Yes>(ref planes, gains, first, count, ref output),
            (true, false) => Round<TFourth, Yes, No>(ref planes, gains, first, count, ref output),
            (true, true) => Round<TFourth, Yes, Yes>(ref planes, gains, first, count, ref output),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ChannelSums Round<TFourth, TDithers, TMeasures>(
        ref float planes, Vector4 gains, int first, int count, ref int output)
        where TFourth : struct
        where TDithers : struct
        where TMeasures : struct
    {
        bool dithers = typeof(TDithers) == typeof(Yes);
        Vector<float> redGain = Vector.Create(gains.X), greenGain = Vector.Create(gains.Y);
        Vector<float> blueGain = Vector.Create(gains.Z), whiteGain = Vector.Create(gains.W);
        Vector<float> redBalance = Vector.Create(LateBalance.X), greenBalance = Vector.Create(LateBalance.Y);
        Vector<float> blueBalance = Vector.Create(LateBalance.Z);

        // A level serves until its value would round past 255, which keeps a fade from stepping back where the level
        // rises. Both divisors leave room for the error of a float, so nothing can overflow, and nothing is clamped.
        var levelsPerLight = Vector.Create(dithers ? 1 / 255.0005f : 1 / 255.49f);
        ref int phases = ref dithers ? ref Dither!.GetPhases(first) : ref Unsafe.NullRef<int>();
        var framePhase = Vector.Create(dithers ? Dither!.FramePhase : 0);
        Vector<int> reds = default, greens = default, blues = default, whites = default;
        for (nuint i = 0; i < (uint)count; i += (uint)Vector<float>.Count)
        {
            Vector<float> red = Vector.LoadUnsafe(ref planes, i + LightPlanes.Red) * redGain;
            Vector<float> green = Vector.LoadUnsafe(ref planes, i + LightPlanes.Green) * greenGain;
            Vector<float> blue = Vector.LoadUnsafe(ref planes, i + LightPlanes.Blue) * blueGain;
            Vector<float> threshold = dithers ? DitherPattern.GetThresholds(ref phases, i, framePhase) : Vector.Create(0.5f);
            Vector<int> fourth = default;
            if (typeof(TFourth) == typeof(PickedLevel))
            {
                Vector<float> brightest = Vector.MaxNative(Vector.MaxNative(red, green), blue);
                fourth = Vector.ConvertToInt32Native(brightest * levelsPerLight) + Vector<int>.One;
                Vector<float> share = Vector<float>.One / Vector.ConvertToSingle(fourth);
                (red, green, blue) = (red * share, green * share, blue * share);
            }
            else if (typeof(TFourth) == typeof(OwnWhite))
            {
                fourth = ToSteps(Vector.LoadUnsafe(ref planes, i + LightPlanes.White) * whiteGain, threshold);
                (red, green, blue) = (red * redBalance, green * greenBalance, blue * blueBalance);
            }
            else if (typeof(TFourth) == typeof(ExtractedWhite))
            {
                Vector<float> white = Vector.MinNative(Vector.MinNative(red, green), blue);
                fourth = ToSteps(white, threshold);
                (red, green, blue) = (red - white, green - white, blue - white);
                (red, green, blue) = (red * redBalance, green * greenBalance, blue * blueBalance);
            }

            Vector<int> r = ToSteps(red, threshold), g = ToSteps(green, threshold), b = ToSteps(blue, threshold);
            Vector<int> pixels = r | (g << 8) | (b << 16);
            if (typeof(TFourth) == typeof(PickedLevel))
            {
                pixels |= (fourth | Vector.Create<int>(KernelTables.PixelMarker)) << 24;
                if (typeof(TMeasures) == typeof(Yes))
                {
                    (r, g, b) = (r * fourth, g * fourth, b * fourth);
                }
            }
            else if (typeof(TFourth) != typeof(Nothing))
            {
                pixels |= fourth << 24;
                whites += typeof(TMeasures) == typeof(Yes) ? fourth : default;
            }

            pixels.StoreUnsafe(ref output, i);
            if (typeof(TMeasures) == typeof(Yes))
            {
                (reds, greens, blues) = (reds + r, greens + g, blues + b);
            }
        }

        return typeof(TMeasures) == typeof(Yes)
            ? new(Vector.Sum(reds), Vector.Sum(greens), Vector.Sum(blues), Vector.Sum(whites))
            : default;
    }

    private struct Yes;

    private struct No;

    private struct Nothing;

    private struct PickedLevel;

    private struct OwnWhite;

    private struct ExtractedWhite;
}
