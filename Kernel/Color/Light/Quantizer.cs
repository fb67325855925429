using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Rounds a chunk of light to output values, once: after the gains, the whites, levels and dithering.</summary>
/// <param name="settings">The options.</param>
/// <param name="dither">The thresholds, or null to round to the nearest step.</param>
internal abstract class Quantizer(ColorSettings settings, DitherPattern? dither)
{
    /// <summary>Gets how the output pixels lie in memory. Each is whole 32-bit words.</summary>
    public abstract SourceLayout Output { get; }

    protected DitherPattern? Dither { get; } = dither;

    /// <summary>Gets the gains that wait until white has been extracted, so that it stays pure.</summary>
    protected Vector3 LateBalance { get; } = settings is { ExtractsWhite: true, WhiteBalance: { } white }
        ? new Vector3(white.R, white.G, white.B) / 255
        : Vector3.One;

    public static Quantizer Create(ColorSettings settings, DitherPattern? dither, PowerMeter? meter)
    {
        var whites = new WhiteLeds(settings);
        bool isUsualPower = meter is null or { FollowsBrightest: false, SentBits: byte.MaxValue };
        bool isUsual = settings.OutputBits == 8 && !settings.Order.Has('C') && whites.Tint == Vector3.One && isUsualPower;
        return isUsual ? new FourByteQuantizer(settings, dither) : new GeneralQuantizer(settings, dither, whites, meter);
    }

    /// <summary>Rounds whole vectors of pixels, and gives their sums if there is a power limit.</summary>
    /// <param name="planes">The light, as <see cref="LightPlanes"/> has read it.</param>
    /// <param name="format">The format from which it was read, which tells the whites that it has.</param>
    /// <param name="gains">The factors for red, green, blue and white.</param>
    /// <param name="first">The chunk's first LED.</param>
    /// <param name="count">Its LEDs.</param>
    /// <param name="output">Receives the pixels.</param>
    public abstract ChannelSums Round(
        ref float planes, PixelFormat format, Vector4 gains, int first, int count, ref int output);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static Vector<int> ToSteps(Vector<float> light, Vector<float> threshold) =>
        Vector.ConvertToInt32Native(light + threshold);
}
