using Apa10x.Frames;
using Apa10x.Links;

namespace Apa10x.Sending;

/// <summary>What a port's worker is doing. A drain waits until the last bit has left.</summary>
internal enum Job
{
    None,
    Write,
    Drain,
    Close,
    Closed,
}

/// <summary>What the coordinator knows of one port, whose lanes are a range of those in a frame.</summary>
internal sealed class Port(Link link, Range lanes, Health health)
{
    private readonly double[] _latest = new double[link.Lanes.Count];

    public Link Link => link;

    public Range Lanes => lanes;

    public Health Health => health;

    /// <summary>Gets the frame that was handed over last. It does not change during a job.</summary>
    public byte[] Bytes { get; } = new byte[link.Lanes.Count * link.LaneLength];

    /// <summary>Gets each lane's current in the brightest frame that it may be showing.</summary>
    public double[] Held { get; } = new double[link.Lanes.Count];

    /// <summary>Gets or sets whether its LEDs may still show what another program left on them.</summary>
    public bool IsUnknown { get; set; } = link.Simulation is null;

    /// <summary>Gets whether a drain would leave more of the limit to the other ports.</summary>
    public bool CanHoldLess => IsUnknown || Held.Sum() > _latest.Sum();

    public Job Job { get; set; }

    /// <summary>Gets or sets whether the newest frame has yet to be handed over.</summary>
    public bool IsPending { get; set; }

    /// <summary>Gets or sets whether its job began before the newest picture came.</summary>
    public bool IsBehind { get; set; }

    /// <summary>Gets whether it was handed black in place of the pending frame.</summary>
    public bool IsBlanking { get; private set; }

    /// <summary>Gets whether its last write may not have left the wire yet.</summary>
    public bool NeedsDrain { get; private set; }

    public bool HasFailed { get; private set; }

    /// <summary>Gets when its last job ended, or null before that.</summary>
    public TimeSpan? IdleSince { get; private set; }

    public bool IsNew => Job == Job.None && IdleSince is null;

    /// <summary>Gets or sets the pause after which its chips need their frame again, if they do.</summary>
    public TimeSpan? RepeatInterval { get; set; }

    /// <summary>Gets or sets the steps that a flush still waits for: 2 before the handover, and 1 after it.</summary>
    public int FlushSteps { get; set; }

    /// <summary>The frames that were written, that a newer one replaced, and whose job threw.</summary>
    public (long Sent, long Dropped, long Failed) Counts;

    /// <summary>Tells whether a frame is another than the one that was handed over last.</summary>
    public bool IsNews(PackedFrame frame) =>
        !frame.Milliamps[lanes].SequenceEqual(_latest) || !frame.GetBytes(lanes).SequenceEqual(Bytes);

    /// <summary>Takes a frame, which counts from now until a later one is known to have left the wire.</summary>
    public void Take(PackedFrame frame, bool isBlanking)
    {
        IsPending = IsBlanking = isBlanking;
        FlushSteps = isBlanking ? FlushSteps : Math.Min(FlushSteps, 1);
        frame.GetBytes(lanes).CopyTo(Bytes);
        frame.Milliamps[lanes].CopyTo(_latest);
        (_latest.Sum() > Held.Sum() ? _latest : Held).CopyTo(Held, 0);
    }

    public void Finish(Exception? error, TimeSpan now)
    {
        (HasFailed, NeedsDrain) = (error is not null, error is null && Job == Job.Write);
        Counts = (Counts.Sent + (NeedsDrain ? 1 : 0), Counts.Dropped, Counts.Failed + (HasFailed ? 1 : 0));
        if (HasFailed)
        {
            // Black stands in for the pending frame, which has so had its try.
            (Health.Error, IsPending, IsBlanking) = (error, IsPending && !IsBlanking, false);
        }
        else if (Job == Job.Drain)
        {
            (Health.Error, IsUnknown, IsBlanking) = (null, false, false);
            _latest.CopyTo(Held, 0);
        }

        FlushSteps = !NeedsDrain && (FlushSteps == 1 || !IsPending) ? 0 : FlushSteps;
        (Job, IsBehind, IdleSince) = (Job == Job.Close ? Job.Closed : Job.None, false, now);
    }
}
