namespace Apa10x;

/// <summary>Decides which chips can share a signal. Each refusal names two that cannot.</summary>
internal static class ChipMixing
{
    private const string Cure = "Give each an output of its own, on another device.";

    /// <summary>Refuses a mix of one-wire and clocked chips, or of lines that rest low and high.</summary>
    public static void CheckSignal(SegmentPlan[] segments)
    {
        RequireSame(segments, each => each.Timing is null, "one is clocked, and the other has one wire");
        RequireSame(segments, each => each.Chip.RestsHigh, "the line of one rests high, and the other's low");
    }

    /// <summary>Refuses chips that cannot be in one frame. One-wire pixels may differ in their length.</summary>
    public static void CheckFraming(SegmentPlan[] segments)
    {
        RequireSame(segments, each => each.Timing is null ? each.Chip.Format : null, "their frames differ");
        RequireSame(segments, SpellFraming, "a frame has one header and trailer, and theirs or their gains differ");
    }

    /// <summary>Gives the windows that all segments take, or null for clocked chips.</summary>
    public static OneWireTiming? IntersectWindows(SegmentPlan[] segments)
    {
        SegmentPlan[] kinds = [.. segments.DistinctBy(segment => segment.Timing)];
        OneWireTiming? shared = kinds[0].Timing;
        for (int count = 1; count < kinds.Length; count++)
        {
            SegmentPlan next = kinds[count];
            shared = Intersect(shared!, next.Timing!) ?? throw RefuseWindows(kinds[..count], next);
        }

        return shared;
    }

    /// <summary>Gives the windows that suit every revision of a mix of chips, if any of them has several.</summary>
    public static OneWireTiming? ShareWindows(SegmentPlan[] segments)
    {
        SegmentPlan[] kinds = [.. segments.DistinctBy(each => (each.Chip, each.Timing))];
        OneWireTiming? Share(SegmentPlan each) => each.Timing is { } own ? each.Chip.FindSharedTiming(own) : null;
        if (kinds.Length == 1 || kinds.All(each => Share(each) is null))
        {
            return null;
        }

        IEnumerable<OneWireTiming> preferred = kinds.Select(each => Share(each) ?? each.Timing!);
        return preferred.Aggregate((all, next) => all.Intersect(next)) with { IsShared = true };
    }

    private static string SpellFraming(SegmentPlan segment)
    {
        FrameFormat format = segment.Chip.Format;
        int gain = format.GetSetting(segment.Options.Gain);
        return $"{Convert.ToHexString(format.GetHeader(gain))} {Convert.ToHexString(format.GetTrailer(gain))}";
    }

    private static void RequireSame<T>(SegmentPlan[] segments, Func<SegmentPlan, T> read, string why)
    {
        if (segments.DistinctBy(read).Take(2).ToArray() is [SegmentPlan first, SegmentPlan second])
        {
            throw Refuse($"{first}", second, why);
        }
    }

    /// <summary>Gives null where no symbols fit both at any clock.</summary>
    private static OneWireTiming? Intersect(OneWireTiming first, OneWireTiming second)
    {
        int reset = Math.Max(first.MinResetMicroseconds, second.MinResetMicroseconds);
        OneWireTiming both = first.Intersect(second) with { MinResetMicroseconds = reset };
        return TimingSolver.FindRanges(both, SymbolPair.All).Count > 0 ? both : null;
    }

    private static LedSettingsException RefuseWindows(SegmentPlan[] earlier, SegmentPlan next)
    {
        // Three chips can be at odds although any two of them agree.
        SegmentPlan? rival = earlier.FirstOrDefault(each => Intersect(each.Timing!, next.Timing!) is null);
        string others = rival?.ToString() ?? string.Join(", ", earlier.AsEnumerable());
        return Refuse(others, next, "no waveform fits the timing windows of both");
    }

    private static LedSettingsException Refuse(string earlier, SegmentPlan next, string why) => new(
        Setting.Place(next.Place, nameof(LedSettings.Chip)),
        $"{earlier} and {next} cannot share a signal: {why}. {Cure}");
}
