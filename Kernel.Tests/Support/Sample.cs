using System.Runtime.InteropServices;

namespace Apa10x.Tests.Support;

/// <summary>Seeded pixels and cases, and measures that many tests share.</summary>
internal static class Sample
{
    /// <summary>
    /// For CsCheck. It seeds only the first case of a run, so tests draw all their cases as one array.
    /// </summary>
    public const string Seed = "0N0XIzNsQ0O2";

    public static readonly Rgb Red = new(255, 0, 0);
    public static readonly Rgb Blue = new(0, 0, 255);
    public static readonly Rgb White = new(255, 255, 255);

    public static TheoryData<Chip> AllChips => [.. Enum.GetValues<Chip>()];

    public static TheoryData<Chip> OneWireChips =>
        [.. ChipInfo.All.Where(chip => chip.Timing is not null).Select(chip => chip.Chip)];

    public static TheoryData<ColorOrder> AllOrders => [.. Enum.GetValues<ColorOrder>()];

    public static byte[] Bytes(int length, int seed = 1)
    {
        byte[] bytes = new byte[length];
        new Random(seed).NextBytes(bytes);
        return bytes;
    }

    public static Rgb[] Pixels(int count, int seed = 1) => AsRgb(Bytes(count * 3, seed)).ToArray();

    /// <summary>Gives pixels whose channels each count through all 256 values, from different starts.</summary>
    public static byte[] EveryValue(int count, int stride)
    {
        byte[] pixels = new byte[count * stride];
        for (int i = 0; i < pixels.Length; i++)
        {
            (int pixel, int channel) = Math.DivRem(i, stride);
            pixels[i] = (byte)((pixel + (85 * channel)) % 256);
        }

        return pixels;
    }

    public static Rgb[] Fill(Rgb color, int count) => [.. Enumerable.Repeat(color, count)];

    public static ReadOnlySpan<Rgb> AsRgb(ReadOnlySpan<byte> bytes) => MemoryMarshal.Cast<byte, Rgb>(bytes);

    public static byte[] ToBytes<T>(this T[] pixels)
        where T : struct => MemoryMarshal.AsBytes(pixels.AsSpan()).ToArray();

    /// <summary>
    /// Gives what a chip shows of a byte, scaled back to 255: its top bits, if its channels are narrow.
    /// </summary>
    public static byte AsShown(byte value, Chip chip)
    {
        int bits = chip switch { Chip.Lpd6803 => 5, Chip.Lpd8806 => 7, _ => 8 };
        return (byte)Math.Round((value >> (8 - bits)) * 255.0 / ((1 << bits) - 1));
    }

    /// <summary>Gives the bytes that an action allocates once its types are loaded.</summary>
    public static long Allocated(Action action, int times = 20)
    {
        action();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < times; i++)
        {
            action();
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
