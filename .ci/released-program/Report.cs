using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

/// <summary>The pixels that every part encodes, and the lines that it prints.</summary>
internal static class Report
{
    /// <summary>Enough for the widest SIMD path, and no multiple of a block.</summary>
    public const int Count = 301;

    /// <summary>Gets the chips of the first release, since <see cref="ChipInfo.All"/> may grow.</summary>
    public static IEnumerable<Chip> Chips => Enumerable.Range(0, (int)Chip.Ws2801 + 1).Select(value => (Chip)value);

    public static byte[] Bytes(int length) => [.. Enumerable.Range(0, length).Select(i => (byte)((i * 73) + (i / 7)))];

    public static T[] Pixels<T>(int count = Count)
        where T : struct => MemoryMarshal.Cast<byte, T>(Bytes(count * Unsafe.SizeOf<T>())).ToArray();

    public static string Hash(ReadOnlySpan<byte> bytes) =>
        $"{bytes.Length} bytes {Convert.ToHexString(SHA256.HashData(bytes), 0, 8)}";

    public static void Print(string label, params object?[] values) =>
        Console.WriteLine($"{label}: {string.Join(", ", values)}");

    public static void PrintFrame(Func<byte[], int> write, [CallerArgumentExpression(nameof(write))] string label = "")
    {
        byte[] frame = new byte[1 << 16];
        Print(label, Hash(frame.AsSpan(0, write(frame))));
    }

    public static void PrintRefusal(Action action, [CallerArgumentExpression(nameof(action))] string label = "")
    {
        try
        {
            action();
        }
        catch (Exception error) when (error is ArgumentException or FormatException or IOException or TimingException)
        {
            Print(label, error.GetType().Name, (error as ArgumentException)?.ParamName);
            return;
        }

        throw new InvalidOperationException($"This was not refused: {label}");
    }
}
