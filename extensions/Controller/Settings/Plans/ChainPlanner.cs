namespace Apa10x;

/// <summary>Walks along the outputs and their segments, and gives each its share of the picture.</summary>
/// <param name="picture">The picture, and the wiring that covers it.</param>
/// <param name="counts">The pixels of each segment.</param>
/// <param name="chips">The chip of each segment.</param>
internal sealed class ChainPlanner(
    Picture picture, Dictionary<SettingsPart, int> counts, Dictionary<SettingsPart, ChipChoice> chips)
{
    /// <summary>The pixels that segments have taken so far, counted along the wiring if there is one.</summary>
    private int _position;
    private int _leds;

    /// <summary>Plans the next output, under the limit of the whole.</summary>
    public OutputPlan AddOutput(SettingsPart output, double? wholeLimit)
    {
        int firstLed = _leds;
        double? limit = Currents.Tighten(wholeLimit, Currents.ReadLimit(output));
        return new(output, [.. output.Parts.Select(segment => AddSegment(segment, firstLed, limit))], firstLed);
    }

    private SegmentPlan AddSegment(SettingsPart part, int outputStart, double? outputLimit)
    {
        int count = counts[part];
        ChipChoice choice = chips[part];
        PixelLayout? layout = SegmentLayout.Read(part, picture.Wiring, _position, count, ledsBefore: _leds);
        LedOptions options = SegmentOptions.Read(part, choice) with { Layout = layout };
        PowerLimit currents = Currents.ReadModel(part, Currents.Tighten(outputLimit, Currents.ReadLimit(part)));
        var segment = new SegmentPlan(part, choice.Chip, options, currents)
        {
            FirstPixel = picture.Wiring is null ? _position : 0,
            PixelCount = picture.Wiring?.PixelCount ?? count,
            FirstLed = _leds - outputStart,
        };
        _position += count;
        _leds += segment.LedCount;
        return segment;
    }
}
