using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Turns lanes of any lengths into bit planes, inside the bounds of both buffers.</summary>
/// <remarks>The frame is cut into stretches wherever a lane ends. From there on that lane sends black.</remarks>
internal sealed unsafe class LaneTransposer
{
    private const int MaxGroups = 4;

    private readonly int _groups;
    private readonly int _longestLane;

    /// <summary>Every lane of every group, shortest first. Those that only fill a group have no pixels.</summary>
    private readonly Lane[] _lanes;

    /// <param name="lengths">The pixels in each of 1 to 32 lanes, which follow each other in the source.</param>
    public LaneTransposer(int[] lengths)
    {
        _groups = (int)Arithmetic.DivideUp(lengths.Length, LaneGroup.Lanes);
        int[] padded = [.. lengths, .. new int[(_groups * LaneGroup.Lanes) - lengths.Length]];
        _lanes = [.. padded.Select((_, index) => Lane.Measure(padded, index)).OrderBy(lane => lane.Length)];
        _longestLane = lengths.Max();
    }

    /// <summary>Transposes pixels whose room in both buffers the caller has checked.</summary>
    /// <returns>The widest path that ran.</returns>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SimdPath Run(ref byte source, LaneGather gather, ref byte destination)
    {
        // On the stack, so that threads can share an encoder.
        byte* memory = stackalloc byte[(MaxGroups * sizeof(LaneGroup)) + LaneShuffle.Size];
        var groups = (LaneGroup*)(memory + (-(nint)memory & (LaneShuffle.Size - 1)));
        fixed (byte* pixels = &source, planes = &destination)
        {
            var cursor = new LaneCursor(pixels, gather, groups, _groups, planes);
            foreach (ref readonly Lane lane in _lanes.AsSpan())
            {
                cursor.StartLane(lane.Index, lane.Start * gather.Scale);
            }

            // A block reads and writes past its pixels, so it must stop before the end of either buffer.
            int writable = (_longestLane * gather.Scale) - gather.PixelsWrittenAfter;
            foreach (ref readonly Lane lane in _lanes.AsSpan())
            {
                int end = lane.Length * gather.Scale;
                if (end > cursor.Position)
                {
                    int readable = (lane.Room * gather.Scale) - gather.PixelsReadAfter;
                    cursor.Advance(end, blockLimit: Math.Min(readable, writable));
                }

                if (lane.Length == _longestLane)
                {
                    break;
                }

                cursor.EndLane(lane.Index);
            }

            return cursor.Path;
        }
    }

    /// <param name="Index">Its bit in a word.</param>
    /// <param name="Start">Its first pixel in the source.</param>
    /// <param name="Length">Its pixels.</param>
    /// <param name="Room">The pixels from the start of the last lane that is as long, to the source's end.</param>
    private readonly record struct Lane(uint Index, int Start, int Length, int Room)
    {
        public static Lane Measure(int[] lengths, int index)
        {
            int last = Array.FindLastIndex(lengths, length => length >= lengths[index]);
            return new((uint)index, Start: lengths[..index].Sum(), lengths[index], Room: lengths[last..].Sum());
        }
    }
}
