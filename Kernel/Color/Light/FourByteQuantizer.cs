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
    public override ChannelSums Round(scoped in LightChunk chunk) =>
        chunk.Whites > 0 ? Choose<NoPixels, OwnWhite>(chunk, ahead: default) : Choose<NoPixels>(chunk, ahead: default);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums ReadAndRound(
        LightReader reader, ref byte pixels, PixelFormat format, scoped in LightChunk chunk)
    {
        if (!reader.NeedsOnlyGamma(format) || !GammaLookUp.CanReadAhead(chunk.Count))
        {
            return base.ReadAndRound(reader, ref pixels, format, chunk);
        }

        var ahead = new GammaLookUp(reader.GammaTables, ref pixels, format);
        return format.BytesPerPixel() == 3 ? Choose<ThreeColors>(chunk, ahead) : Choose<ColorsAndAlpha>(chunk, ahead);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChannelSums Choose<TAhead>(scoped in LightChunk chunk, scoped in GammaLookUp ahead)
        where TAhead : struct, IPixelShape =>
        PicksLevels ? Choose<TAhead, PickedLevel>(chunk, ahead)
        : ExtractsWhite ? Choose<TAhead, ExtractedWhite>(chunk, ahead)
        : Choose<TAhead, Nothing>(chunk, ahead);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChannelSums Choose<TAhead, TFourth>(scoped in LightChunk chunk, scoped in GammaLookUp ahead)
        where TAhead : struct, IPixelShape
        where TFourth : struct =>
        measures ? Round<TAhead, TFourth, Yes>(chunk, ahead) : Round<TAhead, TFourth, No>(chunk, ahead);

    /// <remarks>
    /// Unless <typeparamref name="TAhead"/> is <see cref="NoPixels"/>, it also looks up the light of later pixels. That
    /// is integer work, and it stands where the vector work has to wait for a result.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ChannelSums Round<TAhead, TFourth, TMeasures>(scoped in LightChunk chunk, scoped in GammaLookUp lookUp)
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
        Vector<int> reds = default, greens = default, blues = default, whites = default;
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
            Vector<int> top = (typeof(TFourth) == typeof(PickedLevel) ? fourth | marker : fourth) << 24;
            Vector<int> b = Rounding.Truncate(blue), g = Rounding.Truncate(green), r = Rounding.Truncate(red);
            Vector<int> high = b << 16, low = g << 8;
            planes = ref Unsafe.Add(ref planes, Vector<float>.Count);
            high = typeof(TFourth) == typeof(Nothing) ? high : high | top;
            low |= r;
            thresholds = ref Unsafe.Add(ref thresholds, Vector<float>.Count);
            Vector<int> pixels = low | high;
            if (typeof(TMeasures) == typeof(Yes) && typeof(TFourth) == typeof(PickedLevel))
            {
                (r, g, b) = (r * fourth, g * fourth, b * fourth);
            }
            else if (typeof(TMeasures) == typeof(Yes) && typeof(TFourth) != typeof(Nothing))
            {
                whites += fourth;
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
