using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>One of our universes: the source that holds it, and how far that has counted.</summary>
internal sealed class Universe(PixelProtocol protocol)
{
    private UInt128 _source;
    private int _priority;
    private int? _sequence;
    private TimeSpan _lastHeard = Timeouts.LongAgo;

    /// <summary>Gets or sets the last frame for which it arrived.</summary>
    public long Frame { get; set; } = -1;

    public bool IsHeld(TimeSpan now) => now - _lastHeard < Timeouts.Silence;

    public bool IsHeldBy(UInt128 source, TimeSpan now) => IsHeld(now) && source == _source;

    /// <summary>Hands the universe to a source, if it is free or the source outranks its holder.</summary>
    public bool TryTakeOver(UInt128 source, int priority, TimeSpan now)
    {
        if (IsHeld(now) && priority <= _priority)
        {
            return false;
        }

        (_source, _sequence) = (source, null);
        return true;
    }

    /// <summary>Takes in a packet of the holder, unless it is late.</summary>
    public bool TryAdvance(in UniversePacket packet, TimeSpan now, out int lost)
    {
        if (!UniverseSequence.Follows(protocol, _sequence, packet.Sequence, out lost))
        {
            return false;
        }

        _sequence = packet.Sequence;
        if (!packet.IsAside)
        {
            (_priority, _lastHeard) = (packet.Priority, now);
        }

        return true;
    }

    public void Release() => _lastHeard = Timeouts.LongAgo;
}
