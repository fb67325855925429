using Apa10x.Frames;
using Apa10x.Links;

namespace Apa10x.Sending;

/// <summary>Decides what each port is sent, and when. It has no thread or lock, and never waits.</summary>
/// <remarks>
/// The limits of segments and outputs hold in every frame, and <see cref="IsBlocked"/> is the one rule that keeps the
/// limit which the ports share. Callers take a <see cref="Step"/> after each change, and at each <see cref="Tick"/>.
/// </remarks>
internal sealed class Coordinator
{
    /// <summary>The encoder adds the same currents up in another order.</summary>
    private const double Rounding = 1 + 1e-12;

    /// <summary>A third of a chip's keep-alive leaves room for a late wake-up, and for a hasty batch.</summary>
    private const int RepeatsPerKeepAlive = 3;

    /// <summary>How long LEDs keep their colours from power-up. A prompt first frame gets no black flash.</summary>
    private static readonly TimeSpan s_startDelay = TimeSpan.FromMilliseconds(350);

    /// <summary>The pause after which a port that has failed is tried again, and any other is drained.</summary>
    private static readonly TimeSpan s_idleLimit = TimeSpan.FromMilliseconds(250);

    private readonly TimeProvider _time;
    private readonly long _openedAt;
    private readonly Action<Port> _startJob;
    private double? _sharedLimit;
    private double _held;
    private bool _dithers;
    private bool _isClosingPorts;

    /// <param name="encoder">The colours and limits for which the links were opened.</param>
    /// <param name="links">The open ports.</param>
    /// <param name="time">The clock.</param>
    /// <param name="startJob">Has a worker do the port's job, and later call <see cref="Port.Finish"/>.</param>
    /// <param name="report">Takes a link's error, and null when it works again. It must not block.</param>
    public Coordinator(
        InstallationEncoder encoder,
        IReadOnlyList<Link> links,
        TimeProvider time,
        Action<Port> startJob,
        Action<Link, Exception?> report)
    {
        int lanes = 0;
        Ports = [.. links.Select(link => new Port(link, lanes..(lanes += link.Lanes.Count), new(link, report)))];
        (Frames, _time, _startJob) = (new(encoder, links), time, startJob);
        Apply(encoder, encoder.Plan.MaxMilliamps);
        Frames.Encode();
        Array.ForEach(Ports, port => port.Take(Frames.Black, isBlanking: false));

        // The first encoding compiles code, and that must not use up the time for a prompt first frame.
        _openedAt = time.GetTimestamp();
    }

    public FrameMaker Frames { get; }

    public Port[] Ports { get; }

    /// <summary>Gets the time since opening. Any thread may read it.</summary>
    public TimeSpan Now => _time.GetElapsedTime(_openedAt);

    public TimeSpan Tick { get; private set; }

    /// <summary>Gets whether the program's frame is still being handed over, so that its next must wait.</summary>
    public bool IsShowing { get; private set; }

    public bool IsClosed { get; private set; }

    public void Show()
    {
        Frames.EncodeNewPicture(Now);
        IsShowing = true;
        foreach (Port port in Ports)
        {
            port.Counts.Dropped += port.IsPending && !port.Health.IsInStep ? 1 : 0;
            (port.IsPending, port.IsBehind) = (true, port.Job != Job.None);
        }
    }

    /// <summary>Takes new colours and limits, and the limit of the whole for the rule to keep.</summary>
    public void Apply(InstallationEncoder encoder, double? limit)
    {
        Frames.Apply(encoder, Now);
        (_sharedLimit, _dithers, Tick) = (Ports.Length > 1 ? limit : null, false, FrameMaker.LeastPause);

        // Simulated LEDs need no repeats, and so show exactly the frames that they were given.
        foreach (Port port in Ports.Where(port => port.Link.Simulation is null))
        {
            SegmentPlan[] segments = [.. Frames.Newest.ListSegments(encoder.Plan, port.Lanes)];
            port.RepeatInterval = segments.Min(segment => segment.KeepAlive) / RepeatsPerKeepAlive;
            Tick = port.RepeatInterval / RepeatsPerKeepAlive is { } tick && tick < Tick ? tick : Tick;
            _dithers |= segments.Any(segment => segment.Options.Dither);
        }
    }

    /// <summary>Has every port send and drain the newest frame, with any change that was still waiting.</summary>
    public void Flush()
    {
        Refresh(isUrgent: true, Now);
        Array.ForEach(Ports, static port =>
            port.FlushSteps = port.IsPending ? 2 : port.Job != Job.None || port.NeedsDrain ? 1 : 0);
    }

    /// <summary>Gives each port that has failed a last try, and closes the ports once they have all finished.</summary>
    public void Close()
    {
        Array.ForEach(Ports, static port => port.IsPending |= port.HasFailed);
        IsClosed = true;
        Flush();
    }

    public void Step()
    {
        TimeSpan now = Now;
        _held = 0;
        foreach (Port port in Ports)
        {
            Watch(port, now);
            _held += port.IsUnknown ? double.PositiveInfinity : port.Held.Sum();
        }

        Refresh(isUrgent: Frames.RedoDue is not null && IsAnyBlocked(), now);
        _isClosingPorts |= IsClosed && Array.TrueForAll(Ports, static port =>
            port is { Job: Job.None, IsPending: false, NeedsDrain: false } or { Health.IsGivenUp: true });

        // The ports start a frame together, so that the picture does not tear between them.
        bool mayStart = !Array.Exists(Ports, static port => port is { IsBehind: true, Health.IsInStep: true });
        bool isAnyBlocked = IsAnyBlocked();
        foreach (Port port in Ports)
        {
            if (port.Job == Job.None && (port.Job = ChooseJob(port, mayStart, isAnyBlocked, now)) != Job.None)
            {
                _startJob(port);
            }
        }

        // If every port is late, the first to be free sets the pace. If all have failed, a pause does.
        IsShowing = IsShowing && (IsAnyInStepPending()
            || !(Array.Exists(Ports, static port => port is { IsPending: false, Health.Error: null })
                || (now >= Frames.PauseEnd && Array.TrueForAll(Ports, static port => port.Health.Error is not null))));
    }

    private void Watch(Port port, TimeSpan now)
    {
        port.Health.Watch(now, isClosed: port.Job == Job.Closed);

        // A port that does not take even black counts as dark.
        port.IsUnknown &= port.Health.Error is null;
        if (port.Job == Job.None && port.Link.Simulation is null && !IsClosed)
        {
            port.IsPending |= port.IsNew
                ? now >= s_startDelay || now >= port.RepeatInterval
                : port.HasFailed && now - port.IdleSince >= s_idleLimit;
        }

        // Nobody waits for a port that is out of step, so the encoder leaves room for what it holds.
        if (_sharedLimit is not null)
        {
            Frames.Reserve(port.Lanes, port.Health.IsInStep ? null : port.Held, now);
        }
    }

    /// <summary>Encodes the picture again if it is out of date, or if its dithering would stand still.</summary>
    private void Refresh(bool isUrgent, TimeSpan now)
    {
        if (isUrgent ? Frames.RedoDue is not null : !IsClosed && now >= Frames.RedoDue)
        {
            Frames.Encode();
        }
        else if (_dithers && !IsClosed && !IsShowing && now >= Frames.DitherDue && !IsAnyInStepPending())
        {
            Frames.DitherOn(now);
        }
        else
        {
            return;
        }

        foreach (Port port in Ports)
        {
            port.IsPending |= !port.IsNew && port.IsNews(Frames.Newest);
        }
    }

    private Job ChooseJob(Port port, bool mayStart, bool isAnyBlocked, TimeSpan now)
    {
        if (_isClosingPorts)
        {
            return Job.Close;
        }

        // A drain can cost a whole frame, so there is one only where something depends on it.
        if (port.NeedsDrain && (port.IsBlanking || !port.Health.IsInStep || port.FlushSteps == 1 || IsClosed
            || (isAnyBlocked && port.CanHoldLess) || (!port.IsPending && now - port.IdleSince >= s_idleLimit)))
        {
            return Job.Drain;
        }

        if (port.IsPending && (mayStart || !port.Health.IsInStep) && !IsBlocked(port))
        {
            bool isBlanking = MustBlank(port);
            _held -= port.Held.Sum();
            port.Take(isBlanking ? Frames.Black : Frames.Newest, isBlanking);
            _held += port.Held.Sum();
            return Job.Write;
        }

        // The port holds the frame that it repeats, so the rule always allows that.
        return !port.HasFailed && !IsClosed && now - port.IdleSince >= port.RepeatInterval ? Job.Write : Job.None;
    }

    /// <summary>Ports that share a limit start with black. One that fails takes no more of it until it works.</summary>
    private bool MustBlank(Port port) => _sharedLimit is not null && port.Link.Simulation is null
        && (port.IsNew || (port.HasFailed && Frames.Newest.SumMilliamps(port.Lanes) > port.Held.Sum()));

    /// <summary>A frame is handed over only if all that the ports then hold fits the limit.</summary>
    /// <remarks>One that adds no light always goes, since the limit may have been lowered.</remarks>
    private bool IsBlocked(Port port)
    {
        if (_sharedLimit is null || !port.IsPending || MustBlank(port))
        {
            return false;
        }

        (double next, double held) = (Frames.Newest.SumMilliamps(port.Lanes), port.Held.Sum());
        return next > Math.Max(held, Frames.Black.SumMilliamps(port.Lanes)) * Rounding
            && _held - held + next > _sharedLimit * Rounding;
    }

    private bool IsAnyBlocked()
    {
        bool isAny = false;
        foreach (Port port in Ports)
        {
            isAny = isAny || IsBlocked(port);
        }

        return isAny;
    }

    private bool IsAnyInStepPending() =>
        Array.Exists(Ports, static port => port is { IsPending: true, Health.IsInStep: true });
}
