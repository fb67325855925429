using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Whether the sender uses sync packets, so that its data has to wait for the next one.</summary>
internal sealed class SyncState(PixelProtocol protocol)
{
    private readonly TimeSpan _patience = protocol == PixelProtocol.ArtNet ? Timeouts.ArtSync : Timeouts.Silence;
    private TimeSpan _lastSign = Timeouts.LongAgo;
    private int? _sequence;

    /// <summary>Gets the universe that the data names for its sync packets, or 0.</summary>
    public int Universe { get; private set; }

    public bool IsInUse(TimeSpan now) => now - _lastSign < _patience;

    /// <summary>Data that names a sync universe waits from its first frame on, though not for ever.</summary>
    public void NoteData(int syncUniverse, bool isNewStream, TimeSpan now)
    {
        if (syncUniverse != Universe || (isNewStream && syncUniverse != 0))
        {
            (Universe, _sequence) = (syncUniverse, null);
            _lastSign = syncUniverse == 0 ? Timeouts.LongAgo : now;
        }
    }

    /// <summary>xLights sends sync packets without naming their universe in its data, so then any one counts.</summary>
    public bool IsForUs(in UniversePacket sync) => Universe == 0 || sync.SyncUniverse == Universe;

    /// <summary>Takes in a sync packet, unless it is late.</summary>
    public bool TryAdvance(in UniversePacket sync, bool isFrameWhole, TimeSpan now)
    {
        // A stale sync does harm only in the middle of a frame.
        if (!isFrameWhole && IsInUse(now) && !UniverseSequence.Follows(protocol, _sequence, sync.Sequence, out _))
        {
            return false;
        }

        (_lastSign, _sequence) = (now, sync.Sequence);
        return true;
    }
}
