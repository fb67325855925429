namespace Apa10x.Frames;

/// <summary>Turns a picture into the bytes of every LED, within the limits at every level.</summary>
internal sealed class InstallationEncoder
{
    private readonly List<(SegmentEncoder Encoder, SegmentSource Source)> _segments = [];
    private readonly Chain[] _outputs;
    private readonly PowerGroup _whole;
    private readonly byte[] _packed;
    private readonly bool _hasLevels;
    private int _packedLength;

    public InstallationEncoder(InstallationPlan plan)
    {
        Plan = plan;
        _outputs = [.. plan.Outputs.Select(AddOutput)];
        _whole = new PowerGroup(plan.MaxMilliamps, [.. _outputs.Select(output => output.Group)]);
        _packed = new byte[_packedLength];
        _hasLevels = _segments.Exists(segment => AlphaLevels.Suit(segment.Encoder.Settings));
    }

    public InstallationPlan Plan { get; }

    /// <summary>Refuses <see cref="ColorAlpha.Level"/> if no segment has a level for it to set.</summary>
    public void CheckAlphaLevels()
    {
        if (!_hasLevels)
        {
            _segments[0].Encoder.CheckAlphaLevels();
        }
    }

    /// <summary>Has the limit of the whole count at least this much for an output, whatever its pixels are.</summary>
    public void Reserve(int output, double milliamps) => _outputs[output].Group.FloorMilliamps = milliamps;

    /// <summary>Encodes a picture, whose bytes <see cref="Write"/> then hands out.</summary>
    public void Encode(HeldFrame picture)
    {
        foreach ((SegmentEncoder encoder, SegmentSource source) in _segments)
        {
            (PixelFormat format, int offset) = picture.Locate(source);
            encoder.Place = encoder.Place with
            {
                Format = format,
                SourceOffset = offset,
                AlphaIsLevel = picture.AlphaIsLevel,
            };
        }

        _whole.Encode(picture.Bytes, _packed);
    }

    /// <summary>Writes an output's header and pixels at the start of its lane, and its trailer at the end.</summary>
    /// <returns>The current that it then draws.</returns>
    public double Write(int output, Span<byte> lane)
    {
        (PowerGroup group, byte[] header, Range pixels, byte[] trailer) = _outputs[output];
        header.CopyTo(lane);
        _packed.AsSpan(pixels).CopyTo(lane[header.Length..]);
        trailer.CopyTo(lane[^trailer.Length..]);
        return group.Milliamps.GetValueOrDefault();
    }

    private Chain AddOutput(OutputPlan output)
    {
        int start = _packedLength;
        PowerGroup[] parts = [.. output.Segments.Select(segment => AddSegment(segment, output.FirstLed))];

        // The segments of a chain agree on its header and trailer.
        SegmentEncoder last = _segments[^1].Encoder;
        return new(new PowerGroup(output.MaxMilliamps, parts), last.Header, start.._packedLength, last.Trailer);
    }

    private PowerGroup AddSegment(SegmentPlan segment, int ledsBeforeOutput)
    {
        LedOptions options = segment.Options with
        {
            Layout = segment.Options.Layout is null ? null : Plan.Layout,
            PowerLimit = segment.Currents,
        };
        int firstLed = ledsBeforeOutput + segment.FirstLed;
        var encoder = new SegmentEncoder(segment.Chip, options, symbols: null, segment.LedCount, firstLed)
        {
            Place = new(PixelFormat.Rgb, SourceOffset: 0, _packedLength, segment.LedCount),
        };
        _segments.Add((encoder, SegmentSource.Of(segment)));
        _packedLength += segment.LedCount * segment.Chip.Format.PixelBytes;
        return new(segment.MaxMilliamps, encoder);
    }

    /// <summary>An output: its limit, its share of the packed bytes, and what comes around them.</summary>
    private sealed record Chain(PowerGroup Group, byte[] Header, Range Pixels, byte[] Trailer);
}
