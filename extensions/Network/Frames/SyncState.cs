using Apa10x.Network.Packets;
using Apa10x.Network.Sequences;

namespace Apa10x.Network.Frames;

/// <summary>Whether the sender uses sync packets, so that its data has to wait for the next one.</summary>
/// <remarks>Only a sync shows that. Some senders name a sync universe in their data, and never send to it.</remarks>
internal sealed class SyncState(PixelProtocol protocol)
{
    private readonly TimeSpan _patience = protocol == PixelProtocol.ArtNet ? Timeouts.ArtSync : Timeouts.Silence;
    private readonly UniverseSequence _sequence = new(protocol);
    private TimeSpan _lastSync = Timeouts.LongAgo;

    /// <summary>Gets the universe that the data names for its sync packets, or 0.</summary>
    public int Universe { get; private set; }

    /// <summary>Gets when data stops waiting, if no further sync comes.</summary>
    public TimeSpan Expiry => _lastSync + _patience;

    public void Reset()
    {
        _lastSync = Timeouts.LongAgo;
        _sequence.Reset();
    }

    public void NoteRestart() => _sequence.Restart();

    public void NoteData(int syncUniverse)
    {
        if (syncUniverse != Universe)
        {
            Universe = syncUniverse;
            Reset();
        }
    }

    /// <summary>xLights sends sync packets without naming their universe in its data, so then any one counts.</summary>
    public bool IsForUs(in UniversePacket sync) => Universe == 0 || sync.SyncUniverse == Universe;

    /// <summary>Takes in a sync packet, unless it is late.</summary>
    public bool TryAdvance(in UniversePacket sync, bool isInMidFrame, Traffic traffic, int port, TimeSpan now)
    {
        // A stale sync does harm only in the middle of a frame.
        bool isLate = _sequence.Advance(sync, traffic, port, now) == Verdict.Late;
        if (isLate && isInMidFrame && now < Expiry)
        {
            return false;
        }

        _lastSync = now;
        return true;
    }
}
