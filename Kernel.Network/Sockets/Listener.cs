using System.Net;
using System.Net.Sockets;
using Apa10x.Network.Frames;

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

    private readonly Socket _socket;
    private readonly SocketAddress _sender;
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
        _ours = ours;
        _links = [.. Link.Find(endPoint.Address)];
        _socket = Bind(endPoint);
        _sender = new(endPoint.AddressFamily);
        LocalEndPoint = (IPEndPoint)_socket.LocalEndPoint!;
        SizeBuffer(protocol, options.MaxBufferLength);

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

    public bool TryReceive(Span<byte> buffer, TimeSpan timeout, out int length, out SenderAddress sender)
    {
        // A receive that times out or would block throws, and so allocates.
        if (_readable.WaitForReadable((int)Math.Ceiling(timeout.TotalMilliseconds)) is not { } socket)
        {
            (length, sender) = (0, default);
            return false;
        }

        length = socket.ReceiveFrom(buffer, SocketFlags.None, _sender);
        sender = SenderAddress.From(_sender);
        return true;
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

    private static Socket Bind(IPEndPoint endPoint)
    {
        Socket? socket = null;
        try
        {
            socket = new(endPoint.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            socket.Bind(endPoint);
            return socket;
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            string reason = error.SocketErrorCode switch
            {
                SocketError.AddressAlreadyInUse =>
                    "the port is in use. Stop the other receiver or show program on this machine, or take another port",
                SocketError.AddressNotAvailable =>
                    "this machine has no such address. Give its own address, not the sender's, or 0.0.0.0 for all",
                SocketError.AccessDenied => "there is no permission for this port. Take one above 1023",
                _ => error.Message.TrimEnd('.'),
            };
            throw new IOException($"Cannot listen on {endPoint}: {reason}.", error);
        }
    }

    private void SizeBuffer(PixelProtocol protocol, int maxLength)
    {
        long burst = protocol == PixelProtocol.Ddp
            ? ((_ours.Length / FullPacketChannels) + 1) * FullPacketCharge
            : _ours.Length * UniverseCharge;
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
        if (universe != 0 && (universe < _ours.Start || universe >= _ours.End))
        {
            _sync.JoinUniverse(universe);
        }
    }

    private SocketSet GatherSockets() => new(forData: [_socket, .. _data.Readable], forSync: _sync.Readable);
}
