using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>For the usual chips: red, green, blue, and then white or the APA102 marker and level.</summary>
/// <remarks>The options are type arguments, so each loop has only its own work, and keeps it in registers.</remarks>
internal sealed class FourByteQuantizer(ColorSettings settings, DitherPattern? dither) : Quantizer(settings, dither)
{
    private readonly bool _measures = settings.PowerLimit is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Round(scoped in LightChunk chunk) => Choose<NoPixels>(chunk, ahead: default);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums ReadAndRound(LightReader reader, ref byte pixels, scoped in LightChunk chunk)
    {
        if (chunk.Count < 2 * LightReader.Lead || !reader.CanReadAhead(chunk.Format))
        {
            return base.ReadAndRound(reader, ref pixels, chunk);
        }

        return chunk.Format.BytesPerPixel() == 3
            ? ReadAhead<ThreeColors>(reader, ref pixels, chunk)
            : ReadAhead<ColorsAndAlpha>(reader, ref pixels, chunk);
    }

    /// <summary>Light that is read just ahead and used once can go round the planes of one chunk.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TakesSeveralChunks(LightReader reader, PixelFormat format) =>
        !_measures && reader.CanReadAhead(format);

    /// <summary>Table look-ups use the integer units, so they cost little beside the rounding's vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ChannelSums ReadAhead<TShape>(LightReader reader, ref byte pixels, scoped in LightChunk chunk)
        where TShape : struct, IPixelShape => Choose<TShape>(chunk, reader.ReadEnds<TShape>(ref pixels, chunk));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChannelSums Choose<TAhead>(scoped in LightChunk chunk, scoped in LightTable ahead)
        where TAhead : struct, IPixelShape =>
        PicksLevels ? Choose<TAhead, PickedLevel>(chunk, ahead)
        : TAhead.Channels == 0 && chunk.Format == PixelFormat.Rgbw ? Choose<TAhead, OwnWhite>(chunk, ahead)
        : ExtractsWhite ? Choose<TAhead, ExtractedWhite>(chunk, ahead)
        : Choose<TAhead, Nothing>(chunk, ahead);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ChannelSums Choose<TAhead, TFourth>(scoped in LightChunk chunk, scoped in LightTable ahead)
        where TAhead : struct, IPixelShape
        where TFourth : struct => (Dither is not null, _measures) switch
        {
            (false, false) => Round<TAhead, TFourth, No, No>(chunk, ahead),
            (false, true) => Round<TAhead, TFourth, No, Yes>(chunk, ahead),
            (true, false) => Round<TAhead, TFourth, Yes, No>(chunk, ahead),
            (true, true) => Round<TAhead, TFourth, Yes, Yes>(chunk, ahead),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private ChannelSums Round<TAhead, TFourth, TDithers, TMeasures>(
        scoped in LightChunk chunk, scoped in LightTable ahead)
        where TAhead : struct, IPixelShape
        where TFourth : struct
        where TDithers : struct
        where TMeasures : struct
    {
        LightTable table = ahead;
        ref float planes = ref chunk.Planes;
        ref int output = ref chunk.Output;
        nuint count = (uint)chunk.Count;
        Vector4 gains = typeof(TFourth) == typeof(PickedLevel) ? chunk.Gains * TopLevel : chunk.Gains;
        bool dithers = typeof(TDithers) == typeof(Yes);
        Vector<float> redGain = Vector.Create(gains.X), greenGain = Vector.Create(gains.Y);
        Vector<float> blueGain = Vector.Create(gains.Z), whiteGain = Vector.Create(gains.W);
        Vector<float> redBalance = Vector.Create(LateBalance.X), greenBalance = Vector.Create(LateBalance.Y);
        Vector<float> blueBalance = Vector.Create(LateBalance.Z);
        var levelsPerLight = Vector.Create(LevelsPerLight);
        var half = Vector.Create(0.5f);
        ref int phases = ref dithers ? ref Dither!.GetPhases(chunk.FirstLed) : ref Unsafe.NullRef<int>();
        var framePhase = Vector.Create(dithers ? Dither!.FramePhase : 0);
        Vector<int> reds = default, greens = default, blues = default, whites = default;
        for (nuint i = 0; i < count; i += (uint)Vector<float>.Count)
        {
            if (TAhead.Channels != 0 && i + LightReader.Lead + (uint)Vector<float>.Count <= count)
            {
                table.Read<TAhead>(i + LightReader.Lead);
            }

            nuint place = TAhead.Channels == 0 ? i : i % Batch.Chunk;
            Vector<float> red = Vector.LoadUnsafe(ref planes, place + LightChunk.Red) * redGain;
            Vector<float> green = Vector.LoadUnsafe(ref planes, place + LightChunk.Green) * greenGain;
            Vector<float> blue = Vector.LoadUnsafe(ref planes, place + LightChunk.Blue) * blueGain;
            Vector<float> threshold = dithers ? DitherPattern.GetThresholds(ref phases, i, framePhase) : half;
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
                fourth = ToSteps(Vector.LoadUnsafe(ref planes, place + LightChunk.White) * whiteGain, threshold);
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

        if (typeof(TMeasures) == typeof(No))
        {
            return default;
        }

        if (typeof(TFourth) == typeof(PickedLevel))
        {
            return new(Vector.Sum(reds), Vector.Sum(greens), Vector.Sum(blues), White: 0);
        }

        // A chunk of bytes adds up to less than 2^16, so two channels share each sum across the lanes.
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
