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

    /// <summary>Gets whether these suit several revisions of a chip. Then only the highs' margin counts.</summary>
    internal bool IsShared { get; init; }

    /// <summary>Lifts the upper limits of the lows, since a chip reads a bit by the length of its high.</summary>
    internal OneWireTiming WithOpenLows() => this with
    {
        T0L = T0L with { MaxNs = int.MaxValue },
        T1L = T1L with { MaxNs = int.MaxValue },
        Period = Period with { MaxNs = int.MaxValue },
    };

    /// <summary>Gives the windows that lie in these and in another's. Some may be empty.</summary>
    internal OneWireTiming Intersect(OneWireTiming other) => Combine(other, (one, two) => one.Intersect(two));

    /// <summary>Gives the narrowest windows that hold both these and another's.</summary>
    internal OneWireTiming Join(OneWireTiming other) => Combine(other, (one, two) => one.Join(two));

    /// <summary>Gives the reset that the user asked for, or else a default that is long enough.</summary>
    internal int ResolveReset(int? asked, int usual) => asked is int microseconds
        ? Require.InRange(microseconds, MinResetMicroseconds, MaxResetMicroseconds, "ResetMicroseconds")
        : Math.Max(usual, MinResetMicroseconds);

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

    private OneWireTiming Combine(OneWireTiming other, Func<TimingWindow, TimingWindow, TimingWindow> pick) => this with
    {
        T0H = pick(T0H, other.T0H),
        T1H = pick(T1H, other.T1H),
        T0L = pick(T0L, other.T0L),
        T1L = pick(T1L, other.T1L),
        Period = pick(Period, other.Period),
    };
}
