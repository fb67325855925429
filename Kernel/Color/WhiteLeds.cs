using System.Numerics;

namespace Apa10x;

/// <summary>The white that a chip's one or two white LEDs make together.</summary>
internal sealed class WhiteLeds
{
    /// <summary>Below this a black body has no blue, and no amount of it could be matched against a pixel's.</summary>
    public const double MinKelvins = 2000;

    public const double UsualWarmKelvins = 2700;
    public const double UsualColdKelvins = BlackBody.NeutralKelvins;

    public WhiteLeds(ColorSettings settings)
    {
        double kelvins = settings.WhiteTemperature ?? BlackBody.NeutralKelvins;
        ColdShare = settings.Order.Has('C') ? 1 : 0;
        if (settings.Order.HasTwoWhites)
        {
            double warm = settings.WhiteTemperature ?? UsualWarmKelvins;
            double cold = settings.ColdWhiteTemperature ?? UsualColdKelvins;
            kelvins = Math.Clamp(settings.ColorTemperature, warm, cold);

            // Two whites mix almost linearly in the reciprocal of the temperature.
            ColdShare = (float)(((1 / warm) - (1 / kelvins)) / ((1 / warm) - (1 / cold)));
        }

        double[] gains = BlackBody.GetGains(kelvins);
        Tint = new((float)gains[0], (float)gains[1], (float)gains[2]);
        IsOneNeutral = Tint == Vector3.One && !settings.Order.Has('C');
    }

    /// <summary>Gets the share of a single white that goes to the cold LED.</summary>
    public float ColdShare { get; }

    /// <summary>Gets the red, green and blue that one step of that white stands for.</summary>
    public Vector3 Tint { get; }

    /// <summary>Gets whether there is at most one white, which stands for equal red, green and blue.</summary>
    public bool IsOneNeutral { get; }
}
