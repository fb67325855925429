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

    /// <summary>Two vectors in a row, which one AVX-512 permute can pick from.</summary>
    TwoVectors,
}

/// <summary>A load from a block's source.</summary>
/// <param name="Kind">How it is loaded.</param>
/// <param name="LaneOffsets">Where each lane's bytes start in the block's source.</param>
internal sealed record SourceLoad(LoadKind Kind, int[] LaneOffsets);

/// <summary>A load and the shuffle that moves its bytes into place.</summary>
/// <param name="Load">The load.</param>
/// <param name="Shuffle">Its vector among <see cref="BlockPlan.Shuffles"/>.</param>
internal sealed record Gather(SourceLoad Load, int Shuffle);

/// <summary>The source of one output byte, before a colour order is chosen.</summary>
internal readonly record struct ByteSource
{
    // A plan has hundreds of these, so they are kept small.
    private readonly short _pixelOffset;
    private readonly short _channel;

    public ByteSource(int pixelOffset, int channel) => (_pixelOffset, _channel) = ((short)pixelOffset, (short)channel);

    public static ByteSource None => new(0, ChannelMap.Absent);

    /// <summary>Gets where its pixel starts in the lane's load.</summary>
    public int PixelOffset => _pixelOffset;

    /// <summary>Gets its place on the wire, or <see cref="ChannelMap.Absent"/>.</summary>
    public int Channel => _channel;
}
