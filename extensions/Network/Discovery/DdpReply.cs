using System.Buffers.Binary;
using System.Text;
using Apa10x.Network.Packets;

namespace Apa10x.Network.Discovery;

/// <summary>Makes DDP's answers to a query, which are JSON.</summary>
internal static class DdpReply
{
    private const byte Version1ReplyAndPush = 0x45;

    public static byte[] Status()
    {
        string? version = typeof(DdpReply).Assembly.GetName().Version?.ToString(3);
        string json = $$$"""{"status":{"man":"Apa10xKernel","mod":"apa10x","ver":"{{{version}}}"}}""";
        return Wrap(DdpPacket.StatusId, json);
    }

    /// <summary>One port, with its lights and its first channel. xLights takes three channels for each light.</summary>
    public static byte[] Config(Extent channels)
    {
        long lights = (channels.Length + 2) / 3;
        string port = $$"""{"port":0,"ts":0,"l":{{lights}},"ss":{{channels.Start}}}""";
        return Wrap(DdpPacket.ConfigId, $$$"""{"config":{"ports":[{{{port}}}]}}""");
    }

    private static byte[] Wrap(byte id, string json)
    {
        byte[] packet = [Version1ReplyAndPush, 0, 0, id, 0, 0, 0, 0, 0, 0, .. Encoding.ASCII.GetBytes(json)];
        BinaryPrimitives.WriteUInt16BigEndian(packet.AsSpan(8), (ushort)(packet.Length - DdpPacket.HeaderLength));
        return packet;
    }
}
