namespace Apa10x.Network.Frames;

/// <summary>A sender of universes. sACN's id is not enough: all Falcon Players have the same one.</summary>
internal readonly record struct Source(UInt128 Id, SenderAddress Address);

/// <summary>One of our universes, and the source that holds it.</summary>
internal sealed class Universe(UniverseSlot slot, PixelProtocol protocol)
{
    private readonly TimeSpan _silence = Timeouts.GetSilence(protocol);

    public UniverseSlot Slot => slot;

    public SequenceWindow Sequence { get; } = new(protocol);

    /// <summary>Gets or sets the source whose pixels the frame has here, if any.</summary>
    public Source? Source { get; set; }

    public int Priority { get; set; }

    public TimeSpan LastHeard { get; set; } = Timeouts.LongAgo;

    public TimeSpan RivalHeard { get; set; } = Timeouts.LongAgo;

    public bool IsHeld(TimeSpan now) => now - LastHeard < _silence;

    public bool IsHeldBy(Source source, TimeSpan now) => IsHeld(now) && source == Source;

    /// <summary>Tells whether another source is standing by, and will take over if the holder goes.</summary>
    public bool HasBackup(TimeSpan now) => now - RivalHeard < _silence;
}
