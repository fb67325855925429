using System.Diagnostics;
using Apa10x.Links;

namespace Apa10x.Sending;

/// <summary>The bytes of a link's lanes, and the current that each lane then draws.</summary>
internal sealed record PackedFrame(byte[] Bytes, double[] Milliamps);

/// <summary>One link, and the thread that sends to it. A newer frame replaces one that is still waiting.</summary>
/// <remarks>The thread repeats the last frame by itself: to keep a chip from its demo, and after a failure.</remarks>
internal sealed class Sender
{
    /// <summary>By how much a write may overrun its frame before the other outputs go on without it.</summary>
    private static readonly TimeSpan s_slack = TimeSpan.FromMilliseconds(250);

    private static readonly TimeSpan s_retryInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>A monitor, since both sides wait on it.</summary>
    private readonly object _gate = new();

    private readonly Thread _thread;
    private readonly Action<Sender, Exception?> _report;
    private readonly TimeSpan _writeLimit;

    /// <summary>The most that each lane may be drawing, by the frames that may have reached it.</summary>
    private readonly double[] _litMilliamps;

    private PackedFrame _waiting;
    private PackedFrame _current;
    private bool _hasWaiting;
    private bool _isCurrentNew;
    private long? _writeStart;
    private bool _isStopping;
    private volatile Exception? _error;

    /// <param name="link">The link, which the sender disposes.</param>
    /// <param name="report">Takes the link's error, and null when it works again. It must not block.</param>
    public Sender(Link link, Action<Sender, Exception?> report)
    {
        (Link, _report) = (link, report);
        PackedFrame CreateFrame() => new(new byte[link.Lanes.Count * link.LaneLength], new double[link.Lanes.Count]);
        (Next, _waiting, _current) = (CreateFrame(), CreateFrame(), CreateFrame());
        _litMilliamps = new double[link.Lanes.Count];
        _writeLimit = link.MayHang ? s_slack + TimeSpan.FromSeconds(1 / link.MaxFrameRate) : TimeSpan.MaxValue;

        // In the background, since a write that hangs cannot be cancelled.
        _thread = new Thread(SendFrames) { IsBackground = true, Name = link.Name };
        _thread.Start();
    }

    /// <summary>Gets the link as it was first opened.</summary>
    public Link Link { get; }

    /// <summary>Gets the frame to fill for <see cref="Post"/>, which the thread does not touch.</summary>
    public PackedFrame Next { get; private set; }

    /// <summary>Gets why frames are not going out, or null.</summary>
    public Exception? Error => _error;

    /// <summary>Gets whether anything has been posted.</summary>
    public bool HasFrame { get; private set; }

    /// <summary>Gets or sets the pause after which the last frame is sent again, or null for never.</summary>
    public TimeSpan? RepeatInterval
    {
        get;
        set
        {
            lock (_gate)
            {
                field = value;
                Monitor.PulseAll(_gate);
            }
        }
    }

    private PackedFrame Posted => _hasWaiting ? _waiting : _current;

    /// <summary>Gives what a lane may go on drawing whatever is posted: nothing while the link works.</summary>
    public double GetStuckMilliamps(int lane) => _error is null ? 0 : Volatile.Read(ref _litMilliamps[lane]);

    /// <summary>Gives the current of all lanes: the most that may be lit, and that of <see cref="Next"/>.</summary>
    public (double Lit, double Next) SumMilliamps()
    {
        lock (_gate)
        {
            return (_litMilliamps.Sum(), Next.Milliamps.Sum());
        }
    }

    public double GetPostedMilliamps(int lane)
    {
        lock (_gate)
        {
            return Posted.Milliamps[lane];
        }
    }

    /// <summary>Tells whether <see cref="Next"/> differs from the frame that was posted last.</summary>
    public bool HasNews()
    {
        lock (_gate)
        {
            return !Posted.Bytes.AsSpan().SequenceEqual(Next.Bytes);
        }
    }

    public void Post()
    {
        lock (_gate)
        {
            (Next, _waiting) = (_waiting, Next);
            (_hasWaiting, HasFrame) = (true, true);
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Waits until every posted frame has been tried, and tells whether that was in time.</summary>
    /// <param name="start">The timestamp from which the limit counts.</param>
    /// <param name="limit">How long to wait.</param>
    /// <param name="awaitsFailed">Whether to wait even if the link has failed or hangs.</param>
    public bool Wait(long start, TimeSpan limit, bool awaitsFailed)
    {
        lock (_gate)
        {
            while (true)
            {
                NoticeHang();
                if (!(_hasWaiting || _isCurrentNew) || (_error is not null && !awaitsFailed))
                {
                    return true;
                }

                TimeSpan left = limit - Stopwatch.GetElapsedTime(start);
                if (left <= TimeSpan.Zero)
                {
                    return false;
                }

                // In short steps, since no pulse says that a write has become late.
                Monitor.Wait(_gate, (int)Math.Clamp(left.TotalMilliseconds, 1, s_slack.TotalMilliseconds / 10));
            }
        }
    }

    /// <summary>Has the thread send what is waiting, drain the port and close it.</summary>
    public void Stop()
    {
        lock (_gate)
        {
            _isStopping = true;
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Waits for the port to close. One that hangs is closed if its write ever returns.</summary>
    public void Join(long start, TimeSpan patience)
    {
        if (!Link.MayHang)
        {
            _thread.Join();
            return;
        }

        TimeSpan left = patience + (2 * _writeLimit) - Stopwatch.GetElapsedTime(start);
        if (!_thread.Join((int)Math.Clamp(left.TotalMilliseconds, 0, int.MaxValue)))
        {
            Finish(CreateHangError());
        }
    }

    private static TimeoutException CreateHangError() =>
        new("A write takes far longer than its frame. Check the port, and see dmesg.");

    private bool IsLate() => _writeStart is long start && Stopwatch.GetElapsedTime(start) > _writeLimit;

    private void NoticeHang()
    {
        if (_error is null && IsLate())
        {
            SetError(CreateHangError());
        }
    }

    private void SetError(Exception? error)
    {
        bool isNews = (error is null) != (_error is null);
        _error = error;
        if (isNews)
        {
            _report(this, error);
        }
    }

    private void SendFrames()
    {
        var link = new ReopeningLink(Link);
        while (TakeFrame())
        {
            Finish(link.Send(_current.Bytes));
        }

        // The last frame gets a last try.
        Exception? error = _error is null ? null : link.Send(_current.Bytes);
        Exception? closeError = link.Close();
        Finish(error ?? closeError);
    }

    private bool TakeFrame()
    {
        lock (_gate)
        {
            long idleSince = Stopwatch.GetTimestamp();
            while (!_hasWaiting)
            {
                TimeSpan? interval = !HasFrame ? null : _error is null ? RepeatInterval : s_retryInterval;
                TimeSpan? left = interval - Stopwatch.GetElapsedTime(idleSince);
                if (_isStopping)
                {
                    return false;
                }

                if (left <= TimeSpan.Zero)
                {
                    break;
                }

                Monitor.Wait(_gate, left is { } time ? (int)Math.Ceiling(time.TotalMilliseconds) : Timeout.Infinite);
            }

            if (_hasWaiting)
            {
                (_waiting, _current) = (_current, _waiting);
                (_hasWaiting, _isCurrentNew) = (false, true);
            }

            // If this write breaks off, the LEDs may show either frame. Writes to a link that is down reach none.
            for (int lane = 0; _error is null or TimeoutException && lane < _litMilliamps.Length; lane++)
            {
                _litMilliamps[lane] = Math.Max(_litMilliamps[lane], _current.Milliamps[lane]);
            }

            _writeStart = Stopwatch.GetTimestamp();
            return true;
        }
    }

    private void Finish(Exception? error)
    {
        lock (_gate)
        {
            if (error is null)
            {
                _current.Milliamps.CopyTo(_litMilliamps, 0);
            }

            // A link that is too slow for the frames that come must not hold the others up again with each one.
            bool isStillBehind = error is null && _hasWaiting && IsLate();
            SetError(isStillBehind ? _error : error);
            (_writeStart, _isCurrentNew) = (null, false);
            Monitor.PulseAll(_gate);
        }
    }
}
