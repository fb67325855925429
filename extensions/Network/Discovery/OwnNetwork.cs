using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;

namespace Apa10x.Network.Discovery;

/// <summary>A subnet in which this machine has an address, so that no router lies between us and its hosts.</summary>
internal sealed class OwnNetwork(IPAddress address, int prefixLength, byte[] hardwareAddress)
{
    private readonly UInt128 _bits = SenderAddress.From(address).Bits;
    private readonly int _hostBits = (address.AddressFamily == AddressFamily.InterNetwork ? 32 : 128) - prefixLength;

    public IPAddress Address => address;

    public ReadOnlySpan<byte> HardwareAddress => hardwareAddress;

    private UInt128 HostMask => (UInt128.One << _hostBits) - 1;

    /// <summary>Lists them. If the system will not tell, there are none, and so nobody is answered.</summary>
    public static OwnNetwork[] FindAll()
    {
        try
        {
            return
            [
                .. from link in NetworkInterface.GetAllNetworkInterfaces()
                   where link.OperationalStatus != OperationalStatus.Down
                   from own in link.GetIPProperties().UnicastAddresses
                   where own.PrefixLength > 0
                   select new OwnNetwork(own.Address, own.PrefixLength, link.GetPhysicalAddress().GetAddressBytes()),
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
