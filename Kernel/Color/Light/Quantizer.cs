using System.Numerics;

namespace Apa10x;

/// <summary>Rounds a chunk of light to output values, once: after gains, whites, levels and dithering.</summary>
internal abstract class Quantizer(ColorSettings settings)
{
    /// <summary>Gets how the output pixels lie in memory. Each is padded to a multiple of 32 bits.</summary>
    public SourceLayout Output { get; } = new(
        !settings.Order.Has('C') ? "RGBW" : settings.OutputBits > 8 ? "RGBWCX" : "RGBWCXXX", settings.OutputBits);

    protected bool ExtractsWhite { get; } = settings.ExtractsWhite;

    protected bool PicksLevels { get; } = settings.PicksLevels;

    protected Metering Metering { get; } = settings.Metering;

    /// <summary>Gets the APA102 level of full light. In HD, light is counted in steps of level 1.</summary>
    protected int TopLevel { get; } = settings.GainOrLevel;

    /// <summary>
    /// Gets the factor from light to its APA102 level. The level rises only when the value would round past 255, so a
    /// fade never steps back. Both divisors allow for float error, so no value overflows or needs clamping.
    /// </summary>
    protected float LevelsPerLight { get; } = settings.Dithers ? 1 / 255.0005f : 1 / 255.49f;

    /// <summary>Gets the gains of red, green, blue and white that wait until white has been extracted.</summary>
    protected Vector4 LateBalance { get; } = GetLateBalance(settings);

    public static Quantizer Create(ColorSettings settings)
    {
        if (!Vector.IsHardwareAccelerated)
        {
            return new GeneralQuantizer<OneFloat>(settings);
        }

        bool isUsual = settings.HasByteSteps && settings.Metering != Metering.BrightestColor;
        return isUsual && new WhiteLeds(settings).IsOneNeutral
            ? new FourByteQuantizer(settings)
            : new GeneralQuantizer<FloatVector>(settings);
    }

    /// <summary>Rounds whole vectors of pixels, and gives their sums if there is a power limit.</summary>
    public abstract ChannelSums Round(in LightChunk chunk);

    private static Vector4 GetLateBalance(ColorSettings settings)
    {
        Rgb white = settings.Options.WhiteBalance ?? new Rgb(255, 255, 255);
        Vector3 colors = new Vector3(white.R, white.G, white.B) / 255;
        return settings.ExtractsWhite ? new(colors, (float)settings.WhiteStrength) : Vector4.One;
    }
}
