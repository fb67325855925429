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
/// <param name="Shuffle">An index into <see cref="BlockPlan.Shuffles"/>.</param>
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

    public BlockPlan(KernelShape shape, int vectorSize)
    {
        _shape = shape;
        VectorSize = vectorSize;

        // Three slots load whole vectors of source; the others only lanes.
        int minSourceLength = shape.Slots == 3 ? vectorSize : LaneSize;
        Pixels = vectorSize / Arithmetic.Gcd(vectorSize, shape.BytesPerPixel);
        while (SourceLength < minSourceLength || OutputLength < MinVectors * vectorSize)
        {
            Pixels *= 2;
        }

        Vectors = [.. Enumerable.Range(0, OutputLength / vectorSize).Select(vector => PlanVector(vector * vectorSize))];
    }

    public int VectorSize { get; }

    /// <summary>Gets the pixels in a block: a power of two.</summary>
    public int Pixels { get; }

    public int SourceLength => Pixels * _shape.Stride;

    public int OutputLength => Pixels * _shape.BytesPerPixel;

    /// <summary>Gets, for each output vector, the gathers that are ORed to make it.</summary>
    public IReadOnlyList<Gather[]> Vectors { get; }

    public IReadOnlyList<ByteSource[]> Shuffles => _shuffles;

    private Gather[] PlanVector(int output)
    {
        int[] lanes = [.. Enumerable.Range(0, VectorSize / LaneSize).Select(lane => output + (lane * LaneSize))];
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
        int[] offsets = [.. starts.Select(start => Math.Min(start, SourceLength - LaneSize))];
        LoadKind kind = LoadKind.Whole;
        if (starts.Length == 2)
        {
            int whole = Math.Max(0, Math.Max(ends[0] - LaneSize, ends[1] - VectorSize));
            if (ends[1] - starts[0] <= sizeof(ulong))
            {
                int offset = Math.Min(starts[0], SourceLength - sizeof(ulong));
                (kind, offsets) = (LoadKind.Broadcast, [offset, offset]);
            }
            else if (whole <= starts[0] && whole + LaneSize <= starts[1] && whole + VectorSize <= SourceLength)
            {
                offsets = [whole, whole + LaneSize];
            }
            else
            {
                kind = LoadKind.TwoLanes;
            }
        }

        var shuffle = new ByteSource[VectorSize];
        for (int i = 0; i < VectorSize; i++)
        {
            int lane = i / LaneSize;
            int pixel = PixelStart(output + i);
            int channel = ((output + i) % _shape.BytesPerPixel / _shape.Slots) - _shape.LevelBytes;
            bool isHere = channel >= 0 && pixel >= starts[lane] && pixel < ends[lane];
            shuffle[i] = isHere ? new ByteSource(pixel - offsets[lane], channel) : new ByteSource(0, ChannelMap.Absent);
        }

        return new Gather(kind, offsets, Intern(shuffle));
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
