/// <summary>The solver, and the values that it takes and gives.</summary>
internal static class Timings
{
    public static void Run()
    {
        foreach (OneWireTiming timing in Chips.Select(chip => ChipInfo.Get(chip).Timing).OfType<OneWireTiming>())
        {
            TimingWindow[] windows = [timing.T0H, timing.T1H, timing.T0L, timing.T1L, timing.Period];
            Print("windows", [.. windows.Select(window => (window.MinNs, window.MaxNs)), timing.MinResetMicroseconds]);
            foreach (ClockRange range in TimingSolver.FindRanges(timing))
            {
                Print("range", range.Symbols.Zero, range.Symbols.One, $"{range.MinHz:0} {range.MaxHz:0}");
                Print("best", $"{range.BestHz:0} {range.BestMarginNs:0.0}");
            }
        }

        var own = new OneWireTiming(new(250, 550), new(650, 950), new(700, 1000), new(250, 550), 50)
        {
            Period = TimingWindow.Any,
        };
        Waveform solved = TimingSolver.Solve(own, new SpiClock(250_000_000, divider: 104), slots: 3);
        Print("solved", solved.Symbols.Slots, solved.Clock.Hertz, solved.Fits, $"{solved.MarginNs:0.0}");
        foreach (Pulse pulse in new Waveform(own, new SpiClock(2_000_000), solved.Symbols).Pulses)
        {
            Print(pulse.Name, pulse.DurationNs, pulse.MarginNs, pulse.Window.MinNs);
        }

        PrintRefusal(() => TimingSolver.Solve(own, new SpiClock(1000)));
    }
}
