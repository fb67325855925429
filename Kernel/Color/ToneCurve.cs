using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Each channel's gamma and gain. Light is a float in steps of the output, and is rounded once.</summary>
internal sealed class ToneCurve
{
    public const int Values = 256;

    /// <summary>Red, green and blue are 0 to 2. Both whites share this curve.</summary>
    private const int White = 3;

    private readonly float[] _light = new float[(White + 1) * Values];
    private readonly double _red;
    private readonly double _green;
    private readonly double _blue;
    private readonly double _white;

    public ToneCurve(ColorSettings settings)
    {
        LedOptions options = settings.Options;
        double?[] ownGammas = [options.RedGamma, options.GreenGamma, options.BlueGamma, null];
        double[] gammas = Array.ConvertAll(ownGammas, gamma => gamma ?? options.Gamma);
        for (int i = 0; i < _light.Length; i++)
        {
            (int channel, int value) = Math.DivRem(i, Values);
            _light[i] = (float)(settings.FullScale * Math.Pow(value / 255.0, gammas[channel]));
        }

        // The balance corrects the LEDs themselves, so where white is extracted, the quantizer applies it after that.
        Rgb balance = (settings.ExtractsWhite ? null : options.WhiteBalance) ?? new Rgb(255, 255, 255);
        double[] temperature = BlackBody.GetGains(settings.ColorTemperature);
        _red = temperature[0] * balance.R / 255;
        _green = temperature[1] * balance.G / 255;
        _blue = temperature[2] * balance.B / 255;
        _white = settings.ExtractsWhite ? 1 : settings.WhiteStrength;
        IsLinear = Array.TrueForAll(gammas, gamma => gamma == 1);
        IsIdentity = IsLinear && (_red, _green, _blue, _white) == (1, 1, 1, 1);
    }

    /// <summary>Gets whether no channel has a gamma.</summary>
    public bool IsLinear { get; }

    /// <summary>Gets whether no channel has a gamma or a gain.</summary>
    public bool IsIdentity { get; }

    /// <summary>Gives the table of a channel's light, for each 8-bit value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<float> GetLight(int channel) => _light.AsSpan(Math.Min(channel, White) * Values, Values);

    /// <summary>Gives the factors for red, green, blue and white.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 GetGains(double scale) =>
        new((float)(_red * scale), (float)(_green * scale), (float)(_blue * scale), (float)(_white * scale));
}
