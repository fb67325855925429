namespace Apa10x.Dpi;

/// <summary>What a chain of LEDs asks of a mode.</summary>
internal sealed record DpiRequest
{
    /// <summary>The pins of a 24-bit DPI output.</summary>
    public const int MaxLanes = 24;

    /// <summary>Checks the settings, and makes the encoder.</summary>
    public DpiRequest(Chip chip, IReadOnlyList<int> pixelsPerLane, LedOptions? options)
    {
        ArgumentNullException.ThrowIfNull(pixelsPerLane);
        if (pixelsPerLane.Count > MaxLanes)
        {
            throw new ArgumentException(
                $"DPI has {MaxLanes} pins, too few for {pixelsPerLane.Count} lanes. Use fewer, longer lanes.",
                nameof(pixelsPerLane));
        }

        options ??= new LedOptions();
        LedOptions forPlanes = options with { Timing = null, ResetMicroseconds = null, Invert = false };
        if (LaneRules.FindWaveformSetting(forPlanes) is { } name)
        {
            throw new ArgumentException(
                $"{name} is for an SPI port. DPI has the clock of its mode, and picks the pulses. Leave it out.", name);
        }

        Encoder = new LaneEncoder(chip, pixelsPerLane, forPlanes, hasWideWords: true);
        CheckRestingLevel(Encoder.ChipInfo, options);
        Timing = options.Timing ?? Encoder.ChipInfo.Timing!;
        Timing.Validate();

        int shortest = Timing.MinResetMicroseconds;
        int reset = options.ResetMicroseconds ?? Math.Max(Encoder.ChipInfo.DefaultResetMicroseconds, shortest);
        Require.InRange(reset, shortest, OneWireTiming.MaxResetMicroseconds, nameof(options.ResetMicroseconds));
        ResetMicroseconds = reset;
    }

    public LaneEncoder Encoder { get; }

    public OneWireTiming Timing { get; }

    public int ResetMicroseconds { get; }

    /// <summary>Gets the board that was named or found, or null to plan for any.</summary>
    public DpiBoard? Board { get; init; }

    /// <summary>Gets what config.txt has already, where the request is for this machine.</summary>
    public BootConfig? Config { get; init; }

    /// <summary>Gets whether no length was given, so that an overlay should have room for long lanes.</summary>
    public bool HasNoLength { get; init; }

    public int LongestLane => Encoder.PixelsPerLane.Max();

    /// <summary>Gets the bits that each lane carries in a frame.</summary>
    public int Bits => Encoder.EncodedLength / Encoder.WordSize;

    /// <summary>Gives the clocks that must follow the last bit.</summary>
    public long CountResetClocks(DpiMode mode)
    {
        // The sheets ask for more than their figure, so a reset that would equal it gets one more clock.
        const int Million = 1_000_000;
        long wanted = Arithmetic.DivideUp((long)ResetMicroseconds * mode.ClockHz, Million);
        return Math.Max(wanted, ((long)Timing.MinResetMicroseconds * mode.ClockHz / Million) + 1);
    }

    /// <summary>Gives the longest lane that a waveform's mode has room for.</summary>
    public int CountMostPixels(DpiWaveform wave)
    {
        long clocks = Math.Max(wave.Mode.FrameClocks - CountResetClocks(wave.Mode), 0);
        (long lines, long rest) = Math.DivRem(clocks, wave.Mode.TotalWidth);
        long beforeReset = (lines * wave.BitsPerLine) + Math.Min(rest / wave.Period, wave.BitsPerLine - 1);
        long bytes = Math.Min(beforeReset, (long)wave.Mode.Height * wave.BitsPerLine) / 8;
        FrameFormat format = Encoder.ChipInfo.Format;
        return (int)(Math.Max(bytes - format.HeaderBytes - format.TrailerBytes, 0) / format.PixelBytes);
    }

    private static void CheckRestingLevel(ChipInfo chip, LedOptions options)
    {
        if (chip.RestsHigh == options.Invert)
        {
            return;
        }

        string problem = chip.RestsHigh
            ? $"The line of {chip.Name} rests high, but DPI's pins are low in every blanking. "
                + "Drive the LEDs through inverting level shifters, and set Invert."
            : $"DPI's pins are low in every blanking, which Invert would turn into pulses for {chip.Name}. "
                + "Use level shifters that do not invert.";
        throw new ArgumentException(problem, nameof(options));
    }
}
