using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Rounds a chunk of light to output values, once: after gains, whites, levels and dithering.</summary>
/// <param name="settings">The options.</param>
/// <param name="dither">The thresholds, or null to round to the nearest step.</param>
internal abstract class Quantizer(ColorSettings settings, DitherPattern? dither)
{
    /// <summary>Gets how the output pixels lie in memory. Each is whole 32-bit words.</summary>
    public SourceLayout Output { get; } = new(
        !settings.Order.Has('C') ? "RGBW" : settings.OutputBits > 8 ? "RGBWCX" : "RGBWCXXX", settings.OutputBits);

    protected WhiteLeds Whites { get; } = new(settings);

    protected bool IsWide { get; } = settings.OutputBits > 8;

    protected bool HasCold { get; } = settings.Order.Has('C');

    protected bool ExtractsWhite { get; } = settings.ExtractsWhite;

    protected float FullScale { get; } = settings.FullScale;

    protected bool PicksLevels { get; } = settings.PicksLevels;

    /// <summary>Gets the level of full light. With picked levels, light is counted in steps of level 1.</summary>
    protected int TopLevel { get; } = settings.Setting;

    /// <summary>
    /// Gets the factor from light to its level. A level serves until its value would round past 255, which keeps a fade
    /// from stepping back where the level rises. Both divisors leave room for the error of a float, so nothing can
    /// overflow, and nothing is clamped.
    /// </summary>
    protected float LevelsPerLight { get; } = dither is null ? 1 / 255.49f : 1 / 255.0005f;

    protected DitherPattern? Dither { get; } = dither;

    /// <summary>Gets the gains that wait until white has been extracted, so that it stays pure.</summary>
    protected Vector3 LateBalance { get; } = settings is { ExtractsWhite: true, WhiteBalance: { } white }
        ? new Vector3(white.R, white.G, white.B) / 255
        : Vector3.One;

    public static Quantizer Create(ColorSettings settings, DitherPattern? dither, PowerMeter? meter)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            return new ScalarQuantizer(settings, dither, meter);
        }

        bool isUsualPower = meter is null or { FollowsBrightest: false, SentBits: byte.MaxValue };
        return isUsualPower && settings.OutputBits == 8 && new WhiteLeds(settings).IsOneNeutral
            ? new FourByteQuantizer(settings, dither)
            : new GeneralQuantizer(settings, dither, meter);
    }

    /// <summary>Rounds whole vectors of pixels, and gives their sums if there is a power limit.</summary>
    public abstract ChannelSums Round(scoped in LightChunk chunk);

    /// <summary>Reads the chunk's light from its pixels first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual ChannelSums ReadAndRound(LightReader reader, ref byte pixels, scoped in LightChunk chunk)
    {
        reader.Read(ref pixels, chunk);
        return Round(chunk);
    }

    /// <summary>Tells whether <see cref="ReadAndRound"/> takes up to a batch of whole chunks at once.</summary>
    public virtual bool TakesSeveralChunks(LightReader reader, PixelFormat format) => false;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector<int> ToSteps(Vector<float> light, Vector<float> threshold) =>
        Vector.ConvertToInt32Native(light + threshold);
}
