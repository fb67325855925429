using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Apa10x.Network;

/// <summary>A subnet in which this machine has an address, so that no router lies between us and its hosts.</summary>
internal sealed class OwnNetwork(IPAddress address, int prefixLength, byte[] hardwareAddress)
{
    private readonly UInt128 _bits = SenderAddress.From(address).Bits;
    private readonly int _hostBits = (address.AddressFamily == AddressFamily.InterNetwork ? 32 : 128) - prefixLength;

    public IPAddress Address => address;

    public ReadOnlySpan<byte> HardwareAddress => hardwareAddress;

    public NetworkInterface? Link { get; init; }

    /// <summary>Gets the subnet's broadcast address. One of one or two addresses has none.</summary>
    public IPAddress? Broadcast => _hostBits > 1 ? new SenderAddress(_bits | HostMask).ToIPAddress() : null;

    private UInt128 HostMask => (UInt128.One << _hostBits) - 1;

    /// <summary>Lists them. If the system will not tell, there are none, and only unicasts arrive.</summary>
    public static OwnNetwork[] FindAll()
    {
        try
        {
            return
            [
                .. from link in NetworkInterface.GetAllNetworkInterfaces()
                   from own in link.GetIPProperties().UnicastAddresses
                   where own.PrefixLength > 0
                   let hardwareAddress = link.GetPhysicalAddress().GetAddressBytes()
                   select new OwnNetwork(own.Address, own.PrefixLength, hardwareAddress) { Link = link },
            ];
        }
        catch (NetworkInformationException)
        {
            return [];
        }
    }

    public bool Contains(SenderAddress sender) => (sender.Bits & ~HostMask) == (_bits & ~HostMask);

    /// <summary>The first and last address reach many hosts, unless the subnet has only one or two.</summary>
    public bool IsBroadcast(SenderAddress sender)
    {
        UInt128 host = sender.Bits & HostMask;
        return _hostBits > 1 && Contains(sender) && (host == 0 || host == HostMask);
    }
}
