using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Gamma and the channels' gains. Light is a float in output steps, so its 24 bits are rounded once.</summary>
internal sealed class ToneCurve
{
    public const int Values = 256;

    private readonly double _red;
    private readonly double _green;
    private readonly double _blue;

    public ToneCurve(ColorSettings settings)
    {
        double ToLight(int value) => settings.FullScale * Math.Pow(value / 255.0, settings.Gamma);
        Light = [.. Enumerable.Range(0, Values).Select(value => (float)ToLight(value))];

        // The balance corrects the three colour LEDs, so where white is extracted, it comes after that.
        Rgb balance = (settings.ExtractsWhite ? null : settings.WhiteBalance) ?? new Rgb(255, 255, 255);
        double[] temperature = BlackBody.GetGains(settings.ColorTemperature);
        _red = temperature[0] * balance.R / 255;
        _green = temperature[1] * balance.G / 255;
        _blue = temperature[2] * balance.B / 255;
        IsLinear = settings.Gamma == 1;
        IsIdentity = IsLinear && (_red, _green, _blue) == (1, 1, 1);
    }

    /// <summary>Gets the light of each 8-bit value.</summary>
    public float[] Light { get; }

    public bool IsLinear { get; }

    public bool IsIdentity { get; }

    /// <summary>Gives the factors for red, green, blue and white.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector4 GetGains(double scale) =>
        new((float)(_red * scale), (float)(_green * scale), (float)(_blue * scale), (float)scale);
}
