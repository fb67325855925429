using static System.FormattableString;

namespace Apa10x;

/// <summary>Refuses options that are out of range, or that the chip would silently ignore.</summary>
internal static class OptionRules
{
    public static void Check(ChipInfo chip, LedOptions options)
    {
        ChannelOrder order = ChannelRules.ResolveOrder(chip, options.Order, options.Channels);
        CheckSuitability(chip, order, options);
        ChannelRules.CheckGain(chip, options.Gain);
        Require.InRange(options.ClockHz ?? 1, 1, int.MaxValue, nameof(options.ClockHz));
        Require.InRange(options.Level ?? 0, 0, chip.Format.MaxLevel ?? 0, nameof(options.Level));
        Require.InRange(options.KeepAliveMilliseconds ?? 0, 0, int.MaxValue, nameof(options.KeepAliveMilliseconds));
        Require.Defined(options.EndFrame, nameof(options.EndFrame));
        CheckGamma(options.Gamma, nameof(options.Gamma));
        CheckGamma(options.RedGamma, nameof(options.RedGamma));
        CheckGamma(options.GreenGamma, nameof(options.GreenGamma));
        CheckGamma(options.BlueGamma, nameof(options.BlueGamma));
        Require.InRange(options.WhiteStrength ?? 1, 0, 1, nameof(options.WhiteStrength));
        CheckKelvins(options.ColorTemperature, BlackBody.MinKelvins, nameof(options.ColorTemperature));
        CheckWhites(order, options);
        CheckLimit(chip, options);
        CheckRuns(options.OrderRuns, nameof(options.OrderRuns));
    }

    /// <summary>Refuses a power limit whose currents cannot be the real ones, since it would not hold.</summary>
    private static void CheckLimit(ChipInfo chip, LedOptions options)
    {
        if (options.PowerLimit is not { } limit)
        {
            return;
        }

        bool hasWhite = ChannelRules.ResolveOrder(chip, options.Order, options.Channels).HasWhite;
        limit.Validate(hasWhite);
        if (chip.Format.Gain is { Milliamps: null } gains && options.Gain > gains.Default)
        {
            Require.That(
                !limit.ListCurrents(hasWhite).Contains(null),
                $"No table of currents is known for {chip.Name}, so a power limit cannot hold above its default "
                + $"`Gain` of {gains.Default}. Measure each channel's current, and give it with the limit.",
                nameof(options.Gain));
        }
    }

    private static void CheckSuitability(ChipInfo chip, ChannelOrder order, LedOptions options)
    {
        string subject = order.PixelFormat == chip.Format.Order.PixelFormat ? chip.Name : $"the order {order}";
        void Needs(bool isSuitable, string chips, params ReadOnlySpan<(string Name, bool IsSet)> settings)
        {
            foreach ((string name, bool isSet) in settings)
            {
                string refusal = $"`{name}` is only for {chips}, which {subject} is not. Leave it out.";
                Require.That(isSuitable || !isSet, refusal, name);
            }
        }

        Needs(
            chip.Timing is not null,
            "a one-wire chip",
            (nameof(options.Slots), options.Slots is not null),
            (nameof(options.Timing), options.Timing is not null),
            (nameof(options.Symbols), options.Symbols is not null),
            (nameof(options.AcceptTimingViolations), options.AcceptTimingViolations),
            (nameof(options.ResetMicroseconds), options.ResetMicroseconds is not null),
            (nameof(options.Invert), options.Invert));
        Needs(
            chip.Format.MaxLevel is not null,
            "a chip of the APA102 family",
            (nameof(options.Level), options.Level is not null),
            (nameof(options.EndFrame), options.EndFrame != EndFrame.Zeros),
            (nameof(options.HighDynamicRange), options.HighDynamicRange));
        Needs(
            order.HasWhite,
            "a four-channel chip, or another with a white",
            (nameof(options.ExtractWhite), options.ExtractWhite),
            (nameof(options.WhiteStrength), options.WhiteStrength is not null),
            (nameof(options.WhiteTemperature), options.WhiteTemperature is not null));
        Needs(
            order.HasTwoWhites,
            "a chip with a warm and a cold white",
            (nameof(options.MatchWhite), options.MatchWhite),
            (nameof(options.ColdWhiteTemperature), options.ColdWhiteTemperature is not null));
        Needs(
            chip.PixelFormat != PixelFormat.White,
            "a colour chip",
            (nameof(options.RedGamma), options.RedGamma is not null),
            (nameof(options.GreenGamma), options.GreenGamma is not null),
            (nameof(options.BlueGamma), options.BlueGamma is not null),
            (nameof(options.WhiteBalance), options.WhiteBalance is not null),
            (nameof(options.ColorTemperature), options.ColorTemperature is not null));
        Needs(
            !order.HasWhite,
            "a chain with no white in its order",
            (nameof(options.HighDynamicRange), options.HighDynamicRange));
    }

    private static void CheckGamma(double? gamma, string name) => Require.InRange(gamma ?? 1, 0.1, 10, name);

    private static void CheckKelvins(double? kelvins, double least, string name) =>
        Require.InRange(kelvins ?? least, least, BlackBody.MaxKelvins, name);

    private static void CheckWhites(ChannelOrder order, LedOptions options)
    {
        const string Warm = nameof(options.WhiteTemperature), Cold = nameof(options.ColdWhiteTemperature);
        CheckKelvins(options.WhiteTemperature, WhiteLeds.MinKelvins, Warm);
        CheckKelvins(options.ColdWhiteTemperature, WhiteLeds.MinKelvins, Cold);
        double warm = options.WhiteTemperature ?? WhiteLeds.UsualWarmKelvins;
        double cold = options.ColdWhiteTemperature ?? WhiteLeds.UsualColdKelvins;
        Require.That(
            !order.HasTwoWhites || warm < cold,
            Invariant($"The warm white is {warm} K and the cold one {cold} K. Give a `{Warm}` under `{Cold}`."),
            Warm);
        Require.That(
            order.HasTwoWhites || options.WhiteTemperature is null || options.ExtractWhite,
            $"With one white, `{Warm}` only steers `ExtractWhite`. Set that too.",
            Warm);
    }

    private static void CheckRuns(IReadOnlyList<OrderRun> runs, string name)
    {
        ArgumentNullException.ThrowIfNull(runs, name);
        int previous = -1;
        foreach (OrderRun run in runs)
        {
            Require.Defined(run.Order, name);
            Require.That(
                run.FirstPixel > previous,
                $"`{name}` has a run from pixel {run.FirstPixel}. List them in rising order, from pixel 0 or later.",
                name);
            previous = run.FirstPixel;
        }
    }
}
