using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Eight lanes during a transposition. Its size is whole vectors, so an array of them stays aligned.</summary>
/// <remarks>Its arrays are fixed buffers, since NativeAOT does not inline the indexer of an inline array.</remarks>
[StructLayout(LayoutKind.Sequential, Size = 11 * LaneShuffle.Size)]
internal unsafe struct LaneGroup
{
    public const int Lanes = 8;

    /// <summary>For each lane, a <see cref="LaneShuffle"/>. That of a lane that has ended gives zeros.</summary>
    public fixed byte Shuffles[Lanes * LaneShuffle.Size];

    /// <summary>For each lane, the offset of its first pixel. An ended lane reads from the source's start.</summary>
    public fixed uint Starts[Lanes];

    /// <summary>Bit n is set until lane n ends. It masks the planes where no shuffle can give zeros.</summary>
    public byte ActiveLanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartLane(int row, int start, LaneShuffle shuffle)
    {
        Unsafe.As<byte, LaneShuffle>(ref Shuffles[row * LaneShuffle.Size]) = shuffle;
        Starts[row] = (uint)start;
        ActiveLanes = byte.MaxValue;
    }

    /// <summary>From here on the lane sends black. No lane may be started after this.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndLane(int row, LaneShuffle zeros)
    {
        Unsafe.As<byte, LaneShuffle>(ref Shuffles[row * LaneShuffle.Size]) = zeros;
        Starts[row] = 0;
        ActiveLanes &= (byte)~(1 << row);
    }
}

/// <summary>The indices of a 256-bit shuffle from pixels to packed bytes. A 128-bit path uses the first half.</summary>
[InlineArray(Size)]
internal struct LaneShuffle
{
    public const int Size = VectorSize.Bits256;

    private byte _first;
}
