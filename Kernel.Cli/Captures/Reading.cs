namespace Apa10x.Cli.Captures;

/// <summary>How a recording was read, in words, and what makes that reading doubtful.</summary>
internal sealed record Reading(string Method, List<string> Warnings)
{
    public static Reading Of(CaptureSummary summary, FrameReport report)
    {
        (StripWires wires, SamplingResolution resolution, long guessedBits) = summary;
        string clock = wires.Clock is null ? "" : $" and clock {wires.Clock.Name}";
        string grid = resolution.GridRateHz is double rate
            ? $", since the time stamps lie on the grid of {SampleRate.Describe(rate)}"
            : "";
        List<string> warnings = [];
        if (guessedBits > 0)
        {
            warnings.Add($"{guessedBits} bits may be wrong: with samples {resolution.Nanoseconds:0.###} ns apart, "
                + "their pulses suit both a zero and a one. Capture at 20 MHz or more.");
        }

        if (report.Violations > 0 && resolution.PossibleRateHz is double possible)
        {
            warnings.Add("The times were taken as exact. If an analyser sampled them, give its rate; "
                + $"--sample-rate {SampleRate.Describe(possible)} fits the time stamps.");
        }

        string allowance = $"allowing {resolution.Nanoseconds:0.###} ns for sampling{grid}";
        return new($"signal {wires.Data.Name}{clock}, {allowance}", warnings);
    }
}
