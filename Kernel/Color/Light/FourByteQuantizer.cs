using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For the usual chips: red, green, blue, and then a neutral white or the APA102 marker and level.</summary>
/// <remarks>
/// The options are type arguments, so each loop has only its own work, and keeps it in registers.
/// </remarks>
internal sealed class FourByteQuantizer(ColorSettings settings, bool measures) : Quantizer(settings)
{
    private readonly Vector4 _lateBalance = GetLateBalance(settings);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Round(scoped in LightChunk chunk, out ChannelSums sums) =>
        Choose<NoPixels>(chunk, ahead: default, out sums);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void ReadAndRound(
        LightReader reader, ref byte pixels, PixelFormat format, scoped in LightChunk chunk, out ChannelSums sums)
    {
        if (!reader.NeedsOnlyGamma(format) || !GammaLookUp.CanReadAhead(chunk.Count))
        {
            base.ReadAndRound(reader, ref pixels, format, chunk, out sums);
            return;
        }

        var ahead = new GammaLookUp(reader.GammaTables, ref pixels, format);
        if (format.BytesPerPixel() == 3)
        {
            Choose<ThreeColors>(chunk, ahead, out sums);
        }
        else
        {
            Choose<ColorsAndAlpha>(chunk, ahead, out sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose<TAhead>(scoped in LightChunk chunk, scoped in GammaLookUp ahead, out ChannelSums sums)
        where TAhead : struct, IPixelShape
    {
        if (PicksLevels)
        {
            Choose<TAhead, PickedLevel>(chunk, ahead, out sums);
        }
        else if (TAhead.Channels == 0 && chunk.Whites > 0)
        {
            Choose<TAhead, OwnWhite>(chunk, ahead, out sums);
        }
        else if (ExtractsWhite)
        {
            Choose<TAhead, ExtractedWhite>(chunk, ahead, out sums);
        }
        else
        {
            Choose<TAhead, Nothing>(chunk, ahead, out sums);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose<TAhead, TFourth>(
        scoped in LightChunk chunk, scoped in GammaLookUp ahead, out ChannelSums sums)
        where TAhead : struct, IPixelShape
        where TFourth : struct
    {
        if (measures)
        {
            Round<TAhead, TFourth, Yes>(chunk, ahead, out sums);
        }
        else
        {
            Round<TAhead, TFourth, No>(chunk, ahead, out sums);
        }
    }

    /// <remarks>
    /// Unless <typeparamref name="TAhead"/> is <see cref="NoPixels"/>, it also looks up the light of later pixels. That
    /// is integer work, placed where the vector work has to wait for a result.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Round<TAhead, TFourth, TMeasures>(
        scoped in LightChunk chunk, scoped in GammaLookUp lookUp, out ChannelSums sums)
        where TAhead : struct, IPixelShape
        where TFourth : struct
        where TMeasures : struct
    {
        GammaLookUp ahead = lookUp;
        if (TAhead.Channels != 0)
        {
            ahead.ReadLead<TAhead>(ref chunk.Planes);
        }

        ref float planes = ref chunk.Planes, thresholds = ref chunk.Thresholds;
        ref int output = ref chunk.Output;
        Vector4 gains = typeof(TFourth) == typeof(PickedLevel) ? chunk.Gains * TopLevel : chunk.Gains;
        Vector<float> redGain = Vector.Create(gains.X), greenGain = Vector.Create(gains.Y);
        Vector<float> blueGain = Vector.Create(gains.Z), whiteGain = Vector.Create(gains.W);
        Vector<float> redBalance = Vector.Create(_lateBalance.X), greenBalance = Vector.Create(_lateBalance.Y);
        Vector<float> blueBalance = Vector.Create(_lateBalance.Z), whiteBalance = Vector.Create(_lateBalance.W);
        Vector<float> levelsPerLight = Vector.Create(LevelsPerLight), one = Vector<float>.One;
        var marker = Vector.Create<int>(Apa102Format.PixelMarker);
        Vector<int> reds = default, greens = default, blues = default, evens = default, odds = default;
        for (int left = chunk.Count; left > 0; left -= Vector<float>.Count)
        {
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
            }

            Vector<float> share = typeof(TFourth) == typeof(PickedLevel) ? one / level : one;
            if (TAhead.Channels != 0 && left > GammaLookUp.Lead)
            {
                ahead.ReadNext<TAhead>(ref Unsafe.Add(ref planes, GammaLookUp.Lead));
            }

            if (typeof(TFourth) == typeof(PickedLevel))
            {
                fourth = Rounding.Truncate(level);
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
            Vector<int> top = (typeof(TFourth) == typeof(PickedLevel) ? fourth | marker : fourth) << 16;
            Vector<int> b = Rounding.Truncate(blue), g = Rounding.Truncate(green), r = Rounding.Truncate(red);
            planes = ref Unsafe.Add(ref planes, Vector<float>.Count);

            // even: R 0 B 0,  odd: G 0 W 0,  pixels: R G B W
            Vector<int> odd = typeof(TFourth) == typeof(Nothing) ? g : g | top;
            Vector<int> even = r | (b << 16), raisedOdd = odd << 8;
            thresholds = ref Unsafe.Add(ref thresholds, Vector<float>.Count);
            Vector<int> pixels = even | raisedOdd;
            if (typeof(TMeasures) == typeof(Yes) && typeof(TFourth) == typeof(PickedLevel))
            {
                (reds, greens, blues) = (reds + (r * fourth), greens + (g * fourth), blues + (b * fourth));
            }
            else if (typeof(TMeasures) == typeof(Yes))
            {
                // A chunk of bytes adds up to less than 2^16, so two channels share each sum.
                (evens, odds) = (evens + even, odds + odd);
            }

            pixels.StoreUnsafe(ref output);
            output = ref Unsafe.Add(ref output, Vector<int>.Count);
        }

        if (typeof(TMeasures) == typeof(No))
        {
            sums = default;
        }
        else if (typeof(TFourth) == typeof(PickedLevel))
        {
            sums = new(Vector.Sum(reds), Vector.Sum(greens), Vector.Sum(blues), White: 0);
        }
        else
        {
            int redAndBlue = Vector.Sum(evens), greenAndWhite = Vector.Sum(odds);
            sums = new((ushort)redAndBlue, (ushort)greenAndWhite, redAndBlue >>> 16, greenAndWhite >>> 16);
        }
    }

    private struct Yes;

    private struct No;

    private struct Nothing;

    private struct PickedLevel;

    private struct OwnWhite;

    private struct ExtractedWhite;
}
