namespace Apa10x;

/// <summary>Settings that have been checked as far as that needs no port. It shares nothing with them.</summary>
internal sealed class InstallationPlan
{
    private readonly Picture _picture;
    private readonly WiringReader _wirings;

    private InstallationPlan(LedSettings settings, InstallationPlan? earlier)
    {
        SettingsPart whole = SettingsPart.Of(settings);
        Dictionary<SettingsPart, ChipChoice> chips = ChipChoice.ReadAll(whole.ListSegments());
        whole.CheckRanges();
        _wirings = new(earlier?._wirings.Maps, settings.PipedMaps);
        _picture = new(whole, _wirings);
        MaxMilliamps = whole.Values.MaxMilliamps;
        Outputs = [.. whole.Parts.Select(output => PlanOutput(output, chips))];
        DimTogether = whole.Values.DimTogether ?? false;
        Currents.CheckIdle(whole, Segments);
        CheckUniverses();

        // A warning about a chip is given once, at the first segment that it holds for.
        Warnings =
        [
            .. _wirings.Warnings,
            .. Outputs.SelectMany(output => output.ListWarnings(isAlone: Outputs.Count == 1)),
            .. Segments.SelectMany(segment => segment.Warnings, (segment, warning) => (segment.Place, Warning: warning))
                .DistinctBy(each => each.Warning)
                .Select(each => LedWarning.Create(each.Place, each.Warning)),
        ];
    }

    public FrameSize Size => _picture.Size;

    public int PixelCount => Size.Pixels;

    public int LedCount => _picture.LedCount;

    /// <inheritdoc cref="Picture.Layout"/>
    public PixelLayout? Layout => _picture.Layout;

    public double? MaxMilliamps { get; }

    /// <inheritdoc cref="LedSettings.DimTogether"/>
    public bool DimTogether { get; }

    public IReadOnlyList<OutputPlan> Outputs { get; }

    public IEnumerable<SegmentPlan> Segments => Outputs.SelectMany(output => output.Segments);

    /// <summary>Gets the doubts about the map, the chips and the colours. Those about a line need its port.</summary>
    public IReadOnlyList<LedWarning> Warnings { get; }

    /// <param name="settings">The installation.</param>
    /// <param name="earlier">The plan that this one replaces. Its maps are not read again.</param>
    /// <exception cref="LedSettingsException">A setting is missing or invalid.</exception>
    public static InstallationPlan Create(LedSettings settings, InstallationPlan? earlier = null)
    {
        ArgumentNullException.ThrowIfNull(settings);
        return new(settings, earlier);
    }

    /// <summary>A universe begins at one pixel, so no other output may run across it or give it another.</summary>
    private void CheckUniverses()
    {
        foreach (OutputPlan output in Outputs.Where(output => output.Universe is not null))
        {
            bool IsInTheWay(OutputPlan other) => other.FirstPixel == output.FirstPixel
                ? other.Universe is int universe && universe != output.Universe
                : other.FirstPixel < output.FirstPixel && output.FirstPixel < other.FirstPixel + other.PixelCount;

            if (Outputs.FirstOrDefault(IsInTheWay) is { } other)
            {
                throw output.Refuse(
                    nameof(output.Universe),
                    $"No universe can begin at pixel {output.FirstPixel}, which is among those of {other.Place}. "
                    + "Give each output a run of pixels of its own, or leave `Universe` out.");
            }
        }
    }

    private OutputPlan PlanOutput(SettingsPart output, Dictionary<SettingsPart, ChipChoice> chips)
    {
        int firstLed = _picture[output.Parts[0]].FirstLed;
        SegmentPlan PlanSegment(SettingsPart segment)
        {
            Picture.Share share = _picture[segment];
            double? budget = new[] { MaxMilliamps, output.Values.MaxMilliamps, segment.Values.MaxMilliamps }.Min();
            PowerLimit currents = Currents.ReadModel(segment.Values, budget);
            LedOptions options = SegmentOptions.Read(segment, chips[segment], budget is null ? null : currents);
            options.Layout = share.FirstPixel is null ? Layout : null;
            return new(segment, chips[segment].Chip, options, currents)
            {
                Share = share,
                FirstLed = share.FirstLed - firstLed,
            };
        }

        return new(output, [.. output.Parts.Select(PlanSegment)], firstLed);
    }
}
