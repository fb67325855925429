namespace Apa10x.Dpi;

/// <summary>A frame in a mode, with its pulses and its reset checked against the chip's windows.</summary>
internal sealed class DpiPlan
{
    /// <summary>The pin of lane 0. The others follow it.</summary>
    public const int FirstGpio = 4;

    private DpiPlan(DpiRequest request, DpiWaveform waveform, IEnumerable<Warning> modeWarnings)
    {
        (Request, Waveform) = (request, waveform);

        // The output repeats its frame, so a chip that needs to be kept alive gets no warning here.
        IEnumerable<Warning> ofColors = request.Encoder.Warnings.Where(warning => warning.Id != Warning.KeepAlive);
        WarningsWithIds = [.. WarnOfMargin(waveform), .. modeWarnings, .. ofColors];
    }

    public DpiRequest Request { get; }

    public DpiWaveform Waveform { get; }

    public DpiMode Mode => Waveform.Mode;

    /// <summary>Gets the low from the end of the last bit to the start of the next frame.</summary>
    public double ResetMicroseconds => Mode.ToNanoseconds(Mode.FrameClocks - Waveform.Locate(Request.Bits)) / 1000;

    public IReadOnlyList<Warning> WarningsWithIds { get; }

    public IReadOnlyList<string> Warnings => [.. WarningsWithIds.Select(warning => warning.Message)];

    /// <summary>Plans for the mode that a connector has.</summary>
    /// <exception cref="ArgumentException">The chip or length does not fit. It names an overlay that would.</exception>
    public static DpiPlan ForMode(DpiRequest request, DpiMode mode, string connector)
    {
        DpiWaveform wave = DpiSolver.FindBest(request.Timing, mode);
        string chip = request.Encoder.ChipInfo.Name;
        if (!wave.Fits)
        {
            throw Refuse(
                $"No pulses in the mode of {connector} ({mode}) fit {chip}: with the closest, "
                + $"{wave.DescribeViolations()}. {DpiOverlay.DescribeCure(request)}");
        }

        bool hasRoom = request.Bits <= (long)mode.Height * wave.BitsPerLine
            && wave.Locate(request.Bits) + request.CountResetClocks(mode) <= mode.FrameClocks;
        if (!hasRoom)
        {
            throw new ArgumentException(
                $"The longest lane has {request.LongestLane} {chip} pixels, but the mode of "
                + $"{connector} ({mode}) has room for {request.CountMostPixels(wave)} before a reset of "
                + $"{request.ResetMicroseconds} µs. {DpiOverlay.DescribeCure(request)}");
        }

        return new(request, wave, modeWarnings: []);
    }

    /// <summary>Plans for the mode that the overlay should be given.</summary>
    /// <exception cref="ArgumentException">No such mode fits the windows or the length.</exception>
    public static DpiPlan ForOverlay(DpiRequest request)
    {
        DpiWaveform wave = DpiOverlay.Solve(request);
        if (!wave.Fits)
        {
            throw Refuse($"With the closest pulses, {wave.DescribeViolations()}. {DpiOverlay.DescribeCure(request)}");
        }

        return wave.Mode.Height <= DpiOverlay.TallestAnywhere
            ? new(request, wave, WarnOfHeight(wave.Mode))
            : throw new ArgumentException(
                $"The longest lane has {request.LongestLane} pixels. {DpiOverlay.DescribeCure(request)}");
    }

    private static TimingException Refuse(string message) =>
        new(TimingProblem.NothingFits, message, nameof(LedOptions.Timing));

    private static IEnumerable<Warning> WarnOfMargin(DpiWaveform wave)
    {
        if (wave.MarginNs < TimingSolver.SafeMarginNs)
        {
            string margin = Digits.Keeping(wave.MarginNs, value => value < TimingSolver.SafeMarginNs);
            yield return new(
                Warning.ThinMargin,
                $"At {SpiClock.Format(wave.Mode.ClockHz)} the pulses have only {margin} ns of margin. "
                + "Keep the wires short, and use fast level shifters.");
        }
    }

    private static IEnumerable<Warning> WarnOfHeight(DpiMode mode)
    {
        if (mode.Height > DpiOverlay.TallestEverywhere)
        {
            yield return new(
                Warning.TallMode,
                $"The mode has {mode.Height} lines, and a Pi 0-3 takes {DpiOverlay.TallestEverywhere}. "
                + "There, use more lanes or fewer pixels.");
        }
    }
}
