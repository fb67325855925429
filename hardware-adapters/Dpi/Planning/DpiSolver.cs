namespace Apa10x.Dpi;

/// <summary>Picks the pulse widths for a line of a mode.</summary>
internal static class DpiSolver
{
    /// <summary>A bit needs a clock that is always high, one for its value, and one that is always low.</summary>
    private const int ShortestPeriod = 3;

    /// <summary>
    /// Solves for each set of windows that a request prefers, and gives the first result that fits and is usable, or
    /// else the last.
    /// </summary>
    public static DpiWaveform Prefer(
        DpiRequest request, Func<OneWireTiming, DpiWaveform> solve, Func<DpiWaveform, bool> isUsable)
    {
        if (request.SharedTiming is { } shared)
        {
            // Later parts read a long zero as a one, so the next best is the name's own sheet with a short zero.
            foreach (OneWireTiming timing in new[] { shared, request.Timing with { T0H = shared.T0H } })
            {
                if (solve(timing) is { Fits: true } wave && isUsable(wave))
                {
                    return timing.IsShared ? wave : wave with { Timing = request.Timing };
                }
            }
        }

        return solve(request.Timing);
    }

    /// <summary>Gives the waveform with the largest margin, and then the most bits, or the nearest miss.</summary>
    public static DpiWaveform FindBest(OneWireTiming timing, DpiMode mode)
    {
        DpiWaveform best = Centre(new(timing, mode, BitsPerLine: 1, mode.TotalWidth, ZeroHigh: 0, OneHigh: 0));
        for (int period = ShortestPeriod; period < mode.Width; period++)
        {
            // A line's last bit may be a short one, or may take up the rest of the line.
            int started = ((mode.Width - 1) / period) + 1;
            for (int bits = started; bits >= Math.Max(started - 1, 2); bits--)
            {
                DpiWaveform candidate = Centre(new(timing, mode, bits, period, ZeroHigh: 0, OneHigh: 0));
                best = Rank(candidate).CompareTo(Rank(best)) > 0 ? candidate : best;
            }
        }

        return best;
    }

    private static (bool Fits, double Score, int BitsPerLine, int Evenness) Rank(DpiWaveform wave) =>
        (wave.Fits, wave.Score, wave.BitsPerLine, -Math.Abs(wave.LastPeriod - wave.Period));

    /// <summary>Gives the zero and the one the high times that suit each best.</summary>
    private static DpiWaveform Centre(DpiWaveform wave)
    {
        (int shortZero, int longZero) = FindHighs(wave, wave.Timing.T0H, wave.Timing.T0L);
        (int shortOne, int longOne) = FindHighs(wave, wave.Timing.T1H, wave.Timing.T1L);
        DpiWaveform shorter = wave with { ZeroHigh = shortZero, OneHigh = shortOne };
        DpiWaveform longer = wave with { ZeroHigh = longZero, OneHigh = longOne };
        return wave with
        {
            ZeroHigh = longer.GetZeroMargin() > shorter.GetZeroMargin() ? longZero : shortZero,
            OneHigh = longer.GetOneMargin() > shorter.GetOneMargin() ? longOne : shortOne,
        };
    }

    /// <summary>Gives the whole clocks around the middle of the high times that both windows allow.</summary>
    private static (int Shorter, int Longer) FindHighs(DpiWaveform wave, TimingWindow high, TimingWindow low)
    {
        DpiMode mode = wave.Mode;
        int shortestBit = Math.Min(wave.Period, wave.LastPeriod);
        int longestBit = Math.Max(wave.Period, wave.LastPeriod);
        double fromNs = Math.Max(high.MinNs, mode.ToNanoseconds(longestBit) - low.MaxNs);
        double toNs = Math.Min(high.MaxNs, mode.ToNanoseconds(shortestBit) - low.MinNs);
        double middle = (fromNs + toNs) / 2 / mode.ToNanoseconds(1);

        // No high can reach into the blanking.
        int drawnOfLastBit = wave.LastPeriod - (mode.TotalWidth - mode.Width);
        int longest = Math.Min(wave.Period, drawnOfLastBit);
        return ((int)Math.Clamp(Math.Floor(middle), 1, longest), (int)Math.Clamp(Math.Ceiling(middle), 1, longest));
    }
}
