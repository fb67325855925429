namespace Apa10x;

/// <summary>
/// The smallest run of pixels that fills whole vectors, and where each output vector finds its source. Every load
/// stays inside the block and covers whole pixels, so it never overreads and serves every colour order.
/// </summary>
/// <remarks>A <i>lane</i> here is not a strip, but the part of a vector that one shuffle can reach.</remarks>
internal sealed class BlockPlan
{
    /// <summary>With fewer vectors in a block, the loop's overhead would be measurable.</summary>
    public const int MinVectors = 3;

    private readonly KernelShape _shape;
    private readonly List<ByteSource[]> _shuffles = [];

    /// <summary>The source bytes that are planned: the block's, or its first half if lanes are paired.</summary>
    private readonly int _plannedLength;

    /// <summary>16 bytes, or the whole vector on AVX-512.</summary>
    private readonly int _laneSize;

    private SourceLoad? _lastLoad;

    public BlockPlan(KernelShape shape, int vectorSize)
    {
        _shape = shape;
        _laneSize = vectorSize == VectorSize.Bits512 ? vectorSize : VectorSize.Bits128;
        IsPaired = shape.Slots == 3 && vectorSize > _laneSize;
        StoreSize = IsPaired ? _laneSize : vectorSize;

        int pixels = StoreSize / Arithmetic.Gcd(StoreSize, shape.BytesPerPixel);
        while (!IsLongEnough(pixels))
        {
            pixels *= 2;
        }

        Pixels = IsPaired ? 2 * pixels : pixels;
        _plannedLength = pixels * shape.Stride;
        var vectors = new Gather[pixels * shape.BytesPerPixel / StoreSize][];
        for (int vector = 0; vector < vectors.Length; vector++)
        {
            vectors[vector] = PlanVector(vector * StoreSize);
        }

        Vectors = vectors;
    }

    /// <summary>
    /// Gets whether each lane works on its own half of the block. Three slots share work between neighbouring stores,
    /// and AVX2 has no cheap way to pass it from lane to lane.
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

    /// <summary>Gets the bytes of all the different shuffles, one vector after another.</summary>
    public ByteSource[] Shuffles
    {
        get
        {
            // Paired lanes each get a copy.
            int vectorSize = IsPaired ? 2 * StoreSize : StoreSize;
            var bytes = new ByteSource[_shuffles.Count * vectorSize];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = _shuffles[i / vectorSize][i % StoreSize];
            }

            return bytes;
        }
    }

    private bool IsLongEnough(int pixels)
    {
        int sourceLength = pixels * _shape.Stride;

        // Three slots work on whole lanes of source.
        bool fillsLanes = _shape.Slots == 3 ? sourceLength % _laneSize == 0 : sourceLength >= _laneSize;
        return fillsLanes && pixels * _shape.BytesPerPixel >= MinVectors * StoreSize;
    }

    private Gather[] PlanVector(int output)
    {
        // The source pixels of each lane.
        int[] starts = new int[StoreSize / _laneSize];
        int[] ends = new int[starts.Length];
        bool fitsOneLoad = true;
        for (int lane = 0; lane < starts.Length; lane++)
        {
            int laneOutput = output + (lane * _laneSize);
            starts[lane] = GetPixelStart(laneOutput);
            ends[lane] = GetPixelStart(laneOutput + _laneSize - 1) + _shape.Stride;
            fitsOneLoad &= ends[lane] - starts[lane] <= _laneSize;
        }

        if (fitsOneLoad)
        {
            return [PlanGather(output, starts, ends, ChooseLoad(starts, ends))];
        }

        // Without expansion, a lane of output spans more than a lane of source, so it takes two loads.
        if (_laneSize == VectorSize.Bits512)
        {
            var both = new SourceLoad(LoadKind.TwoVectors, [KeepInside(starts[0], 2 * _laneSize)]);
            return [PlanGather(output, starts, ends, both)];
        }

        int wholePixels = _laneSize / _shape.Stride * _shape.Stride;
        int[] middles = Array.ConvertAll(starts, start => start + wholePixels);
        return
        [
            PlanGather(output, starts, middles, ChooseLoad(starts, middles)),
            PlanGather(output, middles, ends, ChooseLoad(middles, ends)),
        ];
    }

    private Gather PlanGather(int output, int[] starts, int[] ends, SourceLoad load)
    {
        var shuffle = new ByteSource[StoreSize];
        for (int i = 0; i < StoreSize; i++)
        {
            int lane = i / _laneSize;
            int pixel = GetPixelStart(output + i);
            int channel = _shape.GetChannel(output + i);
            bool isHere = channel >= 0 && pixel >= starts[lane] && pixel < ends[lane];
            shuffle[i] = isHere ? new ByteSource(pixel - load.LaneOffsets[lane], channel) : ByteSource.None;
        }

        return new Gather(load, Intern(shuffle));
    }

    /// <summary>Takes the cheapest load that holds each lane's pixels. Reusing the last one is free.</summary>
    private SourceLoad ChooseLoad(int[] starts, int[] ends)
    {
        if (_lastLoad is null || !Holds(_lastLoad, starts, ends))
        {
            _lastLoad = ListLoads(starts, ends).First(load => Holds(load, starts, ends));
        }

        return _lastLoad;
    }

    private SourceLoad[] ListLoads(int[] starts, int[] ends)
    {
        int firstLane = KeepInside(starts[0], _laneSize);
        if (starts.Length == 1)
        {
            int aligned = firstLane & -_laneSize;
            return [new(LoadKind.Whole, [aligned]), new(LoadKind.Whole, [firstLane])];
        }

        int whole = Math.Max(0, Math.Max(ends[0] - _laneSize, ends[1] - StoreSize));
        int word = KeepInside(starts[0], sizeof(ulong));
        return
        [
            new(LoadKind.Whole, [whole, whole + _laneSize]),
            new(LoadKind.Broadcast, [word, word]),
            new(LoadKind.TwoLanes, [firstLane, KeepInside(starts[1], _laneSize)]),
        ];
    }

    private bool Holds(SourceLoad load, int[] starts, int[] ends)
    {
        int length = load.Kind == LoadKind.Broadcast ? sizeof(ulong) : _laneSize;
        for (int lane = 0; lane < starts.Length; lane++)
        {
            int offset = load.LaneOffsets[lane];
            if (offset > starts[lane] || offset + length < ends[lane] || offset + length > _plannedLength)
            {
                return false;
            }
        }

        return true;
    }

    private int KeepInside(int start, int length) => Math.Min(start, _plannedLength - length);

    private int GetPixelStart(int output) => output / _shape.BytesPerPixel * _shape.Stride;

    private int Intern(ByteSource[] shuffle)
    {
        int index = _shuffles.FindIndex(other => other.SequenceEqual(shuffle));
        if (index >= 0)
        {
            return index;
        }

        _shuffles.Add(shuffle);
        return _shuffles.Count - 1;
    }
}
