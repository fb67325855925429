namespace Apa10x;

/// <summary>A run of LEDs with one chip and one set of colour settings.</summary>
/// <param name="Part">Its settings.</param>
/// <param name="Chip">Its chip.</param>
/// <param name="Options">
/// Its checked options, without a power limit. Unless its LEDs run in step, they have the layout of the whole.
/// </param>
/// <param name="Currents">Its power model. The budget is the tightest of the limits that it falls under.</param>
internal sealed record SegmentPlan(SettingsPart Part, ChipInfo Chip, LedOptions Options, PowerLimit Currents)
{
    public required Picture.Share Share { get; init; }

    /// <summary>Gets the LEDs of its output that come before it.</summary>
    public required int FirstLed { get; init; }

    /// <summary>Gets its place, such as outputs[1].segments[0], or that of the part whose only segment it is.</summary>
    public string Place => Part.Place;

    /// <summary>Gets where its slice of the picture starts. With a layout, the slice is the whole.</summary>
    public int FirstPixel => Share.FirstPixel ?? 0;

    public int LedCount => Share.LedCount;

    /// <summary>Gets the limit that stands on this segment itself.</summary>
    public double? MaxMilliamps => Part.Values.MaxMilliamps;

    public bool IsLimited => Currents.BudgetMilliamps < Apa10x.Currents.NoLimit;

    public ChannelOrder Order => ChannelRules.ResolveOrder(Chip, Options.Order, Options.Channels);

    /// <summary>Gets the 8-bit format that has exactly its channels.</summary>
    public PixelFormat PixelFormat => Chip.PixelFormat == PixelFormat.White ? PixelFormat.White : Order.PixelFormat;

    public TimeSpan? KeepAlive => Options.GetKeepAlive(Chip);

    public OneWireTiming? Timing => Options.Timing ?? Chip.Timing;

    /// <summary>Gets its warnings. None is about the keep-alive, which a controller sees to.</summary>
    public IEnumerable<Warning> Warnings =>
        EncoderWarnings.ForColors(Chip, Options with { PowerLimit = IsLimited ? Currents : null });

    /// <summary>Gives each LED's pixel in the whole picture, or <see cref="PixelLayout.Dark"/>.</summary>
    public IEnumerable<int> ListPixels() => Options.Layout is { } layout
        ? Enumerable.Range(Share.FirstLed, LedCount).Select(led => layout.Indices[led])
        : Enumerable.Range(FirstPixel, LedCount);

    /// <summary>Names it for a message, as in ws2812b (outputs[0]).</summary>
    public override string ToString() => Place.Length == 0 ? Chip.Name : $"{Chip} ({Place})";
}
