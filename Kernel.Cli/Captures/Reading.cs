namespace Apa10x.Cli.Captures;

/// <summary>How a recording was read, in words, and what makes that reading doubtful.</summary>
/// <param name="Method">What was read, and how exactly.</param>
/// <param name="Warning">Why bits may be wrong.</param>
/// <param name="Excuse">Why violations, if there are any, may not be real.</param>
internal sealed record Reading(string Method, string? Warning = null, string? Excuse = null)
{
    public static Reading Of(StripWires wires, SamplingResolution resolution, long guessedBits)
    {
        string clock = wires.Clock is null ? "" : $" and clock {wires.Clock.Name}";
        string grid = resolution.GridRateHz is double rate
            ? $", since the time stamps lie on the grid of {SampleRate.Describe(rate)}"
            : "";
        string? warning = guessedBits == 0 ? null
            : $"{guessedBits} bits may be wrong: with samples {resolution.Nanoseconds:0.###} ns apart, "
                + "their pulses suit both a zero and a one. Capture at 20 MHz or more.";
        string? excuse = resolution.PossibleRateHz is double possible
            ? "The times were taken as exact. If an analyser sampled them, give its rate; "
                + $"--sample-rate {SampleRate.Describe(possible)} fits the time stamps."
            : null;
        string allowance = $"allowing {resolution.Nanoseconds:0.###} ns for sampling{grid}";
        return new($"signal {wires.Data.Name}{clock}, {allowance}", warning, excuse);
    }
}
