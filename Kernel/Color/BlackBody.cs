namespace Apa10x;

/// <summary>The colour of a glowing body, as gains for linear red, green and blue.</summary>
internal static class BlackBody
{
    public const double MinKelvins = 1000;
    public const double MaxKelvins = 15_000;
    public const double NeutralKelvins = 6500;

    /// <summary>Gives gains that are all 1 at the neutral temperature, and whose largest is 1 at any other.</summary>
    public static double[] GetGains(double kelvins)
    {
        double[] neutral = ToLinearRgb(NeutralKelvins);
        double[] gains = [.. ToLinearRgb(kelvins).Select((value, channel) => Math.Max(0, value / neutral[channel]))];
        double largest = gains.Max();
        return [.. gains.Select(gain => gain / largest)];
    }

    private static double[] ToLinearRgb(double kelvins)
    {
        // Krystek's 1985 fit of the Planckian locus in CIE 1960 (u, v), which holds from 1,000 to 15,000 K.
        double Quadratic(double a, double b, double c) => a + (b * kelvins) + (c * kelvins * kelvins);
        double u = Quadratic(0.860117757, 1.54118254e-4, 1.28641212e-7) / Quadratic(1, 8.42420235e-4, 7.08145163e-7);
        double v = Quadratic(0.317398726, 4.22806245e-5, 4.20481691e-8) / Quadratic(1, -2.89741816e-5, 1.61456053e-7);

        // XYZ with Y = 1, then the sRGB primaries.
        double x = 1.5 * u / v;
        double z = (4 - u - (10 * v)) / (2 * v);
        double red = (3.2406 * x) - 1.5372 - (0.4986 * z);
        double green = (-0.9689 * x) + 1.8758 + (0.0415 * z);
        double blue = (0.0557 * x) - 0.2040 + (1.0570 * z);
        return [red, green, blue];
    }
}
