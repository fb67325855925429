using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Apa10x.Network;

namespace Apa10x.Cli.Listen;

/// <summary>The value of <c>--listen</c>. No name is looked up, since that would send a packet.</summary>
internal sealed partial record ListenAddress(PixelProtocol Protocol, IPEndPoint EndPoint)
{
    public static ListenAddress Parse(string text)
    {
        Match match = Syntax().Match(text);
        if (!match.Success)
        {
            throw new FormatException($"'{text}' is not a protocol and an address of this machine. "
                + "Write ddp://ADDRESS[:PORT], sacn:// or artnet://; the address 0.0.0.0 means all of them.");
        }

        string name = ValueParser.Choice(match.Groups["scheme"].Value, ["ddp", "sacn", "artnet"]);
        (PixelProtocol protocol, int port) = name switch
        {
            "ddp" => (PixelProtocol.Ddp, 4048),
            "sacn" => (PixelProtocol.Sacn, 5568),
            _ => (PixelProtocol.ArtNet, 6454),
        };

        IPAddress address = ParseAddress(match.Groups["address"].Value);
        if (address.IsIPv6Multicast || IPNetwork.Parse("224.0.0.0/4").Contains(address))
        {
            throw new FormatException($"{address} is a multicast group. "
                + "Give this machine's address or 0.0.0.0; --universe picks the groups.");
        }

        Group given = match.Groups["port"];
        port = given.Success ? ValueParser.Whole(given.Value, 0, IPEndPoint.MaxPort) : port;
        return new(protocol, new(address, port));
    }

    /// <summary>Reads an address. .NET alone would also take "4048" and "10.1", and read "010" as octal.</summary>
    public static IPAddress ParseAddress(string text) =>
        IPAddress.TryParse(text, out IPAddress? address)
        && (address.AddressFamily == AddressFamily.InterNetworkV6 || address.ToString() == text)
            ? address
            : throw new FormatException($"'{text}' is not an IP address. Write four numbers, as in 192.168.1.20.");

    [GeneratedRegex(@"^(?<scheme>[^:/]+)://(?:\[(?<address>[^\]]+)\]|(?<address>[^:/\[\]]+))(?::(?<port>[^:/]+))?$")]
    private static partial Regex Syntax();
}
