using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Moves along all the lanes of one frame at once, by vectors where there is room for them.</summary>
internal ref struct LaneCursor(ref byte source, LaneGather gather, Span<LaneGroup> groups, ref byte destination)
{
    private readonly ref byte _source = ref source;
    private readonly ref byte _destination = ref destination;
    private readonly Span<LaneGroup> _groups = groups;

    /// <summary>Gets how many pixels of each lane are done.</summary>
    public int Position { get; private set; }

    /// <summary>Gets the widest path that has run.</summary>
    public SimdPath Path { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Light(uint lane, int firstPixel)
    {
        ref LaneGroup group = ref _groups[(int)(lane / LaneGroup.Lanes)];
        int row = (int)(lane % LaneGroup.Lanes);
        group.Shuffles[row] = gather.Shuffle;
        group.Starts[row] = (uint)(firstPixel * gather.Stride);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Darken(uint lane)
    {
        ref LaneGroup group = ref _groups[(int)(lane / LaneGroup.Lanes)];
        int row = (int)(lane % LaneGroup.Lanes);
        group.Shuffles[row] = gather.DarkShuffle;
        group.Starts[row] = 0;
        group.DarkLanes |= 0xFFUL << (8 * row);
    }

    /// <summary>Transposes up to a pixel. What it writes beyond that, the next call overwrites.</summary>
    /// <param name="end">The first pixel that is left for later.</param>
    /// <param name="vectorLimit">The pixel before which every vector must end.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int end, int vectorLimit)
    {
        int block = gather.BlockPixels;
        int first = Math.Max(Position, gather.PixelsReadBefore);
        if (block > 0 && first < end && vectorLimit - first >= block)
        {
            AdvanceByScalar(first);
            int blocksWanted = ((end - first - 1) / block) + 1;
            RunVectors(first, Math.Min(blocksWanted, (vectorLimit - first) / block));

            // The rest is one block that overlaps the one before.
            int lastEnd = Math.Min(end, vectorLimit);
            if (Position < lastEnd)
            {
                RunVectors(lastEnd - block, blocks: 1);
            }
        }

        AdvanceByScalar(end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunVectors(int first, int blocks)
    {
        ref byte from = ref Unsafe.Add(ref _source, (first * gather.Stride) - gather.Lead);
        ref byte to = ref Unsafe.Add(ref _destination, first * gather.OutputPerPixel);
        Path = LaneKernels.RunVectors(ref from, ref to, blocks, _groups, gather);
        Position = first + (blocks * gather.BlockPixels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AdvanceByScalar(int end)
    {
        if (Position < end)
        {
            ref byte from = ref Unsafe.Add(ref _source, Position * gather.Stride);
            ref byte to = ref Unsafe.Add(ref _destination, Position * gather.OutputPerPixel);
            LaneKernels.RunScalar(ref from, ref to, end - Position, _groups, gather);
        }

        Position = end;
    }
}
