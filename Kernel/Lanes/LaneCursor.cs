using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Moves along all the lanes of one frame at once, by whole blocks where there is room for them.</summary>
internal unsafe struct LaneCursor(byte* source, LaneGather gather, LaneGroup* groups, int groupCount, byte* destination)
{
    /// <summary>Gets how many pixels of each lane are done.</summary>
    public int Position { get; private set; }

    /// <summary>Gets the widest path that has run.</summary>
    public SimdPath Path { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void StartLane(uint lane, int firstPixel)
    {
        LaneGroup* group = groups + (lane / LaneGroup.Lanes);
        int row = (int)(lane % LaneGroup.Lanes);
        ((LaneShuffle*)group->Shuffles)[row] = gather.Shuffle;
        group->Starts[row] = (uint)(firstPixel * gather.Stride);
        group->ActiveLanes = byte.MaxValue;
    }

    /// <summary>From here on the lane sends black. No lane may be started after this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void EndLane(uint lane)
    {
        LaneGroup* group = groups + (lane / LaneGroup.Lanes);
        int row = (int)(lane % LaneGroup.Lanes);
        ((LaneShuffle*)group->Shuffles)[row] = gather.ZeroShuffle;
        group->Starts[row] = 0;
        group->ActiveLanes &= (byte)~(1 << row);
    }

    /// <summary>Transposes up to a pixel. What it writes beyond that, the next call overwrites.</summary>
    /// <param name="end">The first pixel that is left for later.</param>
    /// <param name="blockLimit">The pixel before which every block must end.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int end, int blockLimit)
    {
        int block = gather.BlockPixels;
        int first = Math.Max(Position, gather.PixelsReadBefore);
        if (first < end && blockLimit - first >= block)
        {
            AdvanceByPixels(first);
            RunBlocks(first, blocks: Math.Min(end - first + block - 1, blockLimit - first) / block);

            // The rest is one block that overlaps the one before.
            int lastEnd = Math.Min(end, blockLimit);
            if (Position < lastEnd)
            {
                RunBlocks(lastEnd - block, blocks: 1);
            }
        }

        AdvanceByPixels(end);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunBlocks(int first, int blocks)
    {
        byte* from = source + (first * gather.Stride) - gather.Lead;
        LaneKernels.Run(from, destination + (first * gather.OutputPerPixel), blocks, groups, groupCount, gather);
        Path = gather.Path;
        Position = first + (blocks * gather.BlockPixels);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AdvanceByPixels(int end)
    {
        if (Position < end)
        {
            byte* from = source + (Position * gather.Stride);
            byte* to = destination + (Position * gather.OutputPerPixel);
            ScalarLaneKernel.RunPixels(from, to, end - Position, groups, groupCount, gather);
        }

        Position = end;
    }
}
