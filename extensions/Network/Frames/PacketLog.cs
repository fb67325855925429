namespace Apa10x.Network.Frames;

/// <summary>Counts what becomes of the packets, and keeps the clues that they give.</summary>
internal sealed class PacketLog(Extent ours)
{
    private ReceiverStatistics _counts;
    private Clues _clues;

    /// <summary>Gets the offsets or universes that make our frame.</summary>
    public Extent Ours => ours;

    public ReceiverStatistics Counts => _counts;

    public Clues Clues => _clues;

    public void CountPacket() => _counts = _counts with { Packets = _counts.Packets + 1 };

    public void CountLost(long count) => _counts = _counts with { Lost = _counts.Lost + count };

    public void CountLate(int count = 1) => _counts = _counts with { Late = _counts.Late + count };

    public void CountStray() => _counts = _counts with { Stray = _counts.Stray + 1 };

    public void CountDamaged(SenderAddress sender)
    {
        _counts = _counts with { Damaged = _counts.Damaged + 1 };
        _clues.Garbled = sender;
    }

    public void CountForbidden(SenderAddress sender)
    {
        _counts = _counts with { Refused = _counts.Refused + 1 };
        _clues.Forbidden = sender;
    }

    public void CountRival(SenderAddress sender)
    {
        _counts = _counts with { Refused = _counts.Refused + 1 };
        _clues.Rival = sender;
    }

    /// <summary>Notes which of a packet's offsets or universes are not ours.</summary>
    public void NoteAddresses(long start, long end)
    {
        _clues.Below = _clues.Below.Include(start, Math.Min(end, ours.Start));
        _clues.Above = _clues.Above.Include(Math.Max(start, ours.End), end);
    }

    public void NoteDestination(int id) => _clues.Destination = id;

    public void NotePoll(SenderAddress sender) => _clues.Poller ??= sender;

    public void NoteDistantPoll(SenderAddress sender) => _clues.DistantPoller = sender;

    public void NoteObstacle(Obstacles obstacle) => _clues.Obstacles |= obstacle;

    public void NoteFrame() => _clues.Obstacles = Obstacles.None;

    public void NoteUniverseSize(int size) => _clues.UniverseSize = size;

    public void NotePixelLength(int? length) => _clues.PixelLength = length;
}
