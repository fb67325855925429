using System.Numerics;

namespace Apa10x;

/// <summary>Gamma and the channels' gains. Light is counted in output steps as a float, so its 24 bits are rounded only once.</summary>
internal sealed class ToneCurve
{
    private readonly double[] _gains;

    public ToneCurve(LedOptions options)
    {
        Light = [.. Enumerable.Range(0, 256).Select(value => (float)(255 * Math.Pow(value / 255.0, options.Gamma)))];
        double[] temperature = BlackBody.GetGains(options.ColorTemperature ?? BlackBody.NeutralKelvins);

        // The balance corrects the three colour LEDs, so where white is extracted, it comes after that.
        Rgb balance = (options.ExtractWhite ? null : options.WhiteBalance) ?? new Rgb(255, 255, 255);
        _gains = [temperature[0] * balance.R / 255, temperature[1] * balance.G / 255, temperature[2] * balance.B / 255];
        IsIdentity = options.Gamma == 1 && _gains.All(gain => gain == 1);
    }

    /// <summary>Gets the light of each 8-bit value, from 0 to 255.</summary>
    public float[] Light { get; }

    public bool IsIdentity { get; }

    /// <summary>Gives the factors for red, green, blue and white.</summary>
    public Vector4 GetGains(double scale) => new((float)(_gains[0] * scale), (float)(_gains[1] * scale), (float)(_gains[2] * scale), (float)scale);
}
