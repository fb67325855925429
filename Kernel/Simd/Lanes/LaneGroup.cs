using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Eight lanes during a transposition. Its size is whole vectors, so a row of groups stays aligned.</summary>
[StructLayout(LayoutKind.Sequential, Size = 19 * LaneVector.Size)]
internal struct LaneGroup
{
    public const int Lanes = 8;

    /// <summary>For each lane, the shuffle from pixels to wire bytes. That of a dark lane gives zeros.</summary>
    public InlineArray8<LaneVector> Shuffles;

    /// <summary>Where the planes wait for those of the other groups. The JIT's own spills are not aligned.</summary>
    public InlineArray8<LaneVector> Planes;

    /// <summary>For each lane, the offset of its first pixel. A dark lane reads from the start of the source.</summary>
    public InlineArray8<nuint> Starts;

    /// <summary>A byte of ones for each lane that is dark.</summary>
    public ulong DarkLanes;
}

/// <summary>Room for one vector. A 128-bit path uses the first half.</summary>
[InlineArray(Size)]
internal struct LaneVector
{
    public const int Size = 32;

    private byte _first;
}
