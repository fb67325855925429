namespace Apa10x.Tests.Lanes;

/// <summary>Bit planes, one bit at a time. It uses nothing of the library's.</summary>
internal static class LaneReference
{
    /// <summary>Cuts a chain's wire bytes into lanes, pads each with black, and gives their planes.</summary>
    public static byte[] Planes(byte[] wire, int[] lengths, int bytesPerPixel)
    {
        int wordSize = GetWordSize(lengths.Length);
        byte[] planes = new byte[lengths.Max() * bytesPerPixel * 8 * wordSize];
        int start = 0;
        for (int lane = 0; lane < lengths.Length; lane++)
        {
            for (int bit = 0; bit < lengths[lane] * bytesPerPixel * 8; bit++)
            {
                int value = (wire[start + (bit / 8)] >> (7 - (bit % 8))) & 1;
                planes[(bit * wordSize) + (lane / 8)] |= (byte)(value << (lane % 8));
            }

            start += lengths[lane] * bytesPerPixel;
        }

        return planes;
    }

    /// <summary>Reads all that one lane is sent.</summary>
    public static byte[] ReadLane(byte[] planes, int lanes, int lane)
    {
        int wordSize = GetWordSize(lanes);
        byte[] wire = new byte[planes.Length / wordSize / 8];
        for (int bit = 0; bit < wire.Length * 8; bit++)
        {
            int value = (planes[(bit * wordSize) + (lane / 8)] >> (lane % 8)) & 1;
            wire[bit / 8] |= (byte)(value << (7 - (bit % 8)));
        }

        return wire;
    }

    /// <summary>Gives seeded lengths from 0 up to a limit.</summary>
    public static int[] Lengths(int lanes, int longest, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, lanes).Select(_ => random.Next(longest + 1))];
    }

    public static byte[] Frame(this LaneEncoder encoder, byte[] pixels, PixelFormat format = PixelFormat.Rgb)
    {
        byte[] planes = Sample.Bytes(encoder.EncodedLength, seed: 9);
        Assert.Equal(planes.Length, encoder.Encode(pixels, format, planes));
        return planes;
    }

    private static int GetWordSize(int lanes) => lanes <= 8 ? 1 : lanes <= 16 ? 2 : 4;
}
