using System.Net;
using System.Net.Sockets;

namespace Apa10x.Network.Sockets;

/// <summary>The datagrams that come for one address and port, with those that are multicast or broadcast.</summary>
internal sealed class Listener : IDisposable
{
    /// <summary>About what Linux charges a socket's buffer for a packet of one universe, or for a full one.</summary>
    private const int UniverseCharge = 1280;
    private const int FullPacketCharge = 2304;
    private const int FullPacketChannels = 1440;

    /// <summary>Frames come as bursts, and a few must fit while the thread that reads them is kept waiting.</summary>
    private const int BufferedFrames = 8;
    private const int MinBufferLength = 1 << 20;

    /// <summary>Packets choose the sync group, so this bounds the work that they can cause.</summary>
    private static readonly TimeSpan s_syncChangeInterval = TimeSpan.FromSeconds(1);

    private readonly PixelProtocol _protocol;
    private readonly Socket _socket;
    private readonly Extent _ours;
    private readonly Link[] _links;
    private readonly Subscription _data;
    private readonly List<string> _warnings = [];

    private Subscription _sync;
    private SocketSet _readable;
    private int _syncUniverse;
    private TimeSpan _syncChanged = Timeouts.LongAgo;

    public Listener(PixelProtocol protocol, IPEndPoint endPoint, Extent ours, ReceiverOptions options)
    {
        (_protocol, _ours) = (protocol, ours);
        PacketsPerFrame = protocol == PixelProtocol.Ddp ? (ours.Length / FullPacketChannels) + 1 : ours.Length;
        _links = [.. Link.Find(endPoint.Address)];
        _socket = Binder.Bind(endPoint);
        LocalEndPoint = (IPEndPoint)_socket.LocalEndPoint!;
        SizeBuffer(options.MaxBufferLength);

        _data = new(_socket, _links);
        _sync = new(_socket, _links);
        if (protocol == PixelProtocol.Sacn)
        {
            for (int universe = (int)ours.Start; universe < ours.End; universe++)
            {
                _data.JoinUniverse(universe);
            }

            JoinSyncUniverse(options.SyncUniverse ?? 0);
        }
        else
        {
            _sync.AddBroadcasts();
        }

        _readable = GatherSockets();
        if ((_data.Failure ?? _sync.Failure) is { } failure)
        {
            _warnings.Add(failure);
        }
    }

    public IPEndPoint LocalEndPoint { get; }

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Gets the room that the system has granted for datagrams that wait.</summary>
    public int BufferLength { get; private set; }

    /// <summary>Gets the packets of a frame, if the sender fills them.</summary>
    public long PacketsPerFrame { get; }

    /// <summary>Waits for datagrams, and fills a batch with those that have come. False means that none did.</summary>
    public bool TryReceive(DatagramBatch batch, TimeSpan timeout)
    {
        // A receive that times out or would block throws, and so allocates.
        if (_readable.WaitForReadable((int)Math.Ceiling(timeout.TotalMilliseconds)) is not { } socket)
        {
            return false;
        }

        // The sockets of single universes take turns, so that no universe runs a frame ahead of the others.
        bool isShared = socket == _socket || _protocol != PixelProtocol.Sacn;
        batch.Read(socket, isShared ? DatagramBatch.Capacity : 1);
        return true;
    }

    /// <summary>Sends a datagram if that takes no waiting. One that fails is lost, as any datagram may be.</summary>
    public void Send(ReadOnlySpan<byte> datagram, SocketAddress destination)
    {
        try
        {
            if (_socket.Poll(0, SelectMode.SelectWrite))
            {
                _socket.SendTo(datagram, SocketFlags.None, destination);
            }
        }
        catch (SocketException)
        {
            // The asker will ask again.
        }
    }

    /// <summary>Moves to the multicast group of the sync packets that the sender has announced.</summary>
    public void FollowSyncUniverse(int universe, TimeSpan now)
    {
        if (universe == 0 || universe == _syncUniverse || _links is [] || now - _syncChanged < s_syncChangeInterval)
        {
            return;
        }

        _syncChanged = now;
        _sync.Dispose();
        _sync = new(_socket, _links);
        JoinSyncUniverse(universe);
        _readable = GatherSockets();
    }

    public void Dispose()
    {
        _sync.Dispose();
        _data.Dispose();
        _socket.Dispose();
    }

    private void SizeBuffer(int maxLength)
    {
        long burst = PacketsPerFrame * (_protocol == PixelProtocol.Ddp ? FullPacketCharge : UniverseCharge);
        int wanted = (int)Math.Min(Math.Max(BufferedFrames * burst, MinBufferLength), maxLength);

        // Linux grants what it can, but other systems refuse a size that is over their limit.
        int asked = wanted;
        while (!TrySetBufferLength(asked) && asked > MinBufferLength)
        {
            asked /= 2;
        }

        BufferLength = _socket.ReceiveBufferSize;
        if (BufferLength < Math.Min(burst, wanted))
        {
            _warnings.Add($"A frame's packets take about {burst >> 10} KiB, but the system keeps only "
                + $"{BufferLength >> 10} KiB, so some may be lost. On Linux, run: sysctl net.core.rmem_max={wanted}");
        }
    }

    private bool TrySetBufferLength(int length)
    {
        try
        {
            _socket.ReceiveBufferSize = length;
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    private void JoinSyncUniverse(int universe)
    {
        _syncUniverse = universe;
        if (universe != 0 && !_ours.Contains(universe))
        {
            _sync.JoinUniverse(universe);
        }
    }

    private SocketSet GatherSockets() => new(forData: [_socket, .. _data.Readable], forSync: _sync.Readable);
}
