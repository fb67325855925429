namespace Apa10x;

/// <summary>The timing windows of a one-wire chip.</summary>
/// <param name="T0H">The high time of a zero.</param>
/// <param name="T1H">The high time of a one.</param>
/// <param name="T0L">The low time of a zero.</param>
/// <param name="T1L">The low time of a one.</param>
/// <param name="MinResetMicroseconds">The chip latches after a low that is longer than this.</param>
public sealed record OneWireTiming(
    TimingWindow T0H,
    TimingWindow T1H,
    TimingWindow T0L,
    TimingWindow T1L,
    int MinResetMicroseconds)
{
    internal const int MaxResetMicroseconds = 100_000;

    /// <summary>Gets the window for a whole bit. The default allows any.</summary>
    public TimingWindow Period { get; init; } = TimingWindow.Any;

    /// <summary>Lists the four pulses and then the period, each with its length in slots.</summary>
    internal (string Name, int Slots, TimingWindow Window)[] Constrain(SymbolPair symbols) =>
    [
        (nameof(T0H), symbols.ZeroHighSlots, T0H),
        (nameof(T1H), symbols.OneHighSlots, T1H),
        (nameof(T0L), symbols.Slots - symbols.ZeroHighSlots, T0L),
        (nameof(T1L), symbols.Slots - symbols.OneHighSlots, T1L),
        (nameof(Period), symbols.Slots, Period),
    ];

    internal void Validate()
    {
        Require.InRange(MinResetMicroseconds, 1, MaxResetMicroseconds, nameof(MinResetMicroseconds));
        foreach ((string name, _, TimingWindow window) in Constrain(SymbolPair.All[0]))
        {
            int lowest = name == nameof(Period) ? 0 : 1;
            if (window.MinNs < lowest || window.MaxNs < Math.Max(window.MinNs, 1))
            {
                throw new TimingException(
                    TimingProblem.ImpossibleWindows,
                    $"The {name} window ({window}) is impossible. "
                    + "Give a positive minimum, and a maximum that is no smaller.",
                    name);
            }
        }

        if (T0H.MaxNs > T1H.MinNs)
        {
            throw new TimingException(
                TimingProblem.ImpossibleWindows,
                $"The T0H window ({T0H}) runs into T1H ({T1H}), so a zero could not be told from a one. "
                + "End T0H no later than T1H begins.",
                nameof(T0H));
        }
    }
}
