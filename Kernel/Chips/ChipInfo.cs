namespace Apa10x;

/// <summary>What a chip's datasheet says.</summary>
public sealed class ChipInfo
{
    internal ChipInfo(Chip chip, string name, ColorOrder order, int defaultClockHz, ChipProtocol protocol, int? maxClockHz = null)
    {
        Chip = chip;
        Name = name;
        Order = order;
        DefaultClockHz = defaultClockHz;
        Protocol = protocol;
        MaxClockHz = maxClockHz;
    }

    internal ChipInfo(Chip chip, string name, ColorOrder order, int defaultClockHz, OneWireTiming timing, PixelFormat format = PixelFormat.Rgb)
        : this(chip, name, order, defaultClockHz, ChipProtocol.OneWire)
    {
        Timing = timing;
        PixelFormat = format;
    }

    /// <summary>Gets every chip in the catalogue.</summary>
    public static IReadOnlyList<ChipInfo> All => ChipCatalog.All;

    /// <summary>Gets the chip.</summary>
    public Chip Chip { get; }

    /// <summary>Gets its name, such as <c>ws2812b-v5</c>.</summary>
    public string Name { get; }

    /// <summary>Gets how it takes its data.</summary>
    public ChipProtocol Protocol { get; }

    /// <summary>Gets its usual colour order.</summary>
    public ColorOrder Order { get; }

    /// <summary>Gets the format that has exactly its channels: RGB, RGBW or white.</summary>
    public PixelFormat PixelFormat { get; }

    /// <summary>Gets the SPI clock used when neither a clock nor a port is given.</summary>
    public int DefaultClockHz { get; }

    /// <summary>Gets the highest clock of a clocked chip, where its datasheet gives one.</summary>
    public int? MaxClockHz { get; }

    /// <summary>Gets the timing windows of a one-wire chip, or <see langword="null"/> for a clocked one.</summary>
    public OneWireTiming? Timing { get; }

    /// <summary>Gets the pause of the clock beyond which the chip latches, or 0. A driver must wait longer between frames.</summary>
    public int LatchMicroseconds { get; internal init; }

    internal string? Alias { get; init; }

    /// <summary>Gets whether new data shows only after 32 zero bits.</summary>
    internal bool LatchesOnZeros { get; init; }

    internal int Channels => PixelFormat == PixelFormat.Rgbw ? 4 : 3;

    /// <summary>Gets the facts about a chip.</summary>
    /// <param name="chip">The chip.</param>
    /// <returns>Its entry in the catalogue.</returns>
    /// <exception cref="ArgumentOutOfRangeException"><paramref name="chip"/> is not a named value.</exception>
    public static ChipInfo Get(Chip chip) =>
        All.FirstOrDefault(info => info.Chip == chip)
        ?? throw new ArgumentOutOfRangeException(nameof(chip), $"{(int)chip} is not a chip. Use a named value, such as Chip.Apa104.");

    /// <summary>Finds a chip by name, ignoring case, spaces, hyphens and underscores.</summary>
    /// <param name="name">A name such as <c>APA104</c> or <c>WS2812B_V5</c>.</param>
    /// <returns>Its entry in the catalogue.</returns>
    /// <exception cref="FormatException">No chip has that name. The message suggests the nearest.</exception>
    public static ChipInfo Parse(string name)
    {
        string key = Names.Normalize(name ?? throw new ArgumentNullException(nameof(name)));
        return All.FirstOrDefault(info => Names.Normalize(info.Name) == key || info.Alias == key)
            ?? throw new FormatException(Names.Unknown("chip", name, [.. All.Select(info => info.Name)]));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
