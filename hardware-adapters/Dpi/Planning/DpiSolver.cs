namespace Apa10x.Dpi;

/// <summary>Picks the pulse widths for a line of a mode.</summary>
internal static class DpiSolver
{
    /// <summary>A bit needs a clock that is always high, one for its value, and one that is always low.</summary>
    private const int ShortestPeriod = 3;

    /// <summary>Gives pulses that suit every revision of the chip, or else its own sheet with a short zero.</summary>
    /// <param name="request">The chip's windows.</param>
    /// <param name="solve">Gives the best pulses for some windows, among those that pass a test if any do.</param>
    /// <param name="hasRoom">Tells whether a frame fits the display with some pulses.</param>
    public static DpiWaveform Prefer(
        DpiRequest request,
        Func<OneWireTiming, Predicate<DpiWaveform>, DpiWaveform> solve,
        Predicate<DpiWaveform> hasRoom)
    {
        if (request.SharedTiming is { } shared && solve(shared, hasRoom) is { Fits: true } wave && hasRoom(wave))
        {
            return wave;
        }

        // Later parts read a long zero as a one.
        DpiWaveform own = solve(request.Timing, _ => true);
        TimingWindow zero = (request.SharedTiming ?? own.Timing).T0H;
        DpiWaveform shortened = Centre(own with { Timing = own.Timing with { T0H = zero } });
        return shortened.Fits ? own with { ZeroHigh = shortened.ZeroHigh } : own;
    }

    public static DpiWaveform Solve(DpiRequest request, DpiMode mode, Predicate<DpiWaveform> hasRoom) =>
        Prefer(request, (timing, test) => FindBest(timing, mode, test), hasRoom);

    /// <summary>Gives the waveform with the largest margin, and then the most bits, or the nearest miss.</summary>
    public static DpiWaveform FindBest(OneWireTiming timing, DpiMode mode, Predicate<DpiWaveform> hasRoom)
    {
        (int Grade, double Score, int BitsPerLine, int Evenness) Rank(DpiWaveform wave) => (
            !wave.Fits ? 0 : hasRoom(wave) ? 2 : 1,
            wave.Score,
            wave.BitsPerLine,
            -Math.Abs(wave.LastPeriod - wave.Period));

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
