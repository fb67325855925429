using System.Text;

namespace Apa10x.Tests.Network;

/// <summary>Packets, laid out field by field from the protocols' tables. The benchmark sends them too.</summary>
internal static class Datagram
{
    public const int DdpSequenceAt = 1;
    public const int SacnSequenceAt = 111;
    public const int SacnSyncSequenceAt = 44;
    public const int ArtNetSequenceAt = 12;

    public const int Preview = 0x80;
    public const int Terminated = 0x40;

    public static byte[] Ddp(
        long offset, byte[] data, bool push = false, int sequence = 0, int type = 0, byte id = 1) =>
    [
        (byte)(push ? 0x41 : 0x40), (byte)sequence, (byte)type, id,
        .. Word(offset >> 16), .. Word(offset), .. Word(data.Length), .. data,
    ];

    public static byte[] DdpQuery(byte id) => [0x42, 0, 0, id, 0, 0, 0, 0, 0, 0];

    public static byte[] Sacn(
        int universe,
        byte[] data,
        int sequence,
        int source = 1,
        int priority = 100,
        int options = 0,
        int syncUniverse = 0,
        int startCode = 0,
        string name = "test")
    {
        byte[] dmp = Layer([0x02, 0xA1, 0, 0, 0, 1, .. Word(data.Length + 1), (byte)startCode, .. data]);
        byte[] framing = Layer(
        [
            0, 0, 0, 2, .. Encoding.ASCII.GetBytes(name.PadRight(64, '\0')),
            (byte)priority, .. Word(syncUniverse), (byte)sequence, (byte)options, .. Word(universe), .. dmp,
        ]);
        return Root(vector: 4, source, framing);
    }

    public static byte[] SacnSync(int syncUniverse, int sequence, int source = 1) =>
        Root(vector: 8, source, Layer([0, 0, 0, 1, (byte)sequence, .. Word(syncUniverse), 0, 0]));

    public static byte[] ArtDmx(int universe, byte[] data, int sequence = 0) =>
    [
        .. "Art-Net\0"u8, 0x00, 0x50, 0, 14, (byte)sequence, 0,
        (byte)(universe & 0xFF), (byte)(universe >> 8), .. Word(data.Length), .. data,
    ];

    public static byte[] ArtSync() => [.. "Art-Net\0"u8, 0x00, 0x52, 0, 14, 0, 0];

    public static byte[] ArtPoll() => [.. "Art-Net\0"u8, 0x00, 0x20, 0, 14, 0x02, 0];

    public static byte[] TargetedArtPoll(int first, int last) =>
        [.. "Art-Net\0"u8, 0x00, 0x20, 0, 14, 0x20, 0, .. Word(last), .. Word(first)];

    private static byte[] Word(long value) => [(byte)((value >> 8) & 0xFF), (byte)(value & 0xFF)];

    private static byte[] Layer(byte[] content) => [.. Word(0x7000 + 2 + content.Length), .. content];

    private static byte[] Root(byte vector, int source, byte[] framing) =>
        [0, 0x10, 0, 0, .. "ASC-E1.17\0\0\0"u8, .. Layer([0, 0, 0, vector, .. new byte[15], (byte)source, .. framing])];
}
