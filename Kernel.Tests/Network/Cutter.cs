using Apa10x.Network;

namespace Apa10x.Tests.Network;

/// <summary>Cuts frames into numbered packets, as a plain sender of each protocol does.</summary>
internal sealed class Cutter(PixelProtocol protocol, int packetLength)
{
    private int _frames;
    private int _packets;

    public static TheoryData<PixelProtocol> Protocols => [.. Enum.GetValues<PixelProtocol>()];

    public byte[][] Cut(byte[] frame)
    {
        byte[][] parts = [.. frame.Chunk(packetLength)];
        int number = _frames++;
        return [.. parts.Select((part, i) => protocol switch
        {
            PixelProtocol.Ddp =>
                Datagram.Ddp(i * packetLength, part, push: i == parts.Length - 1, 1 + (_packets++ % 15)),
            PixelProtocol.Sacn => Datagram.Sacn(1 + i, part, number % 256),
            _ => Datagram.ArtDmx(i, part, 1 + (number % 255)),
        })];
    }
}
