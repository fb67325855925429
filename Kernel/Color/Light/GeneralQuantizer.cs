using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>For any chip and option: two whites or a tinted one, channels of any width, and any power model.</summary>
/// <remarks>Rounded values stay floats. A chunk's sums are whole numbers under 2^24, so they are exact.</remarks>
internal sealed class GeneralQuantizer<T>(ColorSettings settings) : Quantizer(settings)
    where T : struct, IFloats<T>
{
    private readonly WhiteLeds _whites = new(settings);
    private readonly WhiteMatcher? _matcher = settings.Options.MatchWhite ? new(settings) : null;
    private readonly bool _hasWhite = settings.Order.HasWhite;
    private readonly bool _isWide = settings.OutputBits > 8;

    /// <summary>The output steps in one step of the chip: over 1 if it takes only the top bits of a byte.</summary>
    private readonly float _chipStep = 1 << (settings.OutputBits - settings.Chip.Format.ChannelBits);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ChannelSums Round(in LightChunk chunk)
    {
        ref float planes = ref chunk.Planes[0], thresholds = ref chunk.Thresholds[0];
        Vector4 gains = PicksLevels ? chunk.Gains * TopLevel : chunk.Gains;
        int words = Output.Stride / sizeof(int);
        T redGain = gains.X, greenGain = gains.Y, blueGain = gains.Z;
        T reds = default, greens = default, blues = default, warms = default, colds = default;
        for (nuint i = 0; i < (uint)chunk.Count; i += T.Count)
        {
            Bounds.Assert(chunk.Planes, in Unsafe.Add(ref planes, LightChunk.Blue + i), T.Count);
            T red = T.Load(ref planes, LightChunk.Red + i) * redGain;
            T green = T.Load(ref planes, LightChunk.Green + i) * greenGain;
            T blue = T.Load(ref planes, LightChunk.Blue + i) * blueGain;
            T threshold = T.Load(ref thresholds, i);
            T warm = default, cold = default, level = 1;
            if (PicksLevels)
            {
                level += T.Truncate(T.Max(T.Max(red, green), blue) * LevelsPerLight);
                T share = 1 / level;
                (red, green, blue) = (red * share, green * share, blue * share);
            }
            else if (_hasWhite)
            {
                MixWhites(chunk, i, ref red, ref green, ref blue, out warm, out cold);
                (red, green, blue) = (red * LateBalance.X, green * LateBalance.Y, blue * LateBalance.Z);
                warm = T.Truncate((warm * LateBalance.W) + threshold);
                cold = T.Truncate((cold * LateBalance.W) + threshold);
            }

            red = T.Truncate(red + threshold);
            green = T.Truncate(green + threshold);
            blue = T.Truncate(blue + threshold);
            ref int output = ref Unsafe.Add(ref MemoryMarshal.GetReference(chunk.Output), i * (uint)words);
            Bounds.Assert(chunk.Output, in output, T.Count * (uint)words);
            if (_isWide)
            {
                T.StorePixels(red, green, blue, warm, cold, words, ref output);
            }
            else
            {
                T fourth = PicksLevels ? level + Apa102Format.PixelMarker : warm;
                T.StorePixels(red + (green * 256), blue + (fourth * 256), cold, default, default, words, ref output);
            }

            if (Metering == Metering.None)
            {
                continue;
            }

            if (Metering == Metering.BrightestColor)
            {
                (red, green, blue) = (T.Max(T.Max(red, green), blue), default, default);
            }

            if (_chipStep > 1)
            {
                (red, green, blue, warm, cold) = (Sent(red), Sent(green), Sent(blue), Sent(warm), Sent(cold));
            }

            (reds, greens, blues) = (reds + (red * level), greens + (green * level), blues + (blue * level));
            (warms, colds) = (warms + warm, colds + cold);
        }

        int whites = (int)T.Sum(warms) + (int)T.Sum(colds);
        return new((int)T.Sum(reds), (int)T.Sum(greens), (int)T.Sum(blues), whites);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MixWhites(in LightChunk chunk, nuint i, ref T red, ref T green, ref T blue, out T warm, out T cold)
    {
        if (chunk.Whites == 0 && _matcher is not null)
        {
            _matcher.Extract(ref red, ref green, ref blue, out warm, out cold);
            return;
        }

        warm = chunk.Whites > 0 ? T.Load(ref chunk.Planes[LightChunk.White], i) * chunk.Gains.W
            : ExtractsWhite ? _whites.Extract(ref red, ref green, ref blue)
            : default;
        if (chunk.Whites == 2)
        {
            cold = T.Load(ref chunk.Planes[LightChunk.Cold], i) * chunk.Gains.W;
        }
        else
        {
            cold = warm * _whites.ColdShare;
            warm -= cold;
        }
    }

    /// <summary>Drops the low bits that a narrow chip never gets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Sent(T value) => T.Truncate(value * (1 / _chipStep)) * _chipStep;
}
