namespace Apa10x.Cli.Doctor;

/// <summary>Times a port at its plan's own request, and judges the waveform at the rate that it finds.</summary>
internal static class ClockReport
{
    /// <summary>A port that is further off than this fails even if its waveform fits, as the cause may vary.</summary>
    public const double Tolerance = 0.04;

    /// <summary>The error that timing may have on a quiet machine.</summary>
    private const double Accuracy = 0.015;

    /// <summary>No wire is this much faster than its plan.</summary>
    private const double ImpossibleShare = 3;

    /// <summary>Writes the report, and tells whether the port does as planned.</summary>
    public static bool Write(
        TextWriter output,
        ISpiPort port,
        LedEncoder plan,
        TimeProvider time,
        Func<ISpiPort, double, IEnumerable<string>> explain)
    {
        double hertz = ClockMeter.Measure(port, plan.RequestedClockHz, time);
        double share = hertz / plan.Clock.Hertz;
        if (share > ImpossibleShare)
        {
            output.WriteFinding("Clock: cannot be measured, since this port finishes a write long before a wire could");
            return true;
        }

        output.WriteFinding(
            $"Clock: about {hertz / 1e6:0.000} MHz for a request of {plan.RequestedClockHz} Hz, "
            + $"{100 * share:0}% of the expected {plan.Clock}");
        if (plan.Waveform is not { } planned)
        {
            output.WriteFinding("Waveform: fits at the measured rate, since a clocked chip follows its clock line");
            return true;
        }

        var measuredClock = new SpiClock((int)Math.Clamp(hertz, 1, int.MaxValue));
        var measured = new Waveform(planned.Timing, measuredClock, planned.Symbols);
        bool isAsPlanned = Math.Abs(share - 1) <= (measured.Fits ? Tolerance : Accuracy);
        output.WriteFinding($"Waveform: {Judge(measured, isAsPlanned)}");
        output.WriteCures(
            !isAsPlanned ? [.. explain(port, share), "With a logic analyser, 'apa10x decode' shows the wire."]
            : measured.Fits ? []
            : ["The margin is thin. Check the wire with 'apa10x decode'."]);
        return isAsPlanned;
    }

    private static string Judge(Waveform measured, bool isAsPlanned) => (measured.Fits, isAsPlanned) switch
    {
        (true, true) => $"fits at the measured rate, with {measured.MarginNs:0} ns of margin",
        (true, false) => $"fits at the measured rate, with {measured.MarginNs:0} ns of margin, "
            + "but only if the clock is steady and has no gaps. The port is not as planned",
        (false, true) => $"too close to call, since timing is not that exact: {measured.Violations}",
        (false, false) => $"does not fit at the measured rate: {measured.Violations}",
    };
}
