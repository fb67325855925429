namespace Apa10x.Network.Sequences;

/// <summary>How many packets a sender has been seen to send so far.</summary>
/// <param name="Levels">Those with levels, for any universe.</param>
/// <param name="All">Those of any kind: also syncs, previews and other start codes.</param>
internal readonly record struct Traffic(long Levels, long All);

/// <summary>Explains the numbers that a universe skips, if the sender's other packets share its counter.</summary>
internal struct SharedCounter
{
    private Traffic _before;
    private int _asides;
    private int _lastAsideStep;

    // A kind of packet is ruled out once the number has moved less than there were such packets.
    private bool _asidesCountApart;
    private bool _universesCountApart;
    private bool _othersCountApart;

    /// <summary>Notes a packet for this universe that has no levels: a preview, or another start code.</summary>
    public void NoteAside(int stepFromLevels)
    {
        _asidesCountApart |= stepFromLevels == 0;
        (_asides, _lastAsideStep) = (_asides + 1, stepFromLevels);
    }

    /// <summary>Takes out of a step the numbers that this universe's own asides have used.</summary>
    public readonly int WithoutAsides(int step) =>
        !_asidesCountApart && step > Math.Max(_asides, _lastAsideStep) ? step - _asides : step;

    public readonly bool AccountsFor(int step, Traffic traffic, int cycle) =>
        (!_universesCountApart && step == (traffic.Levels - _before.Levels) % cycle)
        || (!_othersCountApart && step == (traffic.All - _before.All) % cycle);

    public void Learn(int step, Traffic traffic, int cycle)
    {
        _asidesCountApart |= _asides > 0 && step <= _lastAsideStep;
        _universesCountApart |= step < (traffic.Levels - _before.Levels) % cycle;
        _othersCountApart |= step < (traffic.All - _before.All) % cycle;
    }

    public void NoteTaken(Traffic traffic) => (_before, _asides, _lastAsideStep) = (traffic, 0, 0);
}
