namespace Apa10x.Tests.Support;

/// <summary>The wire formats, written from the datasheets one bit at a time. It uses nothing of the library's.</summary>
internal static class Reference
{
    public static byte[] Expand(ReadOnlySpan<byte> wire, string zero = "100", string one = "110")
    {
        byte[] output = new byte[wire.Length * zero.Length];
        int position = 0;
        foreach (byte value in wire)
        {
            for (int bit = 7; bit >= 0; bit--)
            {
                foreach (char slot in ((value >> bit) & 1) == 1 ? one : zero)
                {
                    output[position / 8] |= (byte)((slot - '0') << (7 - (position % 8)));
                    position++;
                }
            }
        }

        return output;
    }

    /// <summary>Reorders pixels, given each side's channels as letters. A channel that the source lacks is 0.</summary>
    public static byte[] Reorder(byte[] source, string from, string to) =>
        [.. source.Chunk(from.Length).SelectMany(pixel => to.Select(channel => from.Contains(channel) ? pixel[from.IndexOf(channel)] : (byte)0))];

    public static byte[] OneWireFrame(ReadOnlySpan<byte> wire, string zero = "100", string one = "110", int resetLength = 90) =>
        [.. new byte[resetLength], .. Expand(wire, zero, one), .. new byte[resetLength]];

    public static byte[] Apa102Pixels(byte[] rgb, Func<int, int> level, string order = "BGR") =>
        [.. Reorder(rgb, "RGB", order).Chunk(3).SelectMany((colors, i) => colors.Prepend((byte)(0b1110_0000 + level(i))))];

    public static byte[] Apa102Frame(byte[] rgb, Func<int, int>? level = null, string order = "BGR", bool endsInOnes = false)
    {
        int delay = (int)Math.Ceiling(rgb.Length / 3 / 16.0);
        return [0, 0, 0, 0, .. Apa102Pixels(rgb, level ?? (_ => 31), order), .. endsInOnes ? Enumerable.Repeat((byte)0xFF, Math.Max(4, delay)) : new byte[4 + delay]];
    }

    public static byte[] Invert(byte[] bytes) => [.. bytes.Select(value => (byte)(255 - value))];

    public static string Letters(ColorOrder order) => order.ToString().ToUpperInvariant();
}
