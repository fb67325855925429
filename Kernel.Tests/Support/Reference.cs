namespace Apa10x.Tests.Support;

/// <summary>
/// The wire formats, written from the datasheets one bit at a time. It uses nothing of the library's.
/// </summary>
internal static class Reference
{
    public static byte[] Expand(ReadOnlySpan<byte> wire, string zero = "100", string one = "110")
    {
        byte[] output = new byte[wire.Length * zero.Length];
        int position = 0;
        int slots = 0;
        foreach (byte value in wire)
        {
            for (int bit = 7; bit >= 0; bit--)
            {
                foreach (char slot in ((value >> bit) & 1) == 1 ? one : zero)
                {
                    slots = ((slots << 1) & 0xFF) | (slot - '0');
                    output[position++ >> 3] = (byte)slots;
                }
            }
        }

        return output;
    }

    /// <summary>Reorders pixels, given each side's channels as letters. A channel that the source lacks is 0.</summary>
    public static byte[] Reorder(byte[] source, string from, string to)
    {
        byte[] output = new byte[source.Length / from.Length * to.Length];
        for (int i = 0; i < output.Length; i++)
        {
            int channel = from.IndexOf(to[i % to.Length]);
            output[i] = channel < 0 ? (byte)0 : source[(i / to.Length * from.Length) + channel];
        }

        return output;
    }

    public static byte[] OneWireFrame(
        ReadOnlySpan<byte> wire,
        string zero = "100",
        string one = "110",
        int resetLength = 90) => [.. new byte[resetLength], .. Expand(wire, zero, one), .. new byte[resetLength]];

    public static byte[] Apa102Pixels(byte[] rgb, Func<int, int> level, string order = "BGR")
    {
        byte[] output = Reorder(rgb, "RGB", "L" + order);
        for (int i = 0; i < output.Length / 4; i++)
        {
            output[4 * i] = (byte)(0b1110_0000 + level(i));
        }

        return output;
    }

    public static byte[] Apa102Frame(
        byte[] rgb,
        Func<int, int>? level = null,
        string order = "BGR",
        bool endsInOnes = false)
    {
        int delay = (int)Math.Ceiling(rgb.Length / 3 / 16.0);
        byte[] end = endsInOnes ? Invert(new byte[Math.Max(4, delay)]) : new byte[4 + delay];
        return [0, 0, 0, 0, .. Apa102Pixels(rgb, level ?? (_ => 31), order), .. end];
    }

    /// <summary>Gives a frame at full level with any end frame, right or wrong.</summary>
    public static byte[] Apa102FrameEndingIn(byte[] rgb, byte[] end) =>
        [0, 0, 0, 0, .. Apa102Pixels(rgb, _ => 31), .. end];

    public static byte[] Invert(byte[] bytes) => [.. bytes.Select(value => (byte)(255 - value))];

    public static string Letters(ColorOrder order) => order.ToString().ToUpperInvariant();
}
