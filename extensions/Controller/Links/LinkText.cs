using Apa10x.Dpi;

namespace Apa10x.Links;

/// <summary>The lines that sum up a waveform and a frame.</summary>
internal static class LinkText
{
    public static string Margin(double nanoseconds) =>
        Digits.Keeping(nanoseconds, margin => margin is >= 0 and < TimingSolver.SafeMarginNs, padded: true);

    /// <param name="encoder">The plan.</param>
    /// <param name="chips">The chips on the line, where they are not just the encoder's.</param>
    public static string Headline(LedEncoder encoder, string? chips = null)
    {
        string line = encoder.Waveform is { Symbols: var symbols } wave
            ? $"{symbols.Slots} slots, zero {symbols.Zero}, one {symbols.One}, margin {Margin(wave.MarginNs)} ns"
            : "clock and data, so no pulse has a window";
        return $"{chips ?? encoder.ChipInfo.Name} at {encoder.Clock}: {line}";
    }

    public static string Headline(DpiPlan plan, string? chips = null) =>
        $"{chips ?? plan.Request.Encoder.ChipInfo.Name} on DPI at {SpiClock.Format(plan.Mode.ClockHz)}: "
        + $"{plan.Waveform}, margin {Margin(plan.Waveform.MarginNs)} ns";

    /// <summary>Gives a line for all the waveforms, and one for the frame.</summary>
    public static string[] Describe(InstallationPlan plan, IReadOnlyList<Link> links) =>
    [
        string.Join("; ", links.Select(link => link.Headline).Distinct()),
        links is [SpiLink only]
            ? StripFrame(plan.PixelCount, plan.LedCount, only.FrameLength, only.MaxFrameRate)
            : LaneFrame([.. plan.Outputs.Select(output => output.LedCount)], links.Min(link => link.MaxFrameRate)),
    ];

    public static string StripFrame(int pixels, int leds, int bytes, double frameRate)
    {
        string count = leds == pixels ? $"{pixels} pixels" : $"{pixels} pixels on {leds} LEDs";
        return $"{count}: {bytes} bytes, {Pace(frameRate)}";
    }

    public static string LaneFrame(IReadOnlyList<int> lanes, double frameRate)
    {
        string count = lanes.Count == 1 ? "1 lane" : $"{lanes.Count} lanes";
        string length = lanes.Min() == lanes.Max() ? $"{lanes.Max()}" : $"{lanes.Min()} to {lanes.Max()}";
        return $"{lanes.Sum()} pixels in {count} of {length}: {Pace(frameRate)}";
    }

    private static string Pace(double frameRate) =>
        FormattableString.Invariant($"{1000 / frameRate:0.00} ms, at most {Digits.AtMost(frameRate)} frames a second");
}
