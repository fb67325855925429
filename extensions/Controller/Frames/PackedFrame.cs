using Apa10x.Links;

namespace Apa10x.Frames;

/// <summary>A frame of the whole installation, port after port: the bytes of every lane, and its current.</summary>
internal sealed class PackedFrame
{
    private readonly byte[] _bytes;
    private readonly double[] _milliamps;

    /// <summary>Where each lane starts in the bytes, and then where the last ends.</summary>
    private readonly int[] _starts;

    private readonly int[] _laneOfOutput;
    private readonly Range[] _placeOfOutput;

    /// <param name="plan">The plan for which the links were opened.</param>
    /// <param name="links">The ports.</param>
    public PackedFrame(InstallationPlan plan, IReadOnlyList<Link> links)
    {
        int length = 0;
        _starts = [0, .. links.SelectMany(link => link.Lanes, (link, _) => length += link.LaneLength)];
        List<OutputPlan> lanes = [.. links.SelectMany(link => link.Lanes)];
        _laneOfOutput = [.. plan.Outputs.Select(output => lanes.IndexOf(output))];
        _placeOfOutput = [.. _laneOfOutput.Select(lane => _starts[lane].._starts[lane + 1])];
        (_bytes, _milliamps) = (new byte[length], new double[lanes.Count]);
    }

    /// <summary>Gets the current of each lane, idle current included.</summary>
    public ReadOnlySpan<double> Milliamps => _milliamps;

    /// <summary>Gives the segments that a plan has on some lanes.</summary>
    public IEnumerable<SegmentPlan> ListSegments(InstallationPlan plan, Range lanes) =>
        plan.Outputs.Index().OrderBy(each => _laneOfOutput[each.Index]).Take(lanes)
            .SelectMany(each => each.Item.Segments);

    public ReadOnlySpan<byte> GetBytes(Range lanes) => _bytes.AsSpan(_starts[lanes.Start].._starts[lanes.End]);

    public double SumMilliamps(Range lanes)
    {
        double sum = 0;
        foreach (double lane in Milliamps[lanes])
        {
            sum += lane;
        }

        return sum;
    }

    /// <param name="encoder">The colours and limits.</param>
    /// <param name="picture">The pixels.</param>
    /// <param name="floors">The least current that the limit of the whole counts for each lane.</param>
    public void Encode(InstallationEncoder encoder, HeldFrame picture, double[] floors)
    {
        for (int output = 0; output < _laneOfOutput.Length; output++)
        {
            encoder.Reserve(output, floors[_laneOfOutput[output]]);
        }

        encoder.Encode(picture, _bytes, _placeOfOutput);
        for (int output = 0; output < _laneOfOutput.Length; output++)
        {
            _milliamps[_laneOfOutput[output]] = encoder.GetMilliamps(output);
        }
    }
}
