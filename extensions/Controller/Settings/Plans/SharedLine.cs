namespace Apa10x;

/// <summary>The one signal of several segments: those of a chain, or of all lanes that share a DPI picture.</summary>
internal sealed class SharedLine
{
    private readonly SettingsPart _owner;
    private readonly SegmentPlan[] _segments;

    public SharedLine(SettingsPart owner, SegmentPlan[] segments)
    {
        (_owner, _segments) = (owner, segments);
        ChipMixing.CheckSignal(segments);

        // The most demanding chip stands for them all.
        Chip = segments.Select(segment => segment.Chip)
            .OrderByDescending(chip => chip.DefaultResetMicroseconds)
            .ThenBy(chip => chip.MaxClockHz ?? int.MaxValue)
            .ThenByDescending(chip => chip.LatchesOnZeros)
            .First();
        OneWireTiming? timing = ChipMixing.IntersectWindows(segments);
        Options = new()
        {
            ClockHz = Agree(nameof(LedOptions.ClockHz), options => options.ClockHz),
            Slots = Agree(nameof(LedOptions.Slots), options => options.Slots),
            Symbols = Agree(nameof(LedOptions.Symbols), options => options.Symbols),
            Invert = Agree(nameof(LedOptions.Invert), options => options.Invert),
            EndFrame = Agree(nameof(LedOptions.EndFrame), options => options.EndFrame),
            AcceptTimingViolations = segments.All(segment => segment.Options.AcceptTimingViolations),
            ResetMicroseconds = segments.Any(each => each.Options.ResetMicroseconds is not null)
                ? segments.Max(GetReset)
                : null,
            Timing = timing == Chip.Timing && segments.All(each => each.Options.Timing is null) ? null : timing,
            SharedTiming = ChipMixing.ShareWindows(segments),
        };
    }

    /// <summary>Gets the chip for which to plan the line.</summary>
    public ChipInfo Chip { get; }

    /// <summary>Gets the options of the line alone. Their windows are those that every segment takes.</summary>
    public LedOptions Options { get; }

    /// <summary>Joins the segments of lanes, each of which has its own frame.</summary>
    public static SharedLine Join(IEnumerable<SegmentPlan> segments)
    {
        SegmentPlan[] all = [.. segments];
        return new(all[0].Part, all);
    }

    /// <summary>Plans something for this line. A refusal gets its place, and the chips if there are several.</summary>
    public T Check<T>(Func<T> plan)
    {
        SegmentPlan[] kinds = [.. _segments.DistinctBy(segment => (segment.Chip, segment.Timing))];
        string mix = kinds.Length > 1 ? $"{string.Join(" and ", kinds.AsEnumerable())} share one signal. " : "";
        return _owner.Check(plan, context: mix);
    }

    private static int GetReset(SegmentPlan segment) => segment.Options.ResetMicroseconds
        ?? Math.Max(segment.Chip.DefaultResetMicroseconds, segment.Timing!.MinResetMicroseconds);

    /// <summary>Gives the value on which the segments agree. One that has none takes any.</summary>
    private T? Agree<T>(string name, Func<LedOptions, T?> read)
    {
        SegmentPlan[] opinions =
            [.. _segments.Where(each => read(each.Options) is not null).DistinctBy(each => read(each.Options))];
        if (opinions is [SegmentPlan first, SegmentPlan second, ..])
        {
            SettingsPart blamed = second.Part.Has(name) ? second.Part : first.Part;
            throw blamed.Refuse(
                name, $"{first} and {second} share one signal, but differ in `{name}`. Set it for both.");
        }

        return opinions is [SegmentPlan only] ? read(only.Options) : default;
    }
}
