namespace Apa10x.Dpi;

/// <summary>What a chain of LEDs asks of a mode.</summary>
internal sealed record DpiRequest
{
    /// <summary>The pins of a 24-bit DPI output.</summary>
    public const int MaxLanes = 24;

    /// <summary>Checks the settings, and makes the encoder.</summary>
    public DpiRequest(
        Chip chip, IReadOnlyList<int> pixelsPerLane, LedOptions? options, IReadOnlyList<int>? gpios = null)
    {
        ArgumentNullException.ThrowIfNull(pixelsPerLane);
        if (pixelsPerLane.Count > MaxLanes)
        {
            throw new ArgumentException(
                $"DPI has {MaxLanes} pins, too few for {pixelsPerLane.Count} lanes. Use fewer, longer lanes.",
                nameof(pixelsPerLane));
        }

        Gpios = [.. gpios ?? Enumerable.Range(DpiPlan.FirstGpio, pixelsPerLane.Count)];
        CheckGpios(Gpios, pixelsPerLane.Count, nameof(gpios));
        options ??= new LedOptions();
        LedOptions forPlanes = options with { Timing = null, ResetMicroseconds = null, Invert = false };
        if (LaneRules.FindWaveformSetting(forPlanes) is { } name)
        {
            throw Require.Refusal(
                $"`{name}` is for an SPI port. DPI has the clock of its mode, and picks the pulses. Leave it out.",
                name);
        }

        Encoder = new LaneEncoder(chip, pixelsPerLane, forPlanes, hasWideWords: true);
        CheckRestingLevel(Encoder.ChipInfo, options);
        Timing = options.Timing ?? Encoder.ChipInfo.Timing!;
        Timing.Validate();
        SharedTiming = options.SharedTiming ?? Encoder.ChipInfo.FindSharedTiming(Timing);
        ResetMicroseconds = Timing.ResolveReset(options.ResetMicroseconds, Encoder.ChipInfo.DefaultResetMicroseconds);
    }

    public LaneEncoder Encoder { get; }

    public OneWireTiming Timing { get; }

    /// <inheritdoc cref="OneWireRequest.SharedTiming"/>
    public OneWireTiming? SharedTiming { get; }

    /// <summary>Gets the pin of each lane.</summary>
    public IReadOnlyList<int> Gpios { get; }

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

    private static void CheckGpios(IReadOnlyList<int> gpios, int lanes, string name)
    {
        const int First = DpiPlan.FirstGpio, Last = First + MaxLanes - 1;
        Require.That(gpios.Count == lanes, $"There are {gpios.Count} pins for {lanes} lanes. Give one each.", name);
        foreach (int gpio in gpios)
        {
            Require.That(
                gpio is >= First and <= Last, $"DPI has no GPIO{gpio}. Give a pin from {First} to {Last}.", name);
            Require.That(
                gpios.Count(other => other == gpio) == 1, $"Two lanes are on GPIO{gpio}. Give each its own.", name);
        }
    }

    private static void CheckRestingLevel(ChipInfo chip, LedOptions options)
    {
        if (chip.RestsHigh == options.Invert)
        {
            return;
        }

        string problem = chip.RestsHigh
            ? $"The line of {chip.Name} rests high, but DPI's pins are low in every blanking. "
                + "Drive the LEDs through inverting level shifters, and set `Invert`."
            : $"DPI's pins are low in every blanking, which `Invert` would turn into pulses for {chip.Name}. "
                + "Use level shifters that do not invert.";
        throw Require.Refusal(problem, nameof(options));
    }
}
