namespace Apa10x;

/// <summary>How the source bytes of one output vector are loaded.</summary>
internal enum LoadKind
{
    /// <summary>One load of the vector's own size.</summary>
    Whole,

    /// <summary>Eight bytes, repeated across the vector.</summary>
    Broadcast,

    /// <summary>Sixteen bytes for each lane, since an AVX2 shuffle cannot cross lanes.</summary>
    TwoLanes,
}

/// <summary>A load and the shuffle that moves its bytes into place.</summary>
/// <param name="Kind">How it is loaded.</param>
/// <param name="LaneOffsets">Where each 16-byte lane's load starts in the block's source.</param>
/// <param name="Shuffle">Its vector among <see cref="BlockPlan.Shuffles"/>.</param>
internal sealed record Gather(LoadKind Kind, int[] LaneOffsets, int Shuffle);

/// <summary>The source of one output byte, before a colour order is chosen.</summary>
/// <param name="PixelOffset">Where its pixel starts in the lane's load.</param>
/// <param name="Channel">Its place on the wire, or <see cref="ChannelMap.Absent"/>.</param>
internal readonly record struct ByteSource(int PixelOffset, int Channel);

/// <summary>
/// The smallest run of pixels that fills whole vectors, and where each output vector finds its source. Every load stays
/// inside the block and covers whole pixels, so it never overreads and serves every colour order.
/// </summary>
internal sealed class BlockPlan
{
    public const int LaneSize = 16;

    /// <summary>Fewer vectors than this, and the loop's own instructions would show.</summary>
    private const int MinVectors = 3;

    private readonly KernelShape _shape;
    private readonly List<ByteSource[]> _shuffles = [];
    private (LoadKind Kind, int[] Offsets)? _lastLoad;

    public BlockPlan(KernelShape shape, int vectorSize)
    {
        _shape = shape;
        IsPaired = shape.Slots == 3 && vectorSize > LaneSize;
        StoreSize = IsPaired ? LaneSize : vectorSize;
        Pixels = StoreSize / Arithmetic.Gcd(StoreSize, shape.BytesPerPixel);

        // Three slots work on whole lanes of source.
        while (SourceLength < LaneSize || OutputLength < MinVectors * StoreSize || (shape.Slots == 3 && SourceLength % LaneSize != 0))
        {
            Pixels *= 2;
        }

        Vectors = [.. Enumerable.Range(0, OutputLength / StoreSize).Select(vector => PlanVector(vector * StoreSize))];
        Pixels *= IsPaired ? 2 : 1;
    }

    /// <summary>
    /// Gets whether each lane works on its own half of the block. Three slots share work between neighbouring stores, and
    /// AVX2 has no cheap way to pass it from lane to lane.
    /// </summary>
    public bool IsPaired { get; }

    /// <summary>Gets the size of each store: a vector, or a lane if the lanes are paired.</summary>
    public int StoreSize { get; }

    /// <summary>Gets the pixels in a block: a power of two.</summary>
    public int Pixels { get; }

    public int SourceLength => Pixels * _shape.Stride;

    public int OutputLength => Pixels * _shape.BytesPerPixel;

    /// <summary>Gets, for each output vector, the gathers that are ORed to make it.</summary>
    public IReadOnlyList<Gather[]> Vectors { get; }

    public IEnumerable<ByteSource> Shuffles => _shuffles.SelectMany(shuffle => IsPaired ? shuffle.Concat(shuffle) : shuffle);

    private Gather[] PlanVector(int output)
    {
        int[] lanes = [.. Enumerable.Range(0, StoreSize / LaneSize).Select(lane => output + (lane * LaneSize))];
        int[] starts = [.. lanes.Select(PixelStart)];
        int[] ends = [.. lanes.Select(lane => PixelStart(lane + LaneSize - 1) + _shape.Stride)];

        // Without expansion, a lane of output spans more than a lane of source, so it takes two loads.
        if (starts.Zip(ends, (start, end) => end - start).Any(span => span > LaneSize))
        {
            int[] rest = [.. starts.Select(start => start + (LaneSize / _shape.Stride * _shape.Stride))];
            return [Load(output, starts, rest), Load(output, rest, ends)];
        }

        return [Load(output, starts, ends)];
    }

    private Gather Load(int output, int[] starts, int[] ends)
    {
        (LoadKind kind, int[] offsets) = (_lastLoad = ChooseLoad(starts, ends)).Value;
        var shuffle = new ByteSource[StoreSize];
        for (int i = 0; i < StoreSize; i++)
        {
            int lane = i / LaneSize;
            int pixel = PixelStart(output + i);
            int channel = ((output + i) % _shape.BytesPerPixel / _shape.Slots) - _shape.LevelBytes;
            bool isHere = channel >= 0 && pixel >= starts[lane] && pixel < ends[lane];
            shuffle[i] = isHere ? new ByteSource(pixel - offsets[lane], channel) : new ByteSource(0, ChannelMap.Absent);
        }

        return new Gather(kind, offsets, Intern(shuffle));
    }

    /// <summary>Takes the cheapest load that holds each lane's pixels. Cheapest of all is the one before.</summary>
    private (LoadKind Kind, int[] Offsets) ChooseLoad(int[] starts, int[] ends)
    {
        int Inside(int start, int length) => Math.Min(start, SourceLength - length);
        int lane = Inside(starts[0], LaneSize);
        int whole = Math.Max(0, Math.Max(ends[0] - LaneSize, ends[ends.Length - 1] - StoreSize));
        (LoadKind Kind, int[] Offsets)[] choices = starts.Length == 1
            ? [(LoadKind.Whole, [lane & -LaneSize]), (LoadKind.Whole, [lane])]
            :
            [
                (LoadKind.Whole, [whole, whole + LaneSize]),
                (LoadKind.Broadcast, [Inside(starts[0], sizeof(ulong)), Inside(starts[0], sizeof(ulong))]),
                (LoadKind.TwoLanes, [lane, Inside(starts[1], LaneSize)]),
            ];

        return (_lastLoad is { } last ? choices.Prepend(last) : choices).First(choice => choice.Offsets.Select((offset, i) =>
        {
            int end = offset + (choice.Kind == LoadKind.Broadcast ? sizeof(ulong) : LaneSize);
            return offset <= starts[i] && ends[i] <= end && end <= SourceLength;
        }).All(holds => holds));
    }

    private int PixelStart(int output) => output / _shape.BytesPerPixel * _shape.Stride;

    private int Intern(ByteSource[] shuffle)
    {
        if (!_shuffles.Any(shuffle.SequenceEqual))
        {
            _shuffles.Add(shuffle);
        }

        return _shuffles.FindIndex(shuffle.SequenceEqual);
    }
}
