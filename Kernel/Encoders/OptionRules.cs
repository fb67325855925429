namespace Apa10x;

/// <summary>Refuses options that are out of range, or that the chip would silently ignore.</summary>
internal static class OptionRules
{
    public static void Check(ChipInfo chip, LedOptions options)
    {
        void Needs(bool isSuitable, string chips, params ReadOnlySpan<(string Name, bool IsSet)> settings)
        {
            foreach ((string name, bool isSet) in settings)
            {
                if (isSet && !isSuitable)
                {
                    throw new ArgumentException($"{name} is only for {chips}, which {chip.Name} is not. Leave it out.", name);
                }
            }
        }

        Needs(
            chip.Protocol == ChipProtocol.OneWire,
            "a one-wire chip",
            (nameof(options.Slots), options.Slots is not null),
            (nameof(options.Timing), options.Timing is not null),
            (nameof(options.Symbols), options.Symbols is not null),
            (nameof(options.AcceptTimingViolations), options.AcceptTimingViolations),
            (nameof(options.ResetMicroseconds), options.ResetMicroseconds is not null),
            (nameof(options.Invert), options.Invert));
        Needs(
            chip.Protocol == ChipProtocol.Apa102,
            "a chip of the APA102 family",
            (nameof(options.Level), options.Level is not null),
            (nameof(options.EndFrame), options.EndFrame != EndFrame.Zeros),
            (nameof(options.HighDynamicRange), options.HighDynamicRange));
        Needs(chip.PixelFormat == PixelFormat.Rgbw, "a four-channel chip", (nameof(options.ExtractWhite), options.ExtractWhite));
        Needs(
            chip.PixelFormat != PixelFormat.White,
            "a colour chip",
            (nameof(options.WhiteBalance), options.WhiteBalance is not null),
            (nameof(options.ColorTemperature), options.ColorTemperature is not null));

        Require.InRange(options.ClockHz ?? 1, 1, int.MaxValue, nameof(options.ClockHz));
        Require.Defined(options.Order ?? chip.Order, nameof(options.Order));
        Require.InRange(options.Level ?? 0, 0, Apa102Frame.MaxLevel, nameof(options.Level));
        Require.Defined(options.EndFrame, nameof(options.EndFrame));
        Require.InRange(options.Gamma, 0.1, 10, nameof(options.Gamma));
        Require.InRange(options.ColorTemperature ?? BlackBody.NeutralKelvins, BlackBody.MinKelvins, BlackBody.MaxKelvins, nameof(options.ColorTemperature));
        options.PowerLimit?.Validate();
        CheckRuns(options.OrderRuns, nameof(options.OrderRuns));
    }

    private static void CheckRuns(IReadOnlyList<OrderRun> runs, string name)
    {
        ArgumentNullException.ThrowIfNull(runs, name);
        int previous = -1;
        foreach (OrderRun run in runs)
        {
            Require.Defined(run.Order, name);
            previous = run.FirstPixel > previous
                ? run.FirstPixel
                : throw new ArgumentException($"{name} has a run from pixel {run.FirstPixel}. List the runs in rising order, from pixel 0 or later.", name);
        }
    }
}
