using Apa10x.Network.Sequences;

namespace Apa10x.Network.Frames;

/// <summary>One of our universes: the source that holds it, and how far that has counted.</summary>
internal sealed class Universe(PixelProtocol protocol, TimeSpan silence)
{
    private int _priority;
    private TimeSpan _lastHeard = Timeouts.LongAgo;
    private TimeSpan _rivalHeard = Timeouts.LongAgo;

    public UniverseSequence Sequence { get; } = new(protocol);

    /// <summary>Gets the source whose pixels the frame has here, if any.</summary>
    public Source? Source { get; private set; }

    public bool IsHeld(TimeSpan now) => now - _lastHeard < silence;

    public bool IsHeldBy(Source source, TimeSpan now) => IsHeld(now) && source == Source;

    /// <summary>Tells whether another source is standing by, and will take over if the holder goes.</summary>
    public bool HasBackup(TimeSpan now) => now - _rivalHeard < silence;

    /// <summary>Hands the universe to a source, if it is free or the source outranks its holder.</summary>
    public bool TryTakeOver(Source source, int priority, TimeSpan now)
    {
        if (IsHeld(now) && priority <= _priority)
        {
            _rivalHeard = now;
            return false;
        }

        (Source, _rivalHeard) = (source, Timeouts.LongAgo);
        Sequence.Reset();
        return true;
    }

    public void NoteHeard(int priority, TimeSpan now) => (_priority, _lastHeard) = (priority, now);

    /// <summary>Lets any source take over. The pixels are still the last one's.</summary>
    public void Release() => _lastHeard = Timeouts.LongAgo;

    public void Vacate() => (Source, _lastHeard) = (null, Timeouts.LongAgo);
}
