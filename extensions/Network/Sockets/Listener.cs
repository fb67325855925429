using System.Net;
using System.Net.NetworkInformation;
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

    /// <summary>Packets choose the sync groups, so this bounds the sockets that they can open.</summary>
    private const int MaxSyncUniverses = 16;

    private readonly ChannelMap _map;
    private readonly Socket _socket;
    private readonly Subscription _data;
    private readonly Subscription _sync;
    private readonly HashSet<int> _syncUniverses;

    private SocketSet _readable;
    private volatile bool _hasAddressChanged;

    public Listener(IPEndPoint endPoint, ChannelMap map, ReceiverOptions options)
    {
        (_map, _socket) = (map, Binder.Bind(endPoint));
        (_data, _sync) = (new(_socket), new(_socket));
        _syncUniverses = options.SyncUniverse is int universe ? [universe] : [];
        LocalEndPoint = (IPEndPoint)_socket.LocalEndPoint!;
        PacketsPerFrame = map.IsDdp ? (map.FrameLength / FullPacketChannels) + 1 : map.Universes.Length;
        SizeBuffers(options.MaxBufferLength);

        // After a power cut, a service often starts before DHCP has answered.
        if (options.Announce || (IsSacn && endPoint.Address.Equals(IPAddress.Any)))
        {
            NetworkChange.NetworkAddressChanged += NoteAddressChange;
        }

        _readable = Subscribe();
    }

    public IPEndPoint LocalEndPoint { get; }

    public OwnNetwork[] Networks { get; private set; } = [];

    public string? BufferWarning { get; private set; }

    public string? SubscriptionWarning => _data.Failure ?? _sync.Failure;

    /// <summary>Gets the room that the system has granted for datagrams that wait.</summary>
    public int BufferLength => _socket.ReceiveBufferSize;

    /// <summary>Gets the packets of a frame, if the sender fills them.</summary>
    public long PacketsPerFrame { get; }

    private bool IsSacn => _map.Protocol == PixelProtocol.Sacn;

    /// <summary>Waits for datagrams, and fills a batch with those that have come. False means that none did.</summary>
    public bool TryReceive(DatagramBatch batch, TimeSpan timeout)
    {
        // A receive that times out or would block throws, and so allocates.
        if (_readable.WaitForReadable((int)Math.Ceiling(timeout.TotalMilliseconds)) is not { } socket)
        {
            return false;
        }

        // The sockets of single universes take turns, so that no universe runs a frame ahead of the others.
        batch.Read(socket, socket == _socket || !IsSacn ? DatagramBatch.Capacity : 1);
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

    /// <summary>Keeps up with the machine's addresses, and with the sync universe that the sender names.</summary>
    public void Follow(int syncUniverse)
    {
        bool isNew = syncUniverse != 0 && _syncUniverses.Count < MaxSyncUniverses && _syncUniverses.Add(syncUniverse);
        if (isNew || _hasAddressChanged)
        {
            _readable = Subscribe();
        }
    }

    public void Dispose()
    {
        NetworkChange.NetworkAddressChanged -= NoteAddressChange;
        _sync.Dispose();
        _data.Dispose();
        _socket.Dispose();
    }

    private static IPAddress GetGroup(int universe) => new([239, 255, (byte)(universe >> 8), (byte)universe]);

    private void NoteAddressChange(object? sender, EventArgs e) => _hasAddressChanged = true;

    private SocketSet Subscribe()
    {
        _hasAddressChanged = false;
        Networks = OwnNetwork.FindAll();
        IEnumerable<IPAddress> syncGroups = _syncUniverses.Where(each => _map.IndexOf(each) < 0).Select(GetGroup);
        bool isAny = LocalEndPoint.Address.Equals(IPAddress.Any);
        foreach (OwnNetwork network in Networks)
        {
            bool isOurs = isAny || network.Address.Equals(LocalEndPoint.Address);
            bool isReached = network.Link!.SupportsMulticast || (isAny && IPAddress.IsLoopback(network.Address));
            if (!isOurs || !isReached || network.Address.AddressFamily != AddressFamily.InterNetwork)
            {
                continue;
            }

            if (IsSacn)
            {
                _data.Add(_map.Universes.Select(slot => GetGroup(slot.Number)), network.Link, areGroups: true);
                _sync.Add(syncGroups, network.Link, areGroups: true);
            }
            else if (network.Broadcast is { } subnet)
            {
                _sync.Add([subnet, IPAddress.Broadcast], network.Link, areGroups: false);
            }
        }

        return new(forData: [_socket, .. _data.Readable], forSync: _sync.Readable);
    }

    private void SizeBuffers(int maxLength)
    {
        long burst = PacketsPerFrame * (_map.IsDdp ? FullPacketCharge : UniverseCharge);
        int wanted = (int)Math.Min(Math.Max(BufferedFrames * burst, MinBufferLength), maxLength);

        // Linux and Windows grant what they can, but macOS refuses a size that is over its limit of 4 MiB or more.
        _socket.ReceiveBufferSize = OperatingSystem.IsMacOS() ? Math.Min(wanted, 3 << 20) : wanted;

        // An ArtPoll is answered with a burst too: one reply for each universe.
        _socket.SendBufferSize = MinBufferLength;
        if (BufferLength < Math.Min(burst, wanted))
        {
            BufferWarning = $"A frame's packets take about {burst >> 10} KiB, but the system keeps only "
                + $"{BufferLength >> 10} KiB, so some may be lost. On Linux, run: sysctl net.core.rmem_max={wanted}";
        }
    }
}
