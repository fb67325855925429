using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The white that a chip's one or two white LEDs make together, at the colour temperature.</summary>
internal sealed class WhiteLeds
{
    /// <summary>Below this a black body has no blue, and no amount of it could be matched against a pixel's.</summary>
    public const double MinKelvins = 2000;

    public const double UsualWarmKelvins = 2700;
    public const double UsualColdKelvins = BlackBody.NeutralKelvins;

    /// <summary>The red, green and blue that one step of that white stands for.</summary>
    private readonly Vector3 _tint;

    private readonly Vector3 _inverseTint;
    private readonly float _fullScale;

    public WhiteLeds(ColorSettings settings)
    {
        double kelvins = settings.Options.WhiteTemperature ?? BlackBody.NeutralKelvins;
        ColdShare = settings.Order.Has('C') ? 1 : 0;
        if (settings.Order.HasTwoWhites)
        {
            (double warm, double cold) = GetKelvins(settings.Options);
            kelvins = Math.Clamp(settings.ColorTemperature, warm, cold);

            // Two whites mix almost linearly in the reciprocal of the temperature.
            ColdShare = (float)(((1 / warm) - (1 / kelvins)) / ((1 / warm) - (1 / cold)));
        }

        _tint = GetTint(kelvins);
        (_inverseTint, _fullScale) = (Vector3.One / _tint, settings.FullScale);
        IsOneNeutral = _tint == Vector3.One && !settings.Order.Has('C');
    }

    /// <summary>Gets the share of a single white that goes to the cold LED.</summary>
    public float ColdShare { get; }

    /// <summary>Gets whether there is at most one white, which stands for equal red, green and blue.</summary>
    public bool IsOneNeutral { get; }

    /// <summary>Gives the temperatures of a chip's two whites.</summary>
    public static (double Warm, double Cold) GetKelvins(LedOptions options) =>
        (options.WhiteTemperature ?? UsualWarmKelvins, options.ColdWhiteTemperature ?? UsualColdKelvins);

    public static Vector3 GetTint(double kelvins)
    {
        double[] gains = BlackBody.GetGains(kelvins);
        return new((float)gains[0], (float)gains[1], (float)gains[2]);
    }

    /// <summary>Subtracts as much of this white as fits under all three colours, and gives that amount.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Extract<T>(ref T red, ref T green, ref T blue)
        where T : struct, IFloats<T>
    {
        T white = T.Min(T.Min(red * _inverseTint.X, green * _inverseTint.Y), blue * _inverseTint.Z);
        white = T.Min(white, _fullScale);
        (red, green, blue) = (red - (white * _tint.X), green - (white * _tint.Y), blue - (white * _tint.Z));
        return white;
    }
}
