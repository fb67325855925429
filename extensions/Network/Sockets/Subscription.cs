using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;

namespace Apa10x.Network.Sockets;

/// <summary>The further sockets that it takes for multicasts or broadcasts to reach a listener.</summary>
/// <remarks>
/// On Linux a socket on 0.0.0.0 gets every broadcast, and every group that any socket has joined. One on a single
/// address gets neither, so each group and broadcast address then has a socket of its own.
/// </remarks>
internal sealed class Subscription(Socket main) : IDisposable
{
    private const int SOL_SOCKET = 1;
    private const int SO_BINDTODEVICE = 25;

    /// <summary>Linux's default for <c>igmp_max_memberships</c>.</summary>
    private const int GroupsPerSocket = 20;

    private readonly IPEndPoint _local = (IPEndPoint)main.LocalEndPoint!;
    private readonly HashSet<(IPAddress Destination, int Link)> _added = [];
    private readonly List<Socket> _members = [];

    /// <summary>Gets the sockets that have to be read beside the main one.</summary>
    public List<Socket> Readable { get; } = [];

    /// <summary>Gets the first refusal by the system. Packets that are sent straight to us arrive anyway.</summary>
    public string? Failure { get; private set; }

    /// <summary>Has the packets for groups or broadcast addresses arrive over a link, unless they do already.</summary>
    public void Add(IEnumerable<IPAddress> destinations, NetworkInterface link, bool areGroups)
    {
        int index = link.GetIPProperties().GetIPv4Properties().Index;
        bool needsOwnSocket = OperatingSystem.IsLinux() && !_local.Address.Equals(IPAddress.Any);
        foreach (IPAddress destination in destinations.Where(each => _added.Add((each, index))))
        {
            try
            {
                Socket? own = needsOwnSocket ? Open(destination, link) : null;
                if (areGroups)
                {
                    var group = new MulticastOption(destination, index);
                    (own ?? FindMember()).SetSocketOption(SocketOptionLevel.IP, SocketOptionName.AddMembership, group);
                }
            }
            catch (SocketException error)
            {
                Failure ??= $"Cannot listen for {destination} on {link.Name}: {error.Message.TrimEnd('.')}. "
                    + "Have the sender use unicast.";
            }
        }
    }

    public void Dispose() => _members.ForEach(socket => socket.Dispose());

    private Socket FindMember() => !OperatingSystem.IsLinux() ? main
        : _added.Count % GroupsPerSocket == 1 ? AddMember()
        : _members[^1];

    private Socket AddMember()
    {
        _members.Add(new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp));
        return _members[^1];
    }

    private Socket Open(IPAddress destination, NetworkInterface link)
    {
        // Receivers on the machine's other addresses may want the same packets, and each gets a copy.
        Socket socket = AddMember();
        socket.SetSocketOption(SocketOptionLevel.Socket, SocketOptionName.ReuseAddress, true);
        socket.SetRawSocketOption(SOL_SOCKET, SO_BINDTODEVICE, Encoding.UTF8.GetBytes(link.Name));
        socket.ReceiveBufferSize = main.ReceiveBufferSize;
        socket.Bind(new IPEndPoint(destination, _local.Port));
        Readable.Add(socket);
        return socket;
    }
}
