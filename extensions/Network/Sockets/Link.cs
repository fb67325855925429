using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Apa10x.Network.Sockets;

/// <summary>A network interface on which multicasts or broadcasts may come for an address of ours.</summary>
/// <param name="Name">The system's name for it.</param>
/// <param name="Index">The system's number for it.</param>
/// <param name="Broadcast">The broadcast address of our subnet there, if we listen on one address.</param>
internal sealed record Link(string Name, int Index, IPAddress? Broadcast)
{
    /// <summary>Finds the interface that has an IPv4 address, or all of them for 0.0.0.0.</summary>
    public static IEnumerable<Link> Find(IPAddress address)
    {
        bool isAny = address.Equals(IPAddress.Any);
        if (address.AddressFamily != AddressFamily.InterNetwork)
        {
            yield break;
        }

        foreach (NetworkInterface each in NetworkInterface.GetAllNetworkInterfaces())
        {
            bool isLoopback = each.NetworkInterfaceType == NetworkInterfaceType.Loopback;
            if (!each.Supports(NetworkInterfaceComponent.IPv4) || !(each.SupportsMulticast || (isAny && isLoopback)))
            {
                continue;
            }

            IPInterfaceProperties properties = each.GetIPProperties();
            IPAddress? mask = properties.UnicastAddresses.FirstOrDefault(own => own.Address.Equals(address))?.IPv4Mask;
            if (isAny || mask is not null)
            {
                IPAddress? broadcast = mask is null || isLoopback ? null : GetBroadcast(address, mask);
                yield return new(each.Name, properties.GetIPv4Properties().Index, broadcast);
            }
        }
    }

    /// <summary>A subnet of one or two addresses has none for broadcasts.</summary>
    private static IPAddress? GetBroadcast(IPAddress address, IPAddress mask)
    {
        byte[] maskBytes = mask.GetAddressBytes();
        byte[] bytes = [.. address.GetAddressBytes().Zip(maskBytes, (part, maskPart) => (byte)(part | ~maskPart))];
        return maskBytes[^1] >= 0xFE ? null : new(bytes);
    }
}
