using System.Diagnostics;
using Apa10x.Frames;
using Apa10x.Links;

namespace Apa10x.Sending;

/// <summary>Encodes the held picture for every sender: when it is shown, and when it must be sent again.</summary>
/// <remarks>
/// The senders keep in step: none gets a frame until all have sent the one before. One that fails or hangs is no longer
/// waited for. It still gets every new frame, so it joins in again when it can. Callers hold <see cref="Gate"/>.
/// </remarks>
internal sealed class Dispatcher
{
    /// <summary>How often a picture that needs no dithering is looked after.</summary>
    private static readonly TimeSpan s_watchInterval = TimeSpan.FromMilliseconds(25);

    /// <summary>How long a port may take to close, beyond the time of its last frame.</summary>
    private static readonly TimeSpan s_closingPatience = TimeSpan.FromSeconds(2);

    private readonly Sender[] _senders;
    private readonly (Sender Sender, int Lane)[] _places;
    private readonly Handover _handover;
    private readonly Range[] _lanes;

    /// <summary>The lanes of all ports. A lone port needs none, since its own frame has the same layout.</summary>
    private readonly byte[]? _wire;

    private readonly long _openedAt = Stopwatch.GetTimestamp();
    private volatile bool _dithers;
    private volatile bool _hasTroubleChanged;
    private bool _hasPicture;
    private bool _isRefreshing;
    private long _quietSince;
    private long? _appliedAt;

    /// <param name="encoder">The colours and limits.</param>
    /// <param name="links">The open ports, which the dispatcher then owns.</param>
    /// <param name="report">Takes a link's error, and null when it works again. It must not block.</param>
    public Dispatcher(InstallationEncoder encoder, IEnumerable<Link> links, Action<Link, Exception?> report)
    {
        void Report(Sender sender, Exception? error)
        {
            _hasTroubleChanged = true;
            report(sender.Link, error);
        }

        Encoder = encoder;
        _senders = [.. links.Select(link => new Sender(link, Report))];
        _handover = new Handover(_senders);
        Dictionary<OutputPlan, (Sender, int)> places = _senders
            .SelectMany(sender => sender.Link.Lanes.Select((output, lane) => (output, (sender, lane))))
            .ToDictionary();
        _places = [.. encoder.Plan.Outputs.Select(output => places[output])];
        int length = 0;
        _lanes = [.. _places.Select(place => length..(length += place.Sender.Link.LaneLength))];
        _wire = _senders.Length > 1 ? new byte[length] : null;
        MaxFrameRate = _senders.Min(sender => sender.Link.MaxFrameRate);
        Picture = new HeldFrame(encoder.Plan);
        Adopt(encoder);
        new Thread(KeepUp) { IsBackground = true, Name = "LED upkeep" }.Start();
    }

    public Lock Gate { get; } = new();

    public HeldFrame Picture { get; }

    public InstallationEncoder Encoder { get; private set; }

    public double MaxFrameRate { get; }

    public bool IsClosed { get; private set; }

    /// <summary>Gets each output's sender, and its lane there.</summary>
    public IReadOnlyList<(Sender Sender, int Lane)> Places => _places;

    /// <summary>An output that fails keeps its light, which leaves less of a shared limit for the others.</summary>
    private bool AreReservesStale => _hasTroubleChanged && Encoder.Plan.MaxMilliamps is not null;

    public void Show()
    {
        (_hasPicture, _isRefreshing) = (true, false);
        Encode();
        bool isAnyWorking = AwaitSenders();
        if (AreReservesStale)
        {
            Encode();
        }

        if (_handover.PostFirst(Encoder.Plan.MaxMilliamps))
        {
            AwaitSenders();
            if (AreReservesStale)
            {
                // A port has kept light that the others were to get.
                Encode();
                Array.ForEach(_senders, static sender => sender.Post());
            }
            else
            {
                _handover.PostRest();
            }
        }

        // A program that is paced by Show would otherwise spin while its LEDs are unplugged.
        if (!isAnyWorking)
        {
            Thread.Sleep((int)Math.Clamp(1000 / MaxFrameRate, 1, 100));
        }

        _quietSince = Stopwatch.GetTimestamp();
    }

    public void Apply(InstallationEncoder encoder)
    {
        Adopt(encoder);
        _appliedAt ??= _hasPicture ? Stopwatch.GetTimestamp() : null;
    }

    /// <summary>Sends the picture again if new settings have not reached the LEDs yet.</summary>
    public void CatchUp()
    {
        if (_appliedAt is not null)
        {
            Show();
        }
    }

    /// <summary>Waits until every output has tried its frame. It needs no lock.</summary>
    public bool Wait(TimeSpan limit)
    {
        long start = Stopwatch.GetTimestamp();
        bool isInTime = true;
        foreach (Sender sender in _senders)
        {
            isInTime &= sender.Wait(start, limit, awaitsFailed: true) && sender.Error is null;
        }

        return isInTime;
    }

    public void Close()
    {
        CatchUp();
        IsClosed = true;
        long start = Stopwatch.GetTimestamp();
        Array.ForEach(_senders, sender => sender.Stop());
        Array.ForEach(_senders, sender => sender.Join(start, s_closingPatience));
    }

    /// <summary>Waits for the senders that work, and tells whether there is any.</summary>
    private bool AwaitSenders()
    {
        bool isAnyWorking = false;
        foreach (Sender sender in _senders)
        {
            sender.Wait(start: 0, TimeSpan.MaxValue, awaitsFailed: false);
            isAnyWorking |= sender.Error is null;
        }

        return isAnyWorking;
    }

    private void Adopt(InstallationEncoder encoder)
    {
        Encoder = encoder;

        // Simulated LEDs need no refreshing, and are left alone so that they can be read.
        var real = encoder.Plan.Outputs.Zip(_places, (output, place) => (Output: output, place.Sender))
            .Where(each => each.Sender.Link.Simulation is null)
            .ToLookup(each => each.Sender, each => each.Output);
        _dithers = real.SelectMany(outputs => outputs).Any(output => output.Segments.Any(each => each.Options.Dither));
        Array.ForEach(_senders, sender => sender.RepeatInterval = Refresh.GetKeepAliveInterval(real[sender]));
    }

    private void Encode()
    {
        (_appliedAt, _hasTroubleChanged) = (null, false);
        for (int output = 0; output < _places.Length; output++)
        {
            (Sender sender, int lane) = _places[output];
            Encoder.Reserve(output, sender.GetStuckMilliamps(lane));
        }

        Encoder.Encode(Picture, _wire ?? _senders[0].Next.Bytes, _lanes);
        for (int output = 0; output < _places.Length; output++)
        {
            (Sender sender, int lane) = _places[output];
            sender.Next.Milliamps[lane] = Encoder.GetMilliamps(output);
            _wire?.AsSpan(_lanes[output]).CopyTo(sender.Next.Bytes.AsSpan(lane * sender.Link.LaneLength));
        }
    }

    private void KeepUp()
    {
        while (true)
        {
            Thread.Sleep(_dithers ? Refresh.DitherInterval : s_watchInterval);
            lock (Gate)
            {
                if (IsClosed)
                {
                    return;
                }

                LookAfterPicture();
            }
        }
    }

    private void LookAfterPicture()
    {
        bool isQuiet = true;
        foreach (Sender sender in _senders)
        {
            isQuiet &= sender.Wait(Stopwatch.GetTimestamp(), TimeSpan.Zero, awaitsFailed: false);
        }

        if (!isQuiet)
        {
            _quietSince = Stopwatch.GetTimestamp();
        }
        else if (!_hasPicture)
        {
            StartDark();
        }
        else if (_appliedAt is long applied && Stopwatch.GetElapsedTime(applied) >= Refresh.ApplyDelay)
        {
            Show();
        }
        else if (_appliedAt is null)
        {
            _isRefreshing = _dithers && (_isRefreshing || Stopwatch.GetElapsedTime(_quietSince) >= Refresh.DitherDelay);
            if (_isRefreshing || AreReservesStale)
            {
                SendChanges();
            }
        }
    }

    /// <summary>Until the first picture, a chip with a keep-alive gets black, which its sender repeats.</summary>
    private void StartDark()
    {
        foreach (Sender sender in _senders)
        {
            if (!sender.HasFrame && Stopwatch.GetElapsedTime(_openedAt) >= sender.RepeatInterval)
            {
                Encode();
                sender.Post();
            }
        }
    }

    private void SendChanges()
    {
        Encode();
        foreach (Sender sender in _senders)
        {
            if (sender.Link.Simulation is null && sender.HasNews())
            {
                sender.Post();
            }
        }
    }
}
