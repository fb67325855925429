using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Apa10x.Network.Sockets;

/// <summary>The further sockets that it takes for multicasts or broadcasts to reach a listener.</summary>
/// <remarks>
/// On Linux a socket on 0.0.0.0 gets every broadcast, and every group that any socket has joined. One on a single
/// address gets neither, so each group and broadcast address then has a socket of its own.
/// </remarks>
internal sealed class Subscription(Socket main, IReadOnlyList<Link> links) : IDisposable
{
    private const int SOL_SOCKET = 1;
    private const int SO_BINDTODEVICE = 25;

    private readonly IPEndPoint _local = (IPEndPoint)main.LocalEndPoint!;
    private readonly List<Socket> _readable = [];
    private readonly List<Socket> _members = [];
    private readonly List<MulticastOption> _groupsOfMain = [];

    /// <summary>Gets the sockets that have to be read beside the main one.</summary>
    public IReadOnlyList<Socket> Readable => _readable;

    /// <summary>Gets the first refusal by the system. Packets that are sent straight to us arrive anyway.</summary>
    public string? Failure { get; private set; }

    private bool NeedsOwnSockets => OperatingSystem.IsLinux() && !_local.Address.Equals(IPAddress.Any);

    /// <summary>Joins the group of an sACN universe, 239.255.high.low, on each link.</summary>
    public void JoinUniverse(int universe)
    {
        var group = new IPAddress([239, 255, (byte)(universe >> 8), (byte)universe]);
        foreach (Link link in links)
        {
            Attempt($"join {group} on {link.Name}", () => Join(new MulticastOption(group, link.Index), link));
        }
    }

    public void AddBroadcasts()
    {
        if (NeedsOwnSockets && links is [{ Broadcast: { } subnet } link, ..])
        {
            Attempt($"listen on {subnet}", () => Open(subnet, link));
            Attempt($"listen on {IPAddress.Broadcast}", () => Open(IPAddress.Broadcast, link));
        }
    }

    public void Dispose()
    {
        _readable.ForEach(socket => socket.Dispose());
        _members.ForEach(socket => socket.Dispose());
        foreach (MulticastOption group in _groupsOfMain)
        {
            Attempt("leave", () => main.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.DropMembership, group));
        }
    }

    private static Socket CreateSocket() => new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);

    private static void AddMembership(Socket socket, MulticastOption group) =>
        socket.SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, group);

    private void Join(MulticastOption group, Link link)
    {
        if (NeedsOwnSockets)
        {
            AddMembership(Open(group.Group, link), group);
        }
        else if (!OperatingSystem.IsLinux())
        {
            AddMembership(main, group);
            _groupsOfMain.Add(group);
        }
        else if (!TryJoinWithLastMember(group))
        {
            _members.Add(CreateSocket());
            AddMembership(_members[^1], group);
        }
    }

    /// <summary>Linux lets a socket join 20 groups, unless <c>igmp_max_memberships</c> says otherwise.</summary>
    private bool TryJoinWithLastMember(MulticastOption group)
    {
        if (_members.Count == 0)
        {
            return false;
        }

        try
        {
            AddMembership(_members[^1], group);
            return true;
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.NoBufferSpaceAvailable)
        {
            return false;
        }
    }

    private Socket Open(IPAddress destination, Link link)
    {
        Socket socket = CreateSocket();
        try
        {
            // Receivers on the machine's other addresses may want the same packets, and each gets a copy.
            socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
            socket.SetRawSocketOption(SOL_SOCKET, SO_BINDTODEVICE, Encoding.UTF8.GetBytes(link.Name));
            socket.ReceiveBufferSize = main.ReceiveBufferSize;
            socket.Bind(new IPEndPoint(destination, _local.Port));
        }
        catch
        {
            socket.Dispose();
            throw;
        }

        _readable.Add(socket);
        return socket;
    }

    private void Attempt(string purpose, Action action)
    {
        try
        {
            action();
        }
        catch (SocketException error)
        {
            Failure ??= $"Cannot {purpose}: {error.Message.TrimEnd('.')}. Have the sender use unicast.";
        }
    }
}
