using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Rounds a chunk of light to output values, once: after gains, whites, levels and dithering.</summary>
internal abstract class Quantizer(ColorSettings settings)
{
    /// <summary>Gets how the output pixels lie in memory. Each is whole 32-bit words.</summary>
    public SourceLayout Output { get; } = new(
        !settings.Order.Has('C') ? "RGBW" : settings.OutputBits > 8 ? "RGBWCX" : "RGBWCXXX", settings.OutputBits);

    protected bool ExtractsWhite { get; } = settings.ExtractsWhite;

    protected bool PicksLevels { get; } = settings.PicksLevels;

    /// <summary>Gets the APA102 level of full light. In HD, light is counted in steps of level 1.</summary>
    protected int TopLevel { get; } = settings.Setting;

    /// <summary>
    /// Gets the factor from light to its APA102 level. The level rises only when the value would round past 255, so a
    /// fade never steps back. Both divisors allow for float error, so no value overflows or needs clamping.
    /// </summary>
    protected float LevelsPerLight { get; } = settings.Dithers ? 1 / 255.0005f : 1 / 255.49f;

    public static Quantizer Create(ColorSettings settings, PowerMeter? meter)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            return new GeneralQuantizer<OneFloat>(settings, meter);
        }

        bool isUsualPower = meter is null or { FollowsBrightest: false, SentBits: byte.MaxValue };
        return isUsualPower && settings.OutputBits == 8 && new WhiteLeds(settings).IsOneNeutral
            ? new FourByteQuantizer(settings, measures: meter is not null)
            : new GeneralQuantizer<FloatVector>(settings, meter);
    }

    /// <summary>Rounds whole vectors of pixels, and adds them up if there is a power limit.</summary>
    public abstract void Round(scoped in LightChunk chunk, out ChannelSums sums);

    /// <summary>Reads the chunk's light from its pixels, and rounds it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public virtual void ReadAndRound(
        LightReader reader, ref byte pixels, PixelFormat format, scoped in LightChunk chunk, out ChannelSums sums)
    {
        reader.Read(ref pixels, format, chunk);
        Round(chunk, out sums);
    }

    /// <summary>Gives the gains of red, green, blue and white that wait until white has been extracted.</summary>
    protected static Vector4 GetLateBalance(ColorSettings settings)
    {
        Rgb white = settings.WhiteBalance ?? new Rgb(255, 255, 255);
        Vector3 colors = new Vector3(white.R, white.G, white.B) / 255;
        return settings.ExtractsWhite ? new(colors, (float)settings.WhiteStrength) : Vector4.One;
    }
}
