namespace Apa10x.Dpi;

/// <summary>A frame in a mode, with its pulses and its reset checked against the chip's windows.</summary>
public sealed class DpiPlan
{
    /// <summary>The pin of a picture's lowest bit. The others follow it.</summary>
    internal const int FirstGpio = 4;

    private DpiPlan(DpiRequest request, DpiWaveform waveform, IEnumerable<Warning> modeWarnings)
    {
        (Request, Waveform) = (request, waveform);

        // An open output repeats its frame, so nobody has to keep a chip alive.
        IEnumerable<Warning> ofColors = request.Encoder.Warnings.Where(warning => warning.Id != Warning.KeepAlive);
        WarningsWithIds = [.. WarnOfPulses(request, waveform), .. modeWarnings, .. ofColors];
    }

    internal DpiRequest Request { get; }

    internal DpiWaveform Waveform { get; }

    internal DpiMode Mode => Waveform.Mode;

    /// <summary>Gets the low from the end of the last bit to the start of the next frame.</summary>
    internal double ResetMicroseconds => Mode.ToNanoseconds(Mode.FrameClocks - Waveform.Locate(Request.Bits)) / 1000;

    /// <summary>Gets the margin that a Pi 4 would have in this mode, with the pulses that suit its edges.</summary>
    internal double Pi4MarginNs => FindPi4Margin(Request, Mode);

    internal IReadOnlyList<Warning> WarningsWithIds { get; }

    /// <summary>Gets what could go wrong with this chip in this mode, each with its cure.</summary>
    public IReadOnlyList<string> Warnings => [.. WarningsWithIds.Select(warning => warning.Message)];

    /// <inheritdoc cref="Apa10x.Waveform.SuitedRevisions"/>
    public IReadOnlyList<string> SuitedRevisions =>
        Request.Encoder.ChipInfo.ListSuitedRevisions(timing => (Waveform with { Timing = timing }).Fits);

    /// <summary>Plans for the mode that a connector has.</summary>
    /// <exception cref="ArgumentException">The chip or length does not fit. It names an overlay that would.</exception>
    internal static DpiPlan ForMode(DpiRequest request, DpiMode mode, string connector)
    {
        bool HasRoom(DpiWaveform wave) => request.Bits <= (long)mode.Height * wave.BitsPerLine
            && wave.Locate(request.Bits) + request.CountResetClocks(mode) <= mode.FrameClocks;

        DpiWaveform wave = DpiSolver.Solve(request, request.Board?.AddEdges(mode) ?? mode, HasRoom);
        string chip = request.Encoder.ChipInfo.Name;
        if (!wave.Fits)
        {
            throw Refuse(
                $"No pulses in the mode of {connector} ({mode}) fit {chip}: with the closest, "
                + $"{wave.DescribeViolations()}. {DpiOverlay.DescribeCure(request)}");
        }

        if (!HasRoom(wave))
        {
            throw new ArgumentException(
                $"The longest lane has {request.LongestLane} {chip} pixels, but the mode of "
                + $"{connector} ({mode}) has room for {request.CountMostPixels(wave)} before a reset of "
                + $"{request.ResetMicroseconds} µs. {DpiOverlay.DescribeCure(request)}");
        }

        return new(request, wave, request.Board is null ? [] : WarnOfHeight(request, mode));
    }

    /// <summary>Plans for the mode that the overlay should be given.</summary>
    /// <exception cref="ArgumentException">No such mode fits the windows or the length.</exception>
    internal static DpiPlan ForOverlay(DpiRequest request)
    {
        DpiWaveform wave = DpiOverlay.Solve(request);
        if (!wave.Fits)
        {
            throw Refuse($"With the closest pulses, {wave.DescribeViolations()}. {DpiOverlay.DescribeCure(request)}");
        }

        return DpiOverlay.CanShow(request, wave.Mode)
            ? new(request, wave, [.. WarnOfHeight(request, wave.Mode), .. WarnOfPi4(request, wave)])
            : throw new ArgumentException(
                $"The longest lane has {request.LongestLane} pixels. {DpiOverlay.DescribeCure(request)}");
    }

    private static TimingException Refuse(string message) =>
        new(TimingProblem.NothingFits, message, nameof(LedOptions.Timing));

    private static IEnumerable<Warning> WarnOfPulses(DpiRequest request, DpiWaveform wave)
    {
        if (request.SharedTiming is not null && !wave.Timing.IsShared)
        {
            string cure = DpiOverlay.Solve(request).Timing.IsShared
                ? DpiOverlay.DescribeCure(request)
                : "If they do, use more and shorter lanes.";
            yield return EncoderWarnings.ForOneRevision(request.Encoder.ChipInfo, $"The mode ({wave.Mode})", cure);
        }

        if (wave.MarginNs < TimingSolver.SafeMarginNs && !wave.Timing.IsShared)
        {
            string margin = Digits.Keeping(wave.MarginNs, value => value < TimingSolver.SafeMarginNs);
            yield return new(
                Warning.ThinMargin,
                $"At {SpiClock.Format(wave.Mode.ClockHz)} the pulses have only {margin} ns of margin. "
                + "Keep the wires short, and use fast level shifters.");
        }
    }

    private static double FindPi4Margin(DpiRequest request, DpiMode mode) =>
        DpiSolver.Solve(request, DpiBoard.Pi4.AddEdges(mode), _ => true).Score;

    /// <summary>A plan for no board in particular has even edges, which a Pi 4 has not.</summary>
    private static IEnumerable<Warning> WarnOfPi4(DpiRequest request, DpiWaveform wave)
    {
        const int Safe = TimingSolver.SafeMarginNs;
        bool seemsSafe = request.Board is null && wave.MarginNs >= Safe && !wave.Timing.IsShared;
        if (seemsSafe && FindPi4Margin(request, wave.Mode) is < Safe and double margin)
        {
            yield return new(
                Warning.ThinMargin,
                "On a Pi 4, whose pixel clock is uneven, the pulses have only "
                + $"{Digits.Keeping(margin, value => value < Safe)} ns of margin. "
                + "There, use the overlay that is planned for that board.");
        }
    }

    private static IEnumerable<Warning> WarnOfHeight(DpiRequest request, DpiMode mode)
    {
        if (DpiOverlay.DescribeLimits(request, mode) is { } limits)
        {
            yield return new(
                Warning.TallMode,
                $"The mode has {mode.Height} lines, and {limits}. There, use more and shorter lanes.");
        }
    }
}
