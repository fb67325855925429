namespace Apa10x;

/// <summary>Says why no symbols fit, and names clocks that work when they are asked for.</summary>
internal sealed class TimingRefusal(OneWireRequest request)
{
    /// <summary>A guess for a clock that is too slow. Where there is a port, its own cure replaces this.</summary>
    private const string IdlePiHint = "If a Raspberry Pi runs SPI this slowly when idle, "
        + "set core_freq_min equal to core_freq, under [all] in config.txt.";

    public TimingException Explain(Waveform nearestMiss)
    {
        (OneWireTiming timing, IReadOnlyList<SymbolPair> candidates) = (request.Timing, request.Candidates());
        IReadOnlyList<ClockRange> all = TimingSolver.FindRanges(timing);
        if (all.Count == 0 && TimingSolver.FindRanges(timing with { Period = TimingWindow.Any }).Count > 0)
        {
            return new TimingException(
                TimingProblem.ImpossibleWindows,
                $"These pulses make a bit that is outside the Period window ({timing.Period}) at every clock. "
                + "Give your own window for the period too.",
                nameof(timing.Period));
        }

        if (all.Count == 0)
        {
            return new TimingException(
                TimingProblem.ImpossibleWindows,
                "No symbols of 3 to 8 slots fit these windows at any clock. "
                + "Widen them: a zero and a one must be able to last equally long.",
                nameof(timing.T0H));
        }

        IEnumerable<int> lengths = candidates.Select(pair => pair.Slots).Distinct();
        string scope = candidates.Count == SymbolPair.All.Count ? "" : $" of {string.Join(" or ", lengths)} slots";
        string cause = $"No symbols{scope} fit at {nearestMiss.Clock}: "
            + $"with the closest, {nearestMiss.Symbols}, {nearestMiss.Violations}.";
        ClockRange[] usable = [.. all.Where(range => candidates.Contains(range.Symbols))];
        if (usable.Length == 0)
        {
            Offer shortest = FindOffers(all).FirstOrDefault() ?? OfferWhole(all[0]);
            string message = $"{cause} No clock works with that length; use {shortest.Text}.";
            return new TimingException(TimingProblem.NothingFits, message, "Slots");
        }

        double hertz = nearestMiss.Clock.Hertz;
        Offer[] offers = [.. FindOffers(usable)];
        string nearest = ListNearest(offers.Length > 0 ? offers : usable.Select(OfferWhole), hertz);
        string cure = offers.Length > 0
            ? $"The nearest clocks that work: {nearest}."
            : $"The nearest clocks that work, which cannot be had here: {nearest}.";
        bool isTooSlow = all.All(range => range.MinHz > hertz);
        string? hint = request.GetClockCure is { } ofPort ? ofPort(isTooSlow) : isTooSlow ? IdlePiHint : null;
        return new TimingException(TimingProblem.NothingFits, $"{cause} {cure} {hint}".TrimEnd(), "ClockHz");
    }

    private static Offer OfferWhole(ClockRange range) => new(range.MinHz, range.MaxHz, range.ToString());

    private static string ListNearest(IEnumerable<Offer> offers, double hertz)
    {
        ILookup<bool, Offer> byIsSlower = offers.ToLookup(offer => offer.MaxHz < hertz);
        IEnumerable<Offer> slower = byIsSlower[true].OrderByDescending(offer => offer.MaxHz).Take(1);
        IEnumerable<Offer> faster = byIsSlower[false].OrderBy(offer => offer.MinHz).Take(1);
        return string.Join(" and ", slower.Concat(faster).Select(offer => offer.Text));
    }

    private IEnumerable<Offer> FindOffers(IEnumerable<ClockRange> ranges) => ranges.Select(FindOffer).OfType<Offer>();

    /// <summary>A divider would move the ends of a range out of it, so such a port gets its best clock there.</summary>
    private Offer? FindOffer(ClockRange range)
    {
        if (range.Printed is (double min, double max, double best) && IsExact(min) && IsExact(max) && IsExact(best))
        {
            return OfferWhole(range);
        }

        IEnumerable<Offer> fitting =
            from probe in range.ListRequests()
            let printedClock = GetActualClock(probe).Hertz
            let waveform = new Waveform(request.Timing, GetActualClock(printedClock), range.Symbols)
            where waveform.Fits && waveform.Clock.Hertz == printedClock
            orderby waveform.MarginNs descending
            select new Offer(printedClock, printedClock, $"{waveform.Clock} ({range.Symbols})");
        return fitting.FirstOrDefault();
    }

    private bool IsExact(double hertz) => GetActualClock(hertz).Hertz == hertz;

    private SpiClock GetActualClock(double hertz) => request.GetActualClock(SpiClock.ToRequest(hertz));

    private sealed record Offer(double MinHz, double MaxHz, string Text);
}
