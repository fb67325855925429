using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Apa10x.Network.Sockets;

/// <summary>Opens a listener's main socket.</summary>
/// <remarks>
/// LedFx and OLA bind our ports on 0.0.0.0, with SO_REUSEADDR. Linux lets a socket on one address share the port with
/// them if it sets that too, and gives it the packets for its address. Two sockets on the same address would take
/// packets from each other, so that is still refused.
/// </remarks>
internal static class Binder
{
    private const int SOL_SOCKET = 1;
    private const int SO_REUSEADDR = 2;

    /// <exception cref="IOException">The port is in use, or the address is not this machine's.</exception>
    public static Socket Bind(IPEndPoint endPoint)
    {
        bool isAny = endPoint.Address.Equals(IPAddress.Any) || endPoint.Address.Equals(IPAddress.IPv6Any);
        Socket? socket = null;
        try
        {
            socket = new(endPoint.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
            if (OperatingSystem.IsLinux() && !isAny)
            {
                BindShared(socket, endPoint);
            }
            else
            {
                socket.Bind(endPoint);
            }

            return socket;
        }
        catch (SocketException error)
        {
            socket?.Dispose();
            throw new IOException($"Cannot listen on {endPoint}: {Explain(error, isAny)}.", error);
        }
    }

    private static void BindShared(Socket socket, IPEndPoint endPoint)
    {
        try
        {
            socket.Bind(endPoint);
            AllowSharing(socket);
        }
        catch (SocketException error) when (error.SocketErrorCode == SocketError.AddressAlreadyInUse
            && !IPGlobalProperties.GetIPGlobalProperties().GetActiveUdpListeners().Contains(endPoint))
        {
            AllowSharing(socket);
            socket.Bind(endPoint);
        }
    }

    /// <summary>.NET's own option would set SO_REUSEPORT too, which spreads the packets over the sockets.</summary>
    private static void AllowSharing(Socket socket) =>
        socket.SetRawSocketOption(SOL_SOCKET, SO_REUSEADDR, BitConverter.GetBytes(1));

    private static string Explain(SocketException error, bool isAny) => error.SocketErrorCode switch
    {
        SocketError.AddressAlreadyInUse when isAny => "the port is in use. To share it with a show program on this "
            + "machine, listen on one address, such as 127.0.0.1. Otherwise stop that program, or take another port",
        SocketError.AddressAlreadyInUse =>
            "the port is in use. Stop the other receiver or show program on this machine, or take another port",
        SocketError.AddressNotAvailable =>
            "this machine has no such address. Give its own address, not the sender's, or 0.0.0.0 for all",
        SocketError.AccessDenied => "there is no permission for this port. Take one above 1023",
        _ => error.Message.TrimEnd('.'),
    };
}
