using Apa10x.Dpi;

namespace Apa10x.Cli.Output;

/// <summary>The lines that sum up lanes.</summary>
internal static class LaneText
{
    public static string Headline(DpiPlan plan) =>
        $"{plan.Request.Encoder.ChipInfo} on DPI at {SpiClock.Format(plan.Mode.ClockHz)}: {plan.Waveform}, "
        + $"margin {PulseTable.Margin(plan.Waveform.MarginNs)} ns";

    public static string FrameLine(IReadOnlyList<int> lanes, double frameRate)
    {
        string count = lanes.Count == 1 ? "1 lane" : $"{lanes.Count} lanes";
        string length = lanes.Min() == lanes.Max() ? $"{lanes.Max()}" : $"{lanes.Min()} to {lanes.Max()}";
        return $"{lanes.Sum()} pixels in {count} of {length}: "
            + $"{1000 / frameRate:0.00} ms, at most {Digits.AtMost(frameRate)} frames a second";
    }
}
