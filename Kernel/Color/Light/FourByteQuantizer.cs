using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;

namespace Apa10x;

/// <summary>For the usual chips: red, green, blue, and then a neutral white or the APA102 marker and level.</summary>
/// <remarks>The fourth byte is a type argument, so each loop has only its own work, all in registers.</remarks>
internal sealed class FourByteQuantizer(ColorSettings settings) : Quantizer(settings)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Round(in LightChunk chunk) =>
        PicksLevels ? Round<PickedLevel>(chunk)
        : chunk.Whites > 0 ? Round<OwnWhite>(chunk)
        : ExtractsWhite ? Round<ExtractedWhite>(chunk)
        : Round<Nothing>(chunk);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ChannelSums Round<TFourth>(in LightChunk chunk)
        where TFourth : struct
    {
        ref float planes = ref chunk.Planes[0], thresholds = ref chunk.Thresholds[0];
        ref int output = ref chunk.Output[0];
        Vector4 gains = typeof(TFourth) == typeof(PickedLevel) ? chunk.Gains * TopLevel : chunk.Gains;
        Vector<float> redGain = Vector.Create(gains.X), greenGain = Vector.Create(gains.Y);
        Vector<float> blueGain = Vector.Create(gains.Z), whiteGain = Vector.Create(gains.W);
        Vector<float> redBalance = Vector.Create(LateBalance.X), greenBalance = Vector.Create(LateBalance.Y);
        Vector<float> blueBalance = Vector.Create(LateBalance.Z), whiteBalance = Vector.Create(LateBalance.W);
        Vector<float> levelsPerLight = Vector.Create(LevelsPerLight), one = Vector<float>.One;
        bool measures = Metering != Metering.None;

        // Adding 2^23 leaves a whole number in a float's low bits, which is quicker than converting it.
        var marker = Vector.Create<float>((1 << 23) + Apa102Format.PixelMarker);
        Vector<int> reds = default, greens = default, blues = default, evens = default, odds = default;
        for (int left = chunk.Count; left > 0; left -= Vector<float>.Count)
        {
            Bounds.Assert(chunk.Planes, in planes, LightChunk.Blue + (uint)Vector<float>.Count);
            Bounds.Assert(chunk.Output, in output, (uint)Vector<int>.Count);
            Vector<float> red = Vector.LoadUnsafe(ref planes, LightChunk.Red);
            Vector<float> green = Vector.LoadUnsafe(ref planes, LightChunk.Green);
            Vector<float> blue = Vector.LoadUnsafe(ref planes, LightChunk.Blue);
            Vector<float> threshold = Vector.LoadUnsafe(ref thresholds);
            red *= redGain;
            green *= greenGain;
            blue *= blueGain;
            Vector<int> fourth = default;
            Vector<float> level = default;
            if (typeof(TFourth) == typeof(PickedLevel))
            {
                Vector<float> brightest = Vector.MaxNative(Vector.MaxNative(red, green), blue);
                level = Vector.Truncate(brightest * levelsPerLight) + one;
                Vector<float> share = one / level;
                fourth = (Vector<int>)(level + marker);
                red *= share;
                green *= share;
                blue *= share;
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
                red *= redBalance;
                green *= greenBalance;
                blue *= blueBalance;
                fourth = Rounding.Truncate(white + threshold);
            }

            // One step for each statement, or the JIT would put each channel's steps back to back.
            blue += threshold;
            green += threshold;
            red += threshold;
            Vector<int> b = Rounding.Truncate(blue), g = Rounding.Truncate(green), r = Rounding.Truncate(red);
            planes = ref Unsafe.Add(ref planes, Vector<float>.Count);
            if (typeof(TFourth) == typeof(PickedLevel) && measures)
            {
                Vector<int> levels = Rounding.Truncate(level);
                (reds, greens, blues) = (reds + (r * levels), greens + (g * levels), blues + (b * levels));
            }

            // even: R 0 B 0,  odd: G 0 W 0,  pixels: R G B W
            Vector<int> odd = typeof(TFourth) == typeof(Nothing) ? g : JoinHalves(g, fourth);
            Vector<int> even = JoinHalves(r, b), raisedOdd = odd << 8;
            thresholds = ref Unsafe.Add(ref thresholds, Vector<float>.Count);
            Vector<int> pixels = even | raisedOdd;
            if (typeof(TFourth) != typeof(PickedLevel))
            {
                // A chunk of bytes adds up to less than 2^16, so two channels share each sum.
                (evens, odds) = (evens + even, odds + odd);
            }

            pixels.StoreUnsafe(ref output);
            output = ref Unsafe.Add(ref output, Vector<int>.Count);
        }

        if (typeof(TFourth) == typeof(PickedLevel))
        {
            return new(Vector.Sum(reds), Vector.Sum(greens), Vector.Sum(blues), White: 0);
        }

        int redAndBlue = Vector.Sum(evens), greenAndWhite = Vector.Sum(odds);
        return new((ushort)redAndBlue, (ushort)greenAndWhite, redAndBlue >>> 16, greenAndWhite >>> 16);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<int> JoinHalves(Vector<int> low, Vector<int> high) => AdvSimd.IsSupported
        ? AdvSimd.ShiftLeftAndInsert(low.AsVector128(), high.AsVector128(), 16).AsVector()
        : low | (high << 16);

    private struct Nothing;

    private struct PickedLevel;

    private struct OwnWhite;

    private struct ExtractedWhite;
}
