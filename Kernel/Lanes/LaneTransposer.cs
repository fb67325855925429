using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Turns lanes of any lengths into bit planes, inside the bounds of both buffers.</summary>
/// <remarks>The frame is cut into stretches wherever a lane ends. From there on that lane sends black.</remarks>
internal sealed unsafe class LaneTransposer
{
    private const int MaxGroups = 4;

    private readonly int _groups;
    private readonly int _longestLane;
    private readonly int _pixelCount;

    /// <summary>Every lane of every group, shortest first. Those that only fill a group have no pixels.</summary>
    private readonly Lane[] _lanes;

    /// <param name="lengths">The pixels in each of 1 to 32 lanes, which follow each other in the source.</param>
    public LaneTransposer(int[] lengths)
    {
        _groups = (int)Arithmetic.DivideUp(lengths.Length, LaneGroup.Lanes);
        int[] padded = [.. lengths, .. new int[(_groups * LaneGroup.Lanes) - lengths.Length]];
        _lanes = [.. padded.Select((_, index) => Lane.Measure(padded, index)).OrderBy(lane => lane.Length)];
        (_longestLane, _pixelCount) = (lengths.Max(), lengths.Sum());
    }

    /// <summary>Transposes a frame, and gives the widest path that ran.</summary>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SimdPath Run(ReadOnlySpan<byte> source, LaneGather gather, Span<byte> destination)
    {
        int scale = gather.PixelsPerLed;
        source = source[..(_pixelCount * scale * gather.Stride)];
        destination = destination[..(_longestLane * scale * gather.OutputPerPixel)];

        // On the stack, so that threads can share an encoder.
        byte* memory = stackalloc byte[(MaxGroups * sizeof(LaneGroup)) + LaneShuffle.Size];
        var groups = (LaneGroup*)(memory + (-(nint)memory & (LaneShuffle.Size - 1)));
        foreach (ref readonly Lane lane in _lanes.AsSpan())
        {
            groups[lane.Group].StartLane(lane.Row, lane.Start * scale * gather.Stride, gather.Shuffle);
        }

        SimdPath path = SimdPath.Scalar;
        int done = 0;
        foreach (ref readonly Lane lane in _lanes.AsSpan())
        {
            // A block reads and writes past its pixels, so it must stop before the end of either buffer.
            int readable = (lane.PixelsToSourceEnd * scale) - gather.PixelsReadAfter;
            int blockLimit = Math.Min(readable, (_longestLane * scale) - gather.PixelsWrittenAfter);
            int end = lane.Length * scale;
            if (end > done && RunStretch(source, destination, groups, gather, done, end, blockLimit))
            {
                path = gather.Path;
            }

            if (lane.Length == _longestLane)
            {
                break;
            }

            groups[lane.Group].EndLane(lane.Row, gather.ZeroShuffle);
            done = end;
        }

        return path;
    }

    /// <summary>
    /// Transposes the pixels from one up to another, and tells whether it had room for whole blocks before their limit.
    /// What it writes beyond its end, the next stretch overwrites.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RunStretch(
        ReadOnlySpan<byte> input, Span<byte> planes, LaneGroup* groups, LaneGather gather, int done, int end, int limit)
    {
        fixed (byte* pixels = input, output = planes)
        {
            int block = gather.BlockPixels, first = Math.Max(done, gather.PixelsReadBefore);
            bool hasBlocks = first < end && limit - first >= block;
            if (hasBlocks)
            {
                ScalarLaneKernel.RunPixels(pixels, output, done, first, groups, _groups, gather);
                int blocks = Math.Min(end - first + block - 1, limit - first) / block;
                AssertInside(input, planes, groups, gather, first, blocks);
                LaneKernels.Run(pixels, output, first, blocks, groups, _groups, gather);

                // The rest is one block that overlaps the one before.
                done = Math.Min(end, limit);
                if (first + (blocks * block) < done)
                {
                    AssertInside(input, planes, groups, gather, done - block, blocks: 1);
                    LaneKernels.Run(pixels, output, done - block, blocks: 1, groups, _groups, gather);
                }
            }

            ScalarLaneKernel.RunPixels(pixels, output, done, end, groups, _groups, gather);
            return hasBlocks;
        }
    }

    [Conditional("DEBUG")]
    private void AssertInside(
        ReadOnlySpan<byte> source, Span<byte> planes, LaneGroup* groups, LaneGather gather, int first, int blocks)
    {
        int last = first + ((blocks - 1) * gather.BlockPixels);
        int loaded = ((last - first) * gather.Stride) + gather.LoadLength;
        Bounds.Assert(planes, in planes[last * gather.OutputPerPixel], (uint)gather.StoreLength);
        foreach (Lane lane in _lanes)
        {
            int start = (int)groups[lane.Group].Starts[lane.Row] + (first * gather.Stride) - gather.Lead;
            Bounds.Assert(source, in source[start], (uint)loaded);
        }
    }

    /// <summary>Where one lane lies in the source and in the bit planes.</summary>
    /// <param name="Group">The byte of each output word that holds the lane.</param>
    /// <param name="Row">The lane's bit in that byte.</param>
    /// <param name="Start">Its first pixel in the source.</param>
    /// <param name="Length">The number of pixels in the lane.</param>
    /// <param name="PixelsToSourceEnd">Counted from the start of the last lane that is at least as long.</param>
    private readonly record struct Lane(int Group, int Row, int Start, int Length, int PixelsToSourceEnd)
    {
        public static Lane Measure(int[] lengths, int index)
        {
            (int group, int row) = Math.DivRem(index, LaneGroup.Lanes);
            int last = Array.FindLastIndex(lengths, length => length >= lengths[index]);
            return new(group, row, Start: lengths[..index].Sum(), lengths[index], lengths[last..].Sum());
        }
    }
}
