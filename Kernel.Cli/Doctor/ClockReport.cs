using Apa10x.Spidev;

namespace Apa10x.Cli.Doctor;

/// <summary>Times a port at its plan's own request, and judges the waveform at the rate that it finds.</summary>
internal static class ClockReport
{
    /// <summary>The error that timing may have on a quiet machine.</summary>
    private const double Accuracy = 0.015;

    /// <summary>A port that is further off than this fails even if its waveform fits, as the cause may vary.</summary>
    private const double Tolerance = 0.04;

    /// <summary>With an idle clock after each byte, eight bits take the time of nine.</summary>
    private const double IdleClockShare = 8.0 / 9;

    /// <summary>No wire is this much faster than its plan.</summary>
    private const double ImpossibleShare = 3;

    /// <summary>Writes the report, and tells whether the port does as planned.</summary>
    public static bool Write(TextWriter output, ISpiPort port, LedEncoder plan, TimeProvider time)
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
        var measured = new Waveform(plan.ChipInfo.Timing!, measuredClock, planned.Symbols);
        bool isAsPlanned = Math.Abs(share - 1) <= (measured.Fits ? Tolerance : Accuracy);
        output.WriteFinding($"Waveform: {Judge(measured, isAsPlanned)}");
        if (isAsPlanned)
        {
            output.WriteCure(measured.Fits ? null : "The margin is thin. Check the wire with 'apa10x decode'.");
            return true;
        }

        foreach (string cure in FindCures(port, share))
        {
            output.WriteCure(cure);
        }

        return false;
    }

    private static string Judge(Waveform measured, bool isAsPlanned) => (measured.Fits, isAsPlanned) switch
    {
        (true, true) => $"fits at the measured rate, with {measured.MarginNs:0} ns of margin",
        (true, false) => $"fits at the measured rate, with {measured.MarginNs:0} ns of margin, "
            + "but only if the clock is steady and has no gaps. The port is not as planned",
        (false, true) => $"too close to call, since timing is not that exact: {measured.Violations}",
        (false, false) => $"does not fit at the measured rate: {measured.Violations}",
    };

    private static IEnumerable<string> FindCures(ISpiPort port, double share)
    {
        if (port is not SpidevPort { Profile: var profile })
        {
            yield return "The chip's clock is exact, so USB is not keeping up. Plug it straight into a high-speed "
                + "port, with no busy hub between, and close busy programs.";
            yield break;
        }

        // Timing cannot tell a gap after each byte from a clock that is slow by as much.
        if (Math.Abs(share - IdleClockShare) <= Tolerance)
        {
            yield return "An idle clock after each byte gives this rate, as on a controller with no DMA. That "
                + "stretches a low in each byte, and cuts the pulses of other than 4 or 8 slots. Use a bus with DMA.";
        }

        if (profile.Facts.Core is { } core)
        {
            string lines = $"add core_freq={core.Megahertz} and core_freq_min={core.Megahertz}";
            yield return "If the core clock falls when idle, " + ConfigFile.Cure(lines, core.ConfigPath)
                + " Heat and low voltage slow it too.";
        }
        else if (profile.Board == SpidevBoard.Unknown)
        {
            yield return "A divider that lacks this clock is slow too. Name the board with --board, "
                + "or try the other clocks that 'apa10x timing' lists with --clock.";
        }
        else if (!profile.Facts.Board.IsRaspberryPi && profile.ParentClockHz is int parentHz)
        {
            yield return $"The parent clock may not be {SpiClock.Format(parentHz)}. "
                + $"Find it as root in {ClockSummary.Path}, and give it with --parent-clock.";
        }

        yield return "With a logic analyser, 'apa10x decode' shows what is on the wire.";
    }
}
