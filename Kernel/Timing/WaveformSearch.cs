namespace Apa10x;

/// <summary>Chooses the clock and the symbols for a request.</summary>
internal static class WaveformSearch
{
    /// <summary>Gives the best waveform or, if none fits, the nearest miss, with the request for its clock.</summary>
    public static (int RequestedHz, Waveform Waveform) Run(OneWireRequest request, int clockHz)
    {
        request.Timing.Validate();
        Choice? shared = request.SharedTiming is { } timing ? Search(request, timing, clockHz) : null;
        Choice best = shared is { FitsTransfer: true } ? shared.Value : Search(request, request.Timing, clockHz);

        // If neither waveform fits one transfer, the frame will be refused. Return the one that suits both revisions,
        // so that the error asks for a transfer limit that is large enough for it.
        best = shared is { Rank.Fits: true } && !best.FitsTransfer ? shared.Value : best;
        return (best.RequestedHz, new Waveform(best.Timing, best.Clock, best.Rank.Symbols));
    }

    private static Choice Search(OneWireRequest request, OneWireTiming timing, int clockHz)
    {
        IReadOnlyList<SymbolPair> candidates = request.Candidates();
        IEnumerable<ClockRange> ranges = request.SearchesClocks ? TimingSolver.FindRanges(timing, candidates) : [];
        Choice? best = null;
        SpiClock previous = default;
        foreach (int requested in ranges.SelectMany(range => range.ListRequests()).Prepend(clockHz))
        {
            // A divider gives the same clock for many requests in a row.
            SpiClock clock = request.GetActualClock(requested);
            Waveform.RequireRunning(clock);
            for (int i = 0; i < candidates.Count && clock != previous; i++)
            {
                var choice = new Choice(request, timing, requested, clock, candidates[i]);
                best = best is null || choice.Beats(best.Value) ? choice : best;
            }

            previous = clock;
        }

        return best!.Value;
    }

    private readonly struct Choice
    {
        /// <summary>Ranks waveforms that suit only the older revision, by how well their zero suits both.</summary>
        private readonly (bool IsSafeForAll, double Shortness) _zero;

        public Choice(OneWireRequest request, OneWireTiming timing, int requestedHz, SpiClock clock, SymbolPair pair)
        {
            (Timing, RequestedHz, Clock) = (timing, requestedHz, clock);
            Rank = WaveformRank.Measure(timing, clock, pair);
            if (Rank.Fits && request.SharedTiming is { } shared)
            {
                FitsTransfer = request.GetFrameLength(clock, pair) <= request.MaxFrameLength;

                // Later parts read a long zero as a one, so the shortest wins. One that they all take is short enough.
                bool isSafeForAll = Rank.IsSafe && Waveform.GetScaledMargin(clock, pair.ZeroHighSlots, shared.T0H) >= 0;
                _zero = timing.IsShared ? default : (isSafeForAll, clock.Hertz / pair.ZeroHighSlots);
            }
        }

        public OneWireTiming Timing { get; }

        public int RequestedHz { get; }

        public SpiClock Clock { get; }

        public WaveformRank Rank { get; }

        public bool FitsTransfer { get; }

        public bool Beats(Choice other) => (Rank.Fits, FitsTransfer, _zero, Rank.Merit)
            .CompareTo((other.Rank.Fits, other.FitsTransfer, other._zero, other.Rank.Merit)) > 0;
    }
}
