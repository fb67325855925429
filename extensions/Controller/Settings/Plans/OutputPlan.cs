namespace Apa10x;

/// <summary>A chain of LEDs on one port or lane, as its settings are planned.</summary>
public sealed class OutputPlan
{
    private int? _firstPixel;
    private int? _pixelCount;

    internal OutputPlan(SettingsPart part, SegmentPlan[] segments, int firstLed)
    {
        (Part, Segments, FirstLed) = (part, segments, firstLed);
        LedCount = segments.Sum(segment => segment.LedCount);
        Line = new(part, segments);
        ChipMixing.CheckFraming(segments);
    }

    /// <summary>Gets its place, such as <c>outputs[1]</c>. It is empty where the whole is the only output.</summary>
    public string Place => Part.Place;

    /// <summary>Gets what messages call it: its name, or else its device or its place.</summary>
    public string Name => Part.Values.Name ?? Device ?? (Place.Length > 0 ? Place : "The output");

    /// <summary>Gets its device as the settings name it, if they do.</summary>
    public string? Device => Part.Values.Device;

    /// <summary>Gets its data pin, if the settings name one.</summary>
    public int? Gpio => Part.Values.Gpio;

    /// <summary>Gets its clock pin, if the settings name one.</summary>
    public int? ClockGpio => Part.Values.ClockGpio;

    /// <summary>Gets the universe that its channels begin, from <see cref="FirstPixel"/> on, if it has one.</summary>
    public int? Universe => Part.Values.Universe;

    /// <summary>Gets the limit that stands on this output itself.</summary>
    public double? MaxMilliamps => Part.Values.MaxMilliamps;

    /// <summary>Gets the number of LEDs on all outputs before it.</summary>
    public int FirstLed { get; }

    /// <summary>Gets the number of its LEDs, dark ones included.</summary>
    public int LedCount { get; }

    /// <summary>Gets the lowest pixel of the picture that it shows, or 0 if it shows none.</summary>
    public int FirstPixel => _firstPixel ??= Shown.DefaultIfEmpty(0).Min();

    /// <summary>Gets the number of pixels from the lowest that it shows to the highest.</summary>
    public int PixelCount => _pixelCount ??= Shown.DefaultIfEmpty(-1).Max() + 1 - FirstPixel;

    /// <summary>Gets the chip of its nearest segment.</summary>
    public ChipInfo Chip => Segments[0].Chip;

    /// <summary>Gets the channels on the wire in its nearest segment, such as <c>GRB</c>.</summary>
    public string Channels => Segments[0].Order.Letters;

    /// <summary>Gets a copy of the options of its nearest segment, without a layout or a limit.</summary>
    public LedOptions Options => Segments[0].Options with { Layout = null };

    internal SettingsPart Part { get; }

    internal IReadOnlyList<SegmentPlan> Segments { get; }

    internal SharedLine Line { get; }

    internal int PixelBytes => Segments.Sum(segment => segment.LedCount * segment.Chip.Format.PixelBytes);

    private IEnumerable<int> Shown =>
        Segments.SelectMany(segment => segment.ListPixels()).Where(pixel => pixel != PixelLayout.Dark);

    /// <inheritdoc cref="SettingsPart.Refuse"/>
    internal LedSettingsException Refuse(string name, string template) => Part.Refuse(name, template);

    /// <summary>Lists the doubts about how it is cut into segments.</summary>
    internal IEnumerable<LedWarning> ListWarnings(bool isAlone)
    {
        // A count of 0 that was written out is meant: it leaves a lane empty.
        const string Pixels = nameof(LedSettings.Pixels), Reverse = nameof(LedSettings.Reverse);
        bool isCounted = Segments.Count == 1 && (isAlone || Part.Has(Pixels));
        foreach (SegmentPlan empty in Segments.Where(each => !isCounted && !each.Part.Has(Pixels)))
        {
            if (empty.ListPixels().All(pixel => pixel == PixelLayout.Dark))
            {
                const string Doubt = "The other parts leave this one no pixels, so it stays dark. Give it `Pixels`.";
                yield return LedWarning.Create(empty.Place, new(LedWarning.NoPixels, Doubt));
            }
        }

        SegmentPlan[] turned =
            [.. Segments.Where(each => each.Part.Values.Reverse is true && each.Part.Inherits(Reverse))];
        if (turned.Length > 1)
        {
            string doubt = $"`Reverse` turns each of {turned.Length} segments in its own place, and not the chain. "
                + "To turn the chain, also give each segment its `Start`. To keep this, set `Reverse` on each segment.";
            yield return LedWarning.Create(turned[0].Part.PlaceOf(Reverse), new(LedWarning.ReversedInPlace, doubt));
        }
    }
}
