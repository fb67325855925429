namespace Apa10x;

/// <summary>A run of LEDs with one chip and one set of colour settings.</summary>
/// <param name="Part">Its settings.</param>
/// <param name="Chip">Its chip.</param>
/// <param name="Options">
/// Its checked options, without a power limit. Their layout, if any, counts from <see cref="FirstPixel"/>.
/// </param>
/// <param name="Currents">Its power model. The budget is the tightest of the limits that it falls under.</param>
internal sealed record SegmentPlan(SettingsPart Part, ChipInfo Chip, LedOptions Options, PowerLimit Currents)
{
    /// <summary>Gets its place, such as outputs[1].segments[0], or that of the part whose only segment it is.</summary>
    public string Place => Part.Place;

    /// <summary>Gets where its slice of the picture starts. Under a matrix or a map, the slice is the whole.</summary>
    public required int FirstPixel { get; init; }

    public required int PixelCount { get; init; }

    /// <summary>Gets the LEDs of its output that come before it.</summary>
    public required int FirstLed { get; init; }

    public int LedCount => Options.Layout?.Count ?? PixelCount;

    /// <summary>Gets the limit that stands on this segment itself.</summary>
    public double? MaxMilliamps => Part.Values.MaxMilliamps;

    public ChannelOrder Order => ChannelRules.ResolveOrder(Chip, Options.Order, Options.Channels);

    /// <summary>Gets the 8-bit format that has exactly its channels.</summary>
    public PixelFormat PixelFormat => Chip.PixelFormat == PixelFormat.White ? PixelFormat.White : Order.PixelFormat;

    public TimeSpan? KeepAlive => Options.GetKeepAlive(Chip);

    public OneWireTiming? Timing => Options.Timing ?? Chip.Timing;

    /// <summary>Gets its warnings. None is about the keep-alive, which a controller sees to.</summary>
    public IEnumerable<Warning> Warnings =>
        from warning in EncoderWarnings.ForColors(Chip, Options with { PowerLimit = IsLimited ? Currents : null })
        select warning with { Template = SettingsWording.WithKeys(warning.Message) };

    private bool IsLimited => Currents.BudgetMilliamps < Apa10x.Currents.NoLimit;

    /// <summary>Gives each LED's pixel in the whole picture, or <see cref="PixelLayout.Dark"/>.</summary>
    public IEnumerable<int> ListPixels() =>
        Options.Layout?.Indices.Select(pixel => pixel == PixelLayout.Dark ? pixel : FirstPixel + pixel)
        ?? Enumerable.Range(FirstPixel, PixelCount);

    /// <summary>Names it for a message, as in ws2812b (outputs[0]).</summary>
    public override string ToString() => Place.Length == 0 ? Chip.Name : $"{Chip} ({Place})";
}
