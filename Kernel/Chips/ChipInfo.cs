namespace Apa10x;

/// <summary>What is known of a chip: its line, and the format of its frames.</summary>
public sealed class ChipInfo
{
    /// <summary>In the field, 160 SK9822 pixels worked at this clock and failed at twice it.</summary>
    private const int LongStripClockHz = 12_000_000;

    internal ChipInfo(Chip chip, string name, FrameFormat format, Evidence evidence)
    {
        (Chip, Name, Format, Evidence) = (chip, name, format, evidence);
        PixelFormat = format.Order.PixelFormat;
    }

    /// <summary>Gets every chip in the catalogue.</summary>
    public static IReadOnlyList<ChipInfo> All => ChipCatalog.All;

    /// <summary>Gets the chip.</summary>
    public Chip Chip { get; }

    /// <summary>Gets its name, such as <c>ws2812b-v5</c>.</summary>
    public string Name { get; }

    /// <summary>Gets how it takes its data.</summary>
    public ChipProtocol Protocol => this switch
    {
        { Timing: not null } => ChipProtocol.OneWire,
        { Format.EndOfOnes: not null } => ChipProtocol.Apa102,
        { LatchMicroseconds: > 0 } => ChipProtocol.Ws2801,
        _ => ChipProtocol.Clocked,
    };

    /// <summary>Gets the usual order of its colours.</summary>
    public ColorOrder Order => Format.Order.ColorOrder.GetValueOrDefault();

    /// <summary>Gets the 8-bit format that has exactly its channels: RGB, RGBW, RGBWC or white.</summary>
    public PixelFormat PixelFormat { get; internal init; }

    /// <summary>Gets the SPI clock used when neither a clock nor a port is given.</summary>
    public int DefaultClockHz { get; internal init; }

    /// <summary>Gets the highest clock of a clocked chip, where one is known.</summary>
    public int? MaxClockHz { get; internal init; }

    /// <summary>Gets the timing windows of a one-wire chip, or <see langword="null"/> for a clocked one.</summary>
    /// <remarks>Some chips' windows are second-hand or partly assumed. <c>apa10x chips</c> says which.</remarks>
    public OneWireTiming? Timing { get; internal init; }

    /// <summary>
    /// Gets the pause of the clock beyond which the chip latches, or 0. A driver must wait longer between frames.
    /// </summary>
    public int LatchMicroseconds { get; internal init; }

    /// <summary>
    /// Gets whether its one-wire line rests and resets high, so that high and low trade places in <see cref="Timing"/>.
    /// </summary>
    public bool RestsHigh { get; internal init; }

    /// <summary>
    /// Gets the time without a frame after which the chip starts a demo or goes dark, or <see langword="null"/> if it
    /// keeps its pixels. A driver must send frames more often, even of a still picture.
    /// </summary>
    public TimeSpan? KeepAlive { get; internal init; }

    internal FrameFormat Format { get; }

    internal Evidence Evidence { get; }

    internal PowerModel Power { get; init; } = PowerModel.Usual;

    internal IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Gets the year of the sheet that its figures come from, if that is known.</summary>
    internal int? Year { get; init; }

    /// <summary>Gets the entry for the earlier sheet of this chip, which this one contradicts.</summary>
    internal Chip? Revises { get; init; }

    /// <summary>Gets the other revision, earlier or later.</summary>
    internal ChipInfo? Sibling => All.FirstOrDefault(other => other.Chip == Revises || other.Revises == Chip);

    /// <summary>Gets whether no waveform suits both this entry and its later revision.</summary>
    internal bool StaysApart { get; init; }

    internal int DefaultResetMicroseconds { get; init; } = OneWirePlan.UsualResetMicroseconds;

    /// <summary>Gets what the chip does when its keep-alive runs out.</summary>
    internal string OnSilence { get; init; } = "loses its pixels";

    /// <summary>Gets whether the chip applies a gamma curve to its input by itself.</summary>
    internal bool HasOwnGamma { get; init; }

    /// <summary>Gets whether new data shows only after the fixed zeros of the end frame.</summary>
    internal bool LatchesOnZeros { get; init; }

    /// <summary>Gets whether a pause would latch part of a frame, so that a frame must be one transfer.</summary>
    internal bool LatchesOnPause => Timing is not null || LatchMicroseconds > 0;

    /// <summary>Gets the windows of a one-wire chip by name, or none.</summary>
    internal IEnumerable<(string Name, TimingWindow Window)> Windows => Timing is null ? [] : ListWindows(Timing);

    internal int Channels => Format.Order.Count;

    /// <summary>Gets the facts about a chip.</summary>
    /// <param name="chip">The chip.</param>
    /// <returns>Its entry in the catalogue.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="chip"/> is not a named value.</exception>
    public static ChipInfo Get(Chip chip) =>
        All.FirstOrDefault(info => info.Chip == chip)
        ?? throw new ArgumentOutOfRangeException(
            nameof(chip),
            $"{(int)chip} is not a chip. Use a named value, such as Chip.Apa104.");

    /// <summary>Finds a chip by name, ignoring case, spaces, hyphens and underscores.</summary>
    /// <param name="name">A name such as <c>APA104</c>, <c>WS2812B_V5</c> or <c>NeoPixel</c>.</param>
    /// <returns>Its entry in the catalogue.</returns>
    /// <exception cref="FormatException">No chip has that name. The message suggests the nearest.</exception>
    public static ChipInfo Parse(string name)
    {
        string key = Names.Normalize(Names.Shorten(name ?? throw new ArgumentNullException(nameof(name))));
        return All.FirstOrDefault(info => info.Aliases.Prepend(info.Name).Select(Names.Normalize).Contains(key))
            ?? throw new FormatException(ChipHints.DescribeUnknown(name));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>Says why frames must keep coming: by the chip's own habit, or by the user's setting.</summary>
    internal string DescribeSilence(TimeSpan keepAlive) => KeepAlive is { } own
        ? FormattableString.Invariant($"{OnSilence} after {own.TotalMilliseconds:0} ms without a frame")
        : FormattableString.Invariant($"is set to go at most {keepAlive.TotalMilliseconds:0} ms without a frame");

    /// <summary>Gives the warning for a clock that long strips may not take, or null.</summary>
    internal string? DescribeFastClock(SpiClock clock) =>
        Timing is null && MaxClockHz is null && clock.Hertz > LongStripClockHz
            ? $"At {clock} the far end of a long strip may flicker. "
                + $"If it does, use {SpiClock.Format(LongStripClockHz)} or less."
            : null;

    /// <summary>
    /// Gives the windows that suit this name's own sheet and its later one, or null if there is no later one or the
    /// user has changed a window. People buy a name, and rarely know the revision.
    /// </summary>
    internal OneWireTiming? FindSharedTiming(OneWireTiming given) =>
        Revises is null && !StaysApart && Sibling?.Timing is { } later && ListWindows(given).SequenceEqual(Windows)
            ? given.WithOpenLows().Intersect(later) with { IsShared = true }
            : null;

    /// <summary>Names the revisions that some pulses suit. A low may be longer than an older sheet allows.</summary>
    internal string[] ListSuitedRevisions(Func<OneWireTiming, bool> fits) => Sibling is not { } other ? [] :
    [
        .. from each in new[] { this, other }
           where fits(each.Revises is null ? each.Timing!.WithOpenLows() : each.Timing!)
           orderby each.Year
           select each.Name,
    ];

    /// <summary>Tells whether a window is the catalogue's assumption, not a source's or the user's.</summary>
    internal bool IsAssumed(string name, TimingWindow window) => Evidence.AssumedWindows.Contains(name)
        && Windows.Contains((name, window));

    /// <summary>Plans the one-wire line. A refusal says which of the windows behind it are only assumed.</summary>
    internal OneWirePlan PlanLine(OneWireRequest request, int clockHz)
    {
        try
        {
            OneWireTiming? shared = request.SharedTiming ?? FindSharedTiming(request.Timing);
            var plan = OneWirePlan.Create(request with { SharedTiming = shared }, clockHz);
            Waveform wave = plan.Waveform;
            wave.SuitedRevisions = ListSuitedRevisions(timing => new Waveform(timing, wave.Clock, wave.Symbols).Fits);
            return plan;
        }
        catch (TimingException error) when (ListAssumed(request.Timing) is { Length: > 0 } assumed)
        {
            string caveat = $"The windows for {assumed} are assumed, not a datasheet's; you may give your own.";
            throw new TimingException(error.Problem, $"{Wording.Of(error)} {caveat}", error.Setting);
        }
    }

    private static IEnumerable<(string Name, TimingWindow Window)> ListWindows(OneWireTiming timing) =>
        timing.Constrain(SymbolPair.All[0]).Select(each => (each.Name, each.Window));

    private string ListAssumed(OneWireTiming timing) =>
        string.Join(", ", from each in ListWindows(timing) where IsAssumed(each.Name, each.Window) select each.Name);
}
