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
        var map = new ChannelMap(protocol, frameLength, options);
        _assembler = FrameAssembler.Create(map, options);
        _advice = new(map, options);
        _listener = new(endPoint, map, options);
        _announcer = options.Announce ? new(map, LocalEndPoint, _listener.Send) : null;
        _thread = new(ReadUntilDisposed) { IsBackground = true, Name = nameof(FrameReceiver) };
        _thread.Start();
    }

    /// <summary>Gets where it listens, with the port that the system chose if 0 was given.</summary>
    public IPEndPoint LocalEndPoint => _listener.LocalEndPoint;

    /// <summary>
    /// Gets what could keep packets from arriving on this machine, and why those that have arrived make no frame, or
    /// a wrong one. Each comes with its cure. Every call makes a new list.
    /// </summary>
    public IReadOnlyList<string> Warnings => GetWarnings(property => $"{nameof(ReceiverOptions)}.{property}");

    /// <summary>Gets who sent the newest data, or <see langword="null"/> if none has come.</summary>
    public IPAddress? Sender => Read(static receiver => receiver._assembler.Sender)?.ToIPAddress();

    /// <summary>Gets the bytes of a pixel, if the sender states them. Only some DDP senders do.</summary>
    public int? StatedPixelLength => Read(static receiver => receiver._assembler.Clues.PixelLength);

    /// <summary>
    /// Gets whether there is no sender: none has come yet, it has ended its stream, or it has sent us no pixels for
    /// 2.5 seconds (10 for Art-Net). It is false while a frame waits to be taken.
    /// </summary>
    public bool IsSilent =>
        Read(static receiver => !receiver.HasNewFrame && receiver._assembler.IsSilent(receiver._clock.Now));

    /// <summary>Gets the counts of frames and packets.</summary>
    public ReceiverStatistics Statistics => Read(static receiver => receiver._assembler.Counts);

    internal int BufferLength => _listener.BufferLength;

    private bool HasNewFrame => _assembler.Counts.Frames != _lastTaken;

    /// <summary>Waits for a frame that has not been taken yet, and copies the newest.</summary>
    /// <param name="frame">Room for exactly one frame. It is left as it was if none comes.</param>
    /// <param name="timeout">How long to wait, or <see cref="Timeout.InfiniteTimeSpan"/>.</param>
    /// <returns>Whether a frame came in time.</returns>
    /// <exception cref="ArgumentException">The buffer is not as long as a frame.</exception>
    /// <exception cref="IOException">The socket has failed.</exception>
    /// <exception cref="ObjectDisposedException">The receiver is disposed, before or during the wait.</exception>
    public bool TryReceive(Span<byte> frame, TimeSpan timeout)
    {
        if (frame.Length != _assembler.Map.FrameLength)
        {
            throw new ArgumentException(
                $"The buffer has {frame.Length} bytes; a frame takes exactly {_assembler.Map.FrameLength}.",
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
            _lastTaken = _assembler.Counts.Frames;
            return true;
        }
    }

    /// <summary>Gives the <see cref="Warnings"/> for a program that has its own names for the options.</summary>
    /// <param name="nameOption">Gives that name for the name of a property of <see cref="ReceiverOptions"/>.</param>
    /// <returns>A new list.</returns>
    public IReadOnlyList<string> GetWarnings(Func<string, string> nameOption)
    {
        ArgumentNullException.ThrowIfNull(nameOption);
        string?[] ofSetUp = [_listener.BufferWarning, _listener.SubscriptionWarning, _announcer?.Warning];
        lock (_gate)
        {
            Obstacles obstacles = _assembler.GetObstacles(_clock.Now);
            return [.. ofSetUp.OfType<string>(), .. _advice.For(_assembler.Clues, obstacles, nameOption)];
        }
    }

    /// <summary>Says what it listens for, as in "sACN on 0.0.0.0:5568, universes 1 to 2".</summary>
    /// <returns>The protocol, the address, and the offsets or universes.</returns>
    public override string ToString() => $"{_advice.ProtocolName} on {LocalEndPoint}, {_advice.Ours}";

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

    private T Read<T>(Func<FrameReceiver, T> read)
    {
        lock (_gate)
        {
            return read(this);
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
            long framesBefore = _assembler.Counts.Frames;
            if (hasArrived)
            {
                Accept(batch, now);
            }
            else
            {
                // The socket is known to have been empty only until the wait ended.
                _assembler.Idle(now < start + wait ? now : start + wait);
            }

            if (_assembler.Counts.Frames != framesBefore)
            {
                Monitor.PulseAll(_gate);
            }
        }

        _listener.Follow(_assembler.SyncUniverse);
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
            if (isPoll && _announcer?.TryAnswer(datagram, origin, _listener.Networks, now) == false)
            {
                _assembler.Clues.DistantPoller = origin.Address;
            }
        }
    }
}
