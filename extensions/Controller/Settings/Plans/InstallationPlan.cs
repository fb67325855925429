namespace Apa10x;

/// <summary>Settings that have been checked as far as that needs no port. It shares nothing with them.</summary>
internal sealed class InstallationPlan
{
    private InstallationPlan(Picture picture, OutputPlan[] outputs, double? maxMilliamps)
    {
        (Outputs, MaxMilliamps) = (outputs, maxMilliamps);
        Size = picture.Size ?? new(Segments.Sum(segment => segment.PixelCount), 1, IsMatrix: false);
        LedCount = outputs.Sum(output => output.LedCount);
        Warnings = [.. picture.Warnings, .. ListChipWarnings()];
    }

    /// <summary>Gets the size of the picture.</summary>
    public FrameSize Size { get; }

    public int PixelCount => Size.Pixels;

    /// <summary>Gets the width of the picture, if a matrix or a map gives it one.</summary>
    public int? Width => Size.IsMatrix ? Size.Width : null;

    public int LedCount { get; }

    public double? MaxMilliamps { get; }

    public IReadOnlyList<OutputPlan> Outputs { get; }

    public IEnumerable<SegmentPlan> Segments => Outputs.SelectMany(output => output.Segments);

    /// <summary>Gets the doubts about the map, the chips and the colours. Those about a line need its port.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>Gets the pixel of each LED of all outputs in their order, or null if they run in step.</summary>
    public PixelLayout? Layout => field ??= JoinLayouts();

    /// <exception cref="LedSettingsException">A setting is missing or invalid.</exception>
    public static InstallationPlan Create(LedSettings settings)
    {
        ArgumentNullException.ThrowIfNull(settings);
        SettingsPart whole = SettingsPart.Of(settings);
        Dictionary<SettingsPart, ChipChoice> chips = ChipChoice.ReadAll(whole.ListSegments());
        Picture picture = Picture.Read(settings, whole);
        var chain = new ChainPlanner(picture, PixelCounts.Share(whole, picture), chips);

        double? limit = Currents.ReadLimit(whole);
        OutputPlan[] outputs = [.. whole.Parts.Select(output => chain.AddOutput(output, limit))];
        Currents.CheckIdle(whole, outputs.SelectMany(output => output.Segments));
        return new(picture, outputs, limit);
    }

    /// <summary>Gives each warning once, at the first segment that it holds for.</summary>
    private IEnumerable<Warning> ListChipWarnings() => Segments
        .SelectMany(segment => segment.Warnings, (segment, warning) => (segment.Place, Warning: warning))
        .DistinctBy(each => each.Warning)
        .Select(each => each.Place.Length == 0
            ? each.Warning
            : each.Warning with { Template = $"{each.Place}: {each.Warning.Template}" });

    private PixelLayout? JoinLayouts()
    {
        PixelLayout[] layouts = [.. Segments.Select(segment => segment.Options.Layout).OfType<PixelLayout>()];
        return layouts.Length == 0
            ? null
            : PixelLayout.Create([.. Segments.SelectMany(each => each.ListPixels())], PixelCount, layouts[0].Width);
    }
}
