namespace Apa10x.Tests.Simd;

/// <summary>A wire format as the pack kernel takes it, and the same format written out from its datasheet.</summary>
internal sealed record PackFormat(int Stride, PackedByte[] Bytes, Func<byte[], int[]> PackPixel)
{
    public byte[] Pack(byte[] pixels) => [.. pixels.Chunk(Stride).SelectMany(PackPixel).Select(value => (byte)value)];
}

/// <summary>One format of each kind, and random ones.</summary>
internal static class PackFormats
{
    public static Dictionary<string, PackFormat> Named { get; } = new()
    {
        ["five channels"] = new(5, Take(1, 0, 2, 3, 4), p => [p[1], p[0], p[2], p[3], p[4]]),
        ["six channels"] = new(5, [.. Take(1, 0, 2, 4, 3), Fixed(0)], p => [p[1], p[0], p[2], p[4], p[3], 0]),
        ["doubled"] = new(3, Take(1, 1, 0, 0, 2, 2), p => [p[1], p[1], p[0], p[0], p[2], p[2]]),
        ["big-endian"] = new(6, Take(1, 0, 3, 2, 5, 4), p => [p[1], p[0], p[3], p[2], p[5], p[4]]),
        ["HD108"] = new(
            3,
            [Fixed(0x84), Fixed(0x21), .. Take(0, 0, 1, 1, 2, 2)],
            p => [0x84, 0x21, p[0], p[0], p[1], p[1], p[2], p[2]]),
        ["TM1829"] = new(
            3,
            [new(0, [new(2)], Max: 0xFE), .. Take(0, 1)],
            p => [p[2] == 0xFF ? 0xFE : p[2], p[0], p[1]]),
        ["LPD8806"] = new(
            3,
            [new(0x80, [new(1, 1, 0x7F)]), new(0x80, [new(0, 1, 0x7F)]), new(0x80, [new(2, 1, 0x7F)])],
            p => [128 + (p[1] / 2), 128 + (p[0] / 2), 128 + (p[2] / 2)]),
        ["LPD6803"] = new(
            3,
            [new(0x80, [new(0, 1, 0x7C), new(1, 6, 0x03)]), new(0, [new(1, -2, 0xE0), new(2, 3, 0x1F)])],
            p => BigEndian(0x8000 + (p[0] / 8 * 1024) + (p[1] / 8 * 32) + (p[2] / 8))),
        ["P9813"] = new(
            3,
            [new(0xFF, [new(2, 2, 0x30), new(1, 4, 0x0C), new(0, 6, 0x03)]), .. Take(2, 1, 0)],
            p => [0xFF - (p[2] / 64 * 16) - (p[1] / 64 * 4) - (p[0] / 64), p[2], p[1], p[0]]),
        ["constants alone"] = new(2, [Fixed(0x12), Fixed(0x34)], _ => [0x12, 0x34]),
    };

    public static TheoryData<string> Names => [.. Named.Keys];

    /// <summary>Makes a seeded format. Its reference is the definition of <see cref="PackedByte"/>.</summary>
    public static PackFormat CreateRandom(int stride, int wireLength, PackForm form)
    {
        var random = new Random((100 * stride) + wireLength);
        PackedByte[] bytes = new PackedByte[wireLength];
        for (int i = 0; i < bytes.Length; i++)
        {
            byte constant = (byte)random.Next(256);
            bool isFixed = i > 0 && random.Next(5) == 0;
            bytes[i] = isFixed ? Fixed(constant)
                : form == PackForm.Bytes ? new(constant, [new(random.Next(stride))])
                : random.Next(3) == 0 ? new(constant, [new(random.Next(stride))], Max: (byte)random.Next(250, 256))
                : new(constant, CreateParts(random, stride));
        }

        return new(stride, bytes, pixel => [.. bytes.Select(wireByte => Evaluate(wireByte, pixel))]);
    }

    private static PackedBits[] CreateParts(Random random, int stride)
    {
        byte[] masks = new byte[random.Next(1, 5)];
        for (int bit = 0; bit < 8; bit++)
        {
            masks[random.Next(masks.Length)] |= (byte)(1 << bit);
        }

        return [.. masks.Select(mask => new PackedBits(random.Next(stride), random.Next(-7, 8), mask))];
    }

    private static int Evaluate(PackedByte wireByte, byte[] pixel)
    {
        int bits = 0;
        foreach ((int source, int rightShift, byte mask) in wireByte.Parts)
        {
            bits |= (rightShift < 0 ? pixel[source] << -rightShift : pixel[source] >> rightShift) & mask;
        }

        return Math.Min(wireByte.Max, wireByte.Constant ^ bits);
    }

    private static PackedByte[] Take(params int[] sources) => [.. sources.Select(at => new PackedByte(0, [new(at)]))];

    private static PackedByte Fixed(byte value) => new(value, []);

    private static int[] BigEndian(int word) => [word / 256, word % 256];
}
