namespace Apa10x.Links;

/// <summary>Turns the lanes of a frame into bit planes, laid out as those of a <see cref="LaneEncoder"/>.</summary>
internal sealed class Planes
{
    private const int LanesInByte = 8;

    private readonly LaneTransposer _transposer;
    private readonly LaneGather _gather;
    private readonly byte[] _planes;

    /// <param name="encoder">An encoder for the lengths that <see cref="Measure"/> gives.</param>
    public Planes(LaneEncoder encoder)
    {
        int lanes = encoder.PixelsPerLane.Count;
        LaneLength = encoder.EncodedLength / (8 * encoder.WordSize);

        // The transposer takes the size of a word from its number of lanes, so few lanes in wide words get empty ones.
        int fewestLanes = (LanesInByte * (encoder.WordSize / 2)) + 1;
        int[] empty = new int[Math.Max(fewestLanes - lanes, 0)];
        _transposer = new LaneTransposer([.. Enumerable.Repeat(LaneLength, lanes), .. empty]);
        _gather = new LaneGather(stride: 1, offsets: [0], encoder.WordSize);
        _planes = new byte[encoder.EncodedLength];
    }

    public int LaneLength { get; }

    /// <summary>Gives each lane's length in pixels of the line's chip, rounded up where its chips differ.</summary>
    public static int[] Measure(IReadOnlyList<OutputPlan> lanes, ChipInfo chip)
    {
        int pixelBytes = chip.Format.PixelBytes;
        int[] lengths = [.. lanes.Select(lane => (int)Arithmetic.DivideUp(lane.PixelBytes, pixelBytes))];

        // Every lane is padded to the longest, so that should hold whole pixels of each size.
        int[] sizes = [.. lanes.SelectMany(lane => lane.Segments, (_, each) => each.Chip.Format.PixelBytes).Distinct()];
        int longest = Array.IndexOf(lengths, lengths.Max());
        while (sizes.Any(size => lengths[longest] * pixelBytes % size != 0))
        {
            lengths[longest]++;
        }

        return lengths;
    }

    /// <summary>Gives the planes, which last until the next call.</summary>
    public ReadOnlySpan<byte> Transpose(ReadOnlySpan<byte> frame)
    {
        _transposer.Run(frame, _gather, _planes);
        return _planes;
    }
}
