using Apa10x.Dpi;
using static System.FormattableString;

namespace Apa10x;

/// <summary>What one port sends: its waveform, the length of its frames, and their rate.</summary>
public sealed class PortPlan
{
    /// <summary>Plans a chain on an SPI port.</summary>
    /// <param name="output">The chain.</param>
    /// <param name="profile">The port, or null if its clocks are unknown.</param>
    /// <param name="raised">The same with its limit raised. A frame that fits only that gets a warning.</param>
    internal PortPlan(OutputPlan output, ISpiProfile? profile, ISpiProfile? raised = null)
    {
        (Outputs, Profile, Raised, Options) = ([output], profile, raised ?? profile, output.Line.Options with { });
        ChipInfo chip = output.Line.Chip;

        // A mixed chain counts as so many LEDs of one chip as have its length.
        int leds = (int)Arithmetic.DivideUp(output.PixelBytes, chip.Format.PixelBytes);
        Encoder = output.Line.Check(() => PlanLine(chip, leds));
        LinePlan line = Encoder.Line;
        LaneLength = chip.Format.HeaderBytes + output.PixelBytes + chip.Format.TrailerBytes;
        int fillers = line.Start.GetLength(output.LedCount) + line.End.GetLength(output.LedCount);
        int slots = Encoder.Waveform?.Symbols.Slots ?? 1;
        FrameLength = Math.Max(EncoderSupport.GetLength(LaneLength, slots, fillers), line.MinLength);
        MaxFrameRate = 1 / Encoder.GetSeconds(FrameLength);
        Headline = $"{ChipNames} at {Encoder.Clock}: " + (Encoder.Waveform is { Symbols: var pair } wave
            ? $"{slots} slots, zero {pair.Zero}, one {pair.One}, margin {FormatMargin(wave.MarginNs)} ns"
            : "clock and data, so no pulse has a window");

        string? DescribeTooLong(ISpiProfile? port) =>
            FrameLength > port?.MaxTransferLength ? Encoder.DescribeTooLong(leds, port) : null;

        Warning[] tooLong = DescribeTooLong(profile) is { } doubt ? [new(Warning.TooLong, doubt)] : [];
        Warnings = output.Line.Check(() => DescribeTooLong(Raised) is { } problem
            ? throw Require.Refusal(problem, nameof(output))
            : Place([.. EncoderWarnings.ForLine(chip, Options, line, profile), .. tooLong]));
    }

    /// <summary>Describes lanes on a display output.</summary>
    internal PortPlan(IReadOnlyList<OutputPlan> lanes, DpiPlan dpi, IEnumerable<Warning> warnings)
    {
        (Outputs, Dpi, MaxFrameRate) = (lanes, dpi, dpi.Mode.FrameRate);
        Options = SharedLine.Join(lanes.SelectMany(lane => lane.Segments)).Options;
        Headline = $"{ChipNames} on DPI at {SpiClock.Format(dpi.Mode.ClockHz)}: {dpi.Waveform}, "
            + $"margin {FormatMargin(dpi.Waveform.MarginNs)} ns";
        Warnings = Place(warnings);
    }

    /// <summary>Gets the outputs on the port: one, unless it is a parallel one.</summary>
    public IReadOnlyList<OutputPlan> Outputs { get; }

    /// <summary>Gets the port's device as the settings name it, if they do.</summary>
    public string? Device => Outputs[0].Device;

    /// <summary>Gets what messages call the port: the name of its only output, or else its device.</summary>
    public string Name => (Outputs.Count > 1 ? Device : null) ?? Outputs[0].Name;

    /// <summary>Gets each chip on the port.</summary>
    public IReadOnlyList<ChipInfo> Chips =>
        [.. Outputs.SelectMany(output => output.Segments, (_, segment) => segment.Chip).Distinct()];

    /// <summary>Gets the options of the signal. Their windows are those that all the chips accept.</summary>
    public LedOptions Options { get; }

    /// <summary>Gets the clock and the waveform of an SPI port, as an encoder with no colour options.</summary>
    public LedEncoder? Encoder { get; }

    /// <summary>Gets the SPI port that was planned for, or <see langword="null"/> if its board is unknown.</summary>
    public ISpiProfile? Profile { get; }

    /// <summary>Gets the bytes of a frame on an SPI port, or 0 on any other.</summary>
    public int FrameLength { get; }

    /// <summary>Gets the mode and the waveform of a display output.</summary>
    public DpiPlan? Dpi { get; }

    /// <summary>Gets the most frames a second that the port can carry.</summary>
    public double MaxFrameRate { get; }

    /// <summary>Gets a line about the waveform.</summary>
    public string Headline { get; }

    /// <summary>Gets what could go wrong on this port, each with its cure.</summary>
    public IReadOnlyList<LedWarning> Warnings { get; }

    /// <summary>Gets the bytes of an SPI chain's header, pixels and trailer, before any line code.</summary>
    internal int LaneLength { get; }

    /// <summary>Gets the port with its transfer limit as high as it can be set.</summary>
    internal ISpiProfile? Raised { get; }

    private string ChipNames => string.Join(" and ", Chips);

    /// <summary>Gives a line for all the waveforms, and one for the frame.</summary>
    internal static string[] Summarize(int pixels, IReadOnlyList<PortPlan> ports)
    {
        int[] lanes = [.. ports.SelectMany(port => port.Outputs, (_, output) => output.LedCount)];
        string lengths = lanes.Min() == lanes.Max() ? $"{lanes.Max()}" : $"{lanes.Min()} to {lanes.Max()}";
        string frame = ports is [{ Encoder: not null } only]
            ? $"{pixels} pixels{(lanes[0] == pixels ? "" : $" on {lanes[0]} LEDs")}: {only.FrameLength} bytes,"
            : $"{lanes.Sum()} pixels in {lanes.Length} {(lanes.Length == 1 ? "lane" : "lanes")} of {lengths}:";
        double rate = ports.Min(port => port.MaxFrameRate);
        return
        [
            string.Join("; ", ports.Select(port => port.Headline).Distinct()),
            Invariant($"{frame} {1000 / rate:0.00} ms, at most {Digits.AtMost(rate)} frames a second"),
        ];
    }

    private static string FormatMargin(double nanoseconds) =>
        Digits.Keeping(nanoseconds, margin => margin is >= 0 and < TimingSolver.SafeMarginNs, padded: true);

    /// <summary>With no known port, the chip's default clock is kept if it fits, and otherwise any will do.</summary>
    private LedEncoder PlanLine(ChipInfo chip, int leds)
    {
        try
        {
            return new(chip.Chip, Options, Profile, leds);
        }
        catch (TimingException) when (Profile is null && Options.ClockHz is null)
        {
            return new(chip.Chip, Options, port: new Simulation.SimulatedStrip(chip.Chip, pixelCount: 0), leds);
        }
    }

    /// <summary>Where there are several outputs, a warning starts with the one that it is about.</summary>
    private LedWarning[] Place(IEnumerable<Warning> warnings) =>
        [.. warnings.Select(each => LedWarning.Create(Outputs[0].Place.Length > 0 ? Name : "", each))];
}
