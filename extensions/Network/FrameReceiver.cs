using System.Net;
using System.Net.Sockets;
using Apa10x.Network.Discovery;
using Apa10x.Network.Frames;
using Apa10x.Network.Packets;
using Apa10x.Network.Sockets;

namespace Apa10x.Network;

/// <summary>Listens for a show program, and keeps the newest whole frame that it has sent.</summary>
/// <remarks>
/// A thread of its own reads the packets, so a slow reader skips frames and never falls behind. It allocates nothing
/// for a packet or a frame, and sends nothing unless <see cref="ReceiverOptions.Announce"/> is set.
/// Every member may be called from any thread.
/// </remarks>
public sealed class FrameReceiver : IDisposable
{
    /// <summary>Shorter frames cost so few wake-ups that saving some is not worth a delay.</summary>
    private const int MinBurstPackets = 8;

    /// <summary>How soon the thread notices that it has to end.</summary>
    private static readonly TimeSpan s_longestWait = TimeSpan.FromMilliseconds(50);

    private readonly object _gate = new();
    private readonly ListeningClock _clock = new(TimeProvider.System);
    private readonly FrameAssembler _assembler;
    private readonly Listener _listener;
    private readonly Announcer? _announcer;
    private readonly Advice _advice;
    private readonly Thread _thread;

    private long _lastTaken;
    private SocketException? _failure;
    private volatile bool _isDisposed;

    /// <summary>Starts to listen.</summary>
    /// <param name="protocol">What the sender speaks.</param>
    /// <param name="endPoint">An address of this machine, and a port. Anybody who can reach it can send.</param>
    /// <param name="frameLength">The bytes of a frame: three for each RGB pixel.</param>
    /// <param name="options">Changes to the defaults.</param>
    /// <exception cref="ArgumentException">A setting is out of the protocol's range.</exception>
    /// <exception cref="IOException">The port is in use, or the address is not this machine's.</exception>
    public FrameReceiver(PixelProtocol protocol, IPEndPoint endPoint, int frameLength, ReceiverOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(endPoint);
        options ??= new();
        _assembler = FrameAssembler.Create(protocol, frameLength, options);
        _listener = new(protocol, endPoint, _assembler.Log.Ours, options);
        _advice = new(protocol, Addresses, options, SettingNames.Properties);
        if (options.Announce && protocol != PixelProtocol.Sacn)
        {
            _announcer = new(protocol, LocalEndPoint, Addresses, _listener.Send, OwnNetwork.FindAll);
        }

        _thread = new(ReadUntilDisposed) { IsBackground = true, Name = nameof(FrameReceiver) };
        _thread.Start();
    }

    /// <summary>Gets where it listens, with the port that the system chose if 0 was given.</summary>
    public IPEndPoint LocalEndPoint => _listener.LocalEndPoint;

    /// <summary>
    /// Gets what could keep packets from arriving on this machine, and why those that have arrived make no frame, or
    /// a wrong one. Each comes with its cure. Every call makes a new list.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. SetUpWarnings, .. _advice.For(Inspect().Clues)];

    /// <summary>
    /// Gets whether there is no sender: none has come yet, it has ended its stream, or it has sent us no pixels for
    /// 2.5 seconds (10 for Art-Net). It is false while a frame waits to be taken.
    /// </summary>
    public bool IsSilent
    {
        get
        {
            lock (_gate)
            {
                return !HasNewFrame && _assembler.IsSilent(_clock.Now);
            }
        }
    }

    /// <summary>Gets the counts of frames and packets.</summary>
    public ReceiverStatistics Statistics
    {
        get
        {
            lock (_gate)
            {
                return _assembler.Log.Counts with { Frames = _assembler.Frame.Count };
            }
        }
    }

    /// <summary>Gets the offsets or universes that make the frame.</summary>
    internal Extent Addresses => _assembler.Log.Ours;

    internal int BufferLength => _listener.BufferLength;

    /// <summary>Gets the warnings that were known before any packet came.</summary>
    internal IEnumerable<string> SetUpWarnings => _listener.Warnings.Concat(_announcer?.Warnings ?? []);

    private bool HasNewFrame => _assembler.Frame.Count != _lastTaken;

    /// <summary>Waits for a frame that has not been taken yet, and copies the newest.</summary>
    /// <param name="frame">Room for exactly one frame. It is left as it was if none comes.</param>
    /// <param name="timeout">How long to wait, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
    /// <returns>Whether a frame came in time.</returns>
    /// <exception cref="ArgumentException">The buffer is not as long as a frame.</exception>
    /// <exception cref="IOException">The socket has failed.</exception>
    /// <exception cref="ObjectDisposedException">The receiver is disposed, before or during the wait.</exception>
    public bool TryReceive(Span<byte> frame, TimeSpan timeout)
    {
        if (frame.Length != _assembler.Frame.Length)
        {
            throw new ArgumentException(
                $"The buffer has {frame.Length} bytes; a frame takes exactly {_assembler.Frame.Length}.",
                nameof(frame));
        }

        lock (_gate)
        {
            bool isInTime = true;
            while (isInTime && !HasNewFrame && !_isDisposed && _failure is null)
            {
                isInTime = Monitor.Wait(_gate, timeout);
            }

            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (_failure is not null)
            {
                throw new IOException($"Cannot receive on {LocalEndPoint}: {_failure.Message}", _failure);
            }

            if (!HasNewFrame)
            {
                return false;
            }

            _assembler.Frame.Whole.CopyTo(frame);
            _lastTaken = _assembler.Frame.Count;
            return true;
        }
    }

    /// <summary>Stops listening, and frees the port.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _isDisposed = true;
            Monitor.PulseAll(_gate);
        }

        _thread.Join();
    }

    /// <summary>Gives who sent the newest data, and the signs of a mistake in the set-up.</summary>
    internal (SenderAddress Sender, Clues Clues) Inspect()
    {
        lock (_gate)
        {
            return (_assembler.Sender, _assembler.GetClues(_clock.Now));
        }
    }

    private void ReadUntilDisposed()
    {
        using Listener listener = _listener;
        using DatagramBatch batch = DatagramBatch.Create(LocalEndPoint.AddressFamily);
        try
        {
            while (!_isDisposed)
            {
                ReadOrIdle(batch);
            }
        }
        catch (SocketException error)
        {
            lock (_gate)
            {
                _failure = error;
                Monitor.PulseAll(_gate);
            }
        }
    }

    private void ReadOrIdle(DatagramBatch batch)
    {
        TimeSpan start = _clock.Now;
        TimeSpan wait = _assembler.NextCheck is TimeSpan check
            ? TimeSpan.FromTicks(Math.Clamp((check - start).Ticks, 0, s_longestWait.Ticks))
            : s_longestWait;
        bool hasArrived = _listener.TryReceive(batch, wait);
        lock (_gate)
        {
            TimeSpan now = _clock.Advance();
            long framesBefore = _assembler.Frame.Count;
            if (hasArrived)
            {
                Accept(batch, now);
            }
            else
            {
                // The socket is known to have been empty only until the wait ended.
                _assembler.Idle(now < start + wait ? now : start + wait);
            }

            if (_assembler.Frame.Count != framesBefore)
            {
                Monitor.PulseAll(_gate);
            }
        }

        _listener.FollowSyncUniverse(_assembler.SyncUniverse, _clock.Now);
        if (hasArrived && _assembler.Frame.IsPending && _listener.PacketsPerFrame >= MinBurstPackets)
        {
            batch.AwaitRestOfBurst();
        }
    }

    private void Accept(DatagramBatch batch, TimeSpan now)
    {
        for (int i = 0; i < batch.Count; i++)
        {
            ReadOnlySpan<byte> datagram = batch.Get(i, out Origin origin);
            bool isPoll = _assembler.Accept(datagram, origin, now) == PacketKind.Poll;
            if (isPoll && _announcer?.Answer(datagram, origin, now) == PollOutcome.TooDistant)
            {
                _assembler.Log.NoteDistantPoll(origin.Address);
            }
        }
    }
}
