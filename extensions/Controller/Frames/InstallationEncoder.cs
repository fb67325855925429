namespace Apa10x.Frames;

/// <summary>Turns a picture into the bytes of every LED, within the limits at every level.</summary>
internal sealed class InstallationEncoder
{
    private readonly Chain[] _outputs;
    private readonly PowerGroup _whole;
    private readonly bool _hasLevels;

    /// <param name="plan">The settings.</param>
    /// <param name="opened">The plan for which the ports were opened. LEDs that only it has are kept dark.</param>
    public InstallationEncoder(InstallationPlan plan, InstallationPlan? opened = null)
    {
        Plan = plan;
        _outputs = [.. plan.Outputs.Zip((opened ?? plan).Outputs, CreateChain)];
        _whole = new PowerGroup(plan.MaxMilliamps, [.. _outputs.Select(output => output.Group)])
        {
            DimsTogether = plan.DimTogether,
        };
        _hasLevels = _outputs.Any(output => output.Segments.Any(each => AlphaLevels.Suit(each.Encoder.Settings)));
    }

    public InstallationPlan Plan { get; }

    /// <summary>Gets or sets the master dimmer, which is multiplied with each segment's own brightness.</summary>
    public double Brightness { get; set; } = 1;

    /// <summary>Gets or sets the next frame's place in the dithering's cycle. Each frame moves it on.</summary>
    public int FrameNumber { get; set; }

    /// <summary>Gets whether a limit dimmed any segment of the last frame.</summary>
    public bool IsLimited => _whole.IsLimited;

    /// <summary>Gives the places of lanes that follow each other.</summary>
    public static Range[] PlaceLanes(int count, int length) =>
        [.. Enumerable.Range(0, count).Select(lane => (lane * length)..((lane + 1) * length))];

    /// <summary>Refuses <see cref="ColorAlpha.Level"/> if no segment has a level for it to set.</summary>
    public void CheckAlphaLevels()
    {
        if (!_hasLevels)
        {
            _outputs[0].Segments[0].Encoder.CheckAlphaLevels();
        }
    }

    /// <summary>Has the limit of the whole count at least this much for an output, whatever its pixels are.</summary>
    public void Reserve(int output, double milliamps) => _outputs[output].Group.FloorMilliamps = milliamps;

    /// <summary>Gives an output's current in the last frame.</summary>
    public double GetMilliamps(int output) => _outputs[output].Group.Milliamps.GetValueOrDefault();

    /// <summary>Writes each output's header and pixels at the start of its lane, and its trailer at the end.</summary>
    /// <param name="picture">The pixels.</param>
    /// <param name="wire">Takes the lanes. Any gap before a trailer is left as it is.</param>
    /// <param name="lanes">The place of each output's lane.</param>
    public void Encode(HeldFrame picture, Span<byte> wire, ReadOnlySpan<Range> lanes)
    {
        int frameNumber = FrameNumber++;
        for (int output = 0; output < _outputs.Length; output++)
        {
            // The segments of a chain agree on its header and trailer.
            Part[] segments = _outputs[output].Segments;
            (byte[] header, byte[] trailer) = (segments[0].Encoder.Header, segments[0].Encoder.Trailer);
            Span<byte> lane = wire[lanes[output]];
            header.CopyTo(lane);
            trailer.CopyTo(lane[^trailer.Length..]);

            int position = lanes[output].Start.Value + header.Length;
            foreach ((Segment encoder, SegmentSource source, int leds, double brightness, _) in segments)
            {
                (PixelFormat format, int offset) = picture.Locate(source);
                encoder.Place = new(format, offset, position, leds) { AlphaIsLevel = picture.AlphaIsLevel };
                encoder.Brightness = brightness * Brightness;
                encoder.FrameNumber = frameNumber;
                position += leds * encoder.BytesPerLed;
            }
        }

        _whole.Encode(picture.Bytes, wire);
    }

    private static Part CreateDarkSegment(SegmentPlan segment, int leds)
    {
        var dark = PixelLayout.Create([.. Enumerable.Repeat(PixelLayout.Dark, leds)], pixelCount: 1, width: null);
        LedOptions options = segment.Options with { Layout = dark, PowerLimit = segment.Currents };
        var encoder = new Segment(segment.Chip, options, symbols: null, leds);
        return new(encoder, SegmentSource.Of(segment) with { FirstPixel = 0 }, leds, 0, new(budget: null, encoder));
    }

    private Chain CreateChain(OutputPlan output, OutputPlan opened)
    {
        Part[] segments =
        [
            .. output.Segments.Select(each => CreateSegment(each, output.FirstLed + each.FirstLed)),
            .. from each in opened.Segments
               let leds = Math.Min(each.LedCount, each.FirstLed + each.LedCount - output.LedCount)
               where leds > 0
               select CreateDarkSegment(each, leds),
        ];
        return new(segments, new PowerGroup(output.MaxMilliamps, [.. segments.Select(segment => segment.Group)]));
    }

    private Part CreateSegment(SegmentPlan segment, int firstLed)
    {
        LedOptions options = segment.Options with
        {
            Layout = segment.Options.Layout is null ? null : Plan.Layout,
            PowerLimit = segment.Currents,
        };
        var encoder = new Segment(segment.Chip, options, symbols: null, segment.LedCount, firstLed);
        var group = new PowerGroup(segment.MaxMilliamps, encoder);
        return new(encoder, SegmentSource.Of(segment), segment.LedCount, options.Brightness, group);
    }

    private sealed record Chain(Part[] Segments, PowerGroup Group);

    private sealed record Part(
        Segment Encoder, SegmentSource Source, int LedCount, double Brightness, PowerGroup Group);
}
