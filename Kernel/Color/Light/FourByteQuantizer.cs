using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For the usual chips: red, green, blue, and then a neutral white or the APA102 marker and level.</summary>
/// <remarks>
/// The options are type arguments, so each loop has only its own work, and keeps it in registers. It takes two vectors
/// of pixels through each step together, so that an in-order core has other work while it waits for a result.
/// </remarks>
internal sealed class FourByteQuantizer(ColorSettings settings, bool measures) : Quantizer(settings)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Round(scoped in LightChunk chunk) =>
        PicksLevels ? Round<PickedLevel>(chunk)
        : chunk.Whites > 0 ? Round<OwnWhite>(chunk)
        : ExtractsWhite ? Round<ExtractedWhite>(chunk)
        : Round<Nothing>(chunk);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChannelSums Round<TFourth>(scoped in LightChunk chunk)
        where TFourth : struct => measures ? Round<TFourth, Yes>(chunk) : Round<TFourth, No>(chunk);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ChannelSums Round<TFourth, TMeasures>(scoped in LightChunk chunk)
        where TFourth : struct
        where TMeasures : struct
    {
        ref float planes = ref chunk.Planes, thresholds = ref chunk.Thresholds;
        ref int output = ref chunk.Output;
        Vector4 gains = typeof(TFourth) == typeof(PickedLevel) ? chunk.Gains * TopLevel : chunk.Gains;
        Vector<float> redGain = Vector.Create(gains.X), greenGain = Vector.Create(gains.Y);
        Vector<float> blueGain = Vector.Create(gains.Z), whiteGain = Vector.Create(gains.W);
        Vector<float> redBalance = Vector.Create(LateBalance.X), greenBalance = Vector.Create(LateBalance.Y);
        Vector<float> blueBalance = Vector.Create(LateBalance.Z), whiteBalance = Vector.Create(LateBalance.W);
        var levelsPerLight = Vector.Create(LevelsPerLight);
        Vector<int> reds = default, greens = default, blues = default, whites = default;
        for (int left = chunk.Count; left > 0; left -= Vector<float>.Count)
        {
            Vector<float> red = Vector.LoadUnsafe(ref planes, LightChunk.Red);
            Vector<float> green = Vector.LoadUnsafe(ref planes, LightChunk.Green);
            Vector<float> blue = Vector.LoadUnsafe(ref planes, LightChunk.Blue);
            Vector<float> threshold = Vector.LoadUnsafe(ref thresholds);
            (red, green, blue) = (red * redGain, green * greenGain, blue * blueGain);
            Vector<int> fourth = default;
            if (typeof(TFourth) == typeof(PickedLevel))
            {
                Vector<float> brightest = Vector.MaxNative(Vector.MaxNative(red, green), blue);
                fourth = Rounding.Truncate(brightest * levelsPerLight) + Vector<int>.One;
                Vector<float> share = Vector<float>.One / Vector.ConvertToSingle(fourth);
                (red, green, blue) = (red * share, green * share, blue * share);
            }
            else if (typeof(TFourth) != typeof(Nothing))
            {
                Vector<float> white;
                if (typeof(TFourth) == typeof(OwnWhite))
                {
                    white = Vector.LoadUnsafe(ref planes, LightChunk.White) * whiteGain;
                }
                else
                {
                    white = Vector.MinNative(Vector.MinNative(red, green), blue);
                    (red, green, blue) = (red - white, green - white, blue - white);
                }

                white *= whiteBalance;
                (red, green, blue) = (red * redBalance, green * greenBalance, blue * blueBalance);
                fourth = Rounding.Truncate(white + threshold);
            }

            planes = ref Unsafe.Add(ref planes, Vector<float>.Count);
            thresholds = ref Unsafe.Add(ref thresholds, Vector<float>.Count);
            (red, green, blue) = (red + threshold, green + threshold, blue + threshold);
            Vector<int> g = Rounding.Truncate(green), b = Rounding.Truncate(blue), r = Rounding.Truncate(red);
            Vector<int> pixels = r | (g << 8) | (b << 16);
            if (typeof(TFourth) == typeof(PickedLevel))
            {
                pixels |= (fourth | Vector.Create<int>(Apa102Format.PixelMarker)) << 24;
                (r, g, b) = typeof(TMeasures) == typeof(Yes) ? (r * fourth, g * fourth, b * fourth) : (r, g, b);
            }
            else if (typeof(TFourth) != typeof(Nothing))
            {
                pixels |= fourth << 24;
                whites += typeof(TMeasures) == typeof(Yes) ? fourth : default;
            }

            if (typeof(TMeasures) == typeof(Yes))
            {
                (reds, greens, blues) = (reds + r, greens + g, blues + b);
            }

            pixels.StoreUnsafe(ref output);
            output = ref Unsafe.Add(ref output, Vector<int>.Count);
        }

        if (typeof(TMeasures) == typeof(No))
        {
            return default;
        }

        if (typeof(TFourth) == typeof(PickedLevel))
        {
            return new(Vector.Sum(reds), Vector.Sum(greens), Vector.Sum(blues), White: 0);
        }

        // A chunk of bytes adds up to less than 2^16, so two channels share each horizontal sum.
        int redAndGreen = Vector.Sum(reds | (greens << 16)), blueAndWhite = Vector.Sum(blues | (whites << 16));
        return new((ushort)redAndGreen, redAndGreen >>> 16, (ushort)blueAndWhite, blueAndWhite >>> 16);
    }

    private struct Yes;

    private struct No;

    private struct Nothing;

    private struct PickedLevel;

    private struct OwnWhite;

    private struct ExtractedWhite;
}
