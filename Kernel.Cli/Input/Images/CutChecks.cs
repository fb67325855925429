using System.Buffers.Binary;
using System.Text;
using Sdcb.SimdCodecs.Bmp;

namespace Apa10x.Cli.Input.Images;

/// <summary>Like a browser, the decoders show what is left of some damaged files. These checks refuse them.</summary>
internal static class CutChecks
{
    private const byte MarkerPrefix = 0xFF;
    private const byte FirstRestart = 0xD0;
    private const byte StartOfImage = 0xD8;
    private const byte EndOfImage = 0xD9;
    private const byte StartOfScan = 0xDA;

    public static InvalidDataException CutShort() => new("it is cut short");

    public static InvalidDataException DataEndsEarly() => new("its picture data ends early");

    /// <summary>
    /// The decoder checks each chunk, but not that the last one is there. It also refuses a sound picture for a faulty
    /// colour profile or text, so the chunks that do not affect the pixels are left out.
    /// </summary>
    public static void Png(ImageFile image)
    {
        const int SignatureLength = 8, FramingLength = 12;
        ReadOnlySpan<byte> rest = image.Content;
        List<byte> kept = [.. Take(ref rest, SignatureLength)];
        for (string name = ""; name != "IEND";)
        {
            uint length = rest.Length >= FramingLength ? BinaryPrimitives.ReadUInt32BigEndian(rest) : throw CutShort();
            ReadOnlySpan<byte> chunk = Take(ref rest, int.CreateSaturating(FramingLength + (long)length));
            name = Encoding.ASCII.GetString(chunk[4..8]);
            kept.AddRange(char.IsUpper(name[0]) || name is "tRNS" or "eXIf" or "acTL" or "fcTL" or "fdAT" ? chunk : []);
        }

        image.Content = [.. kept];
    }

    /// <summary>The decoder takes missing runs for black. Only the stated length shows them.</summary>
    public static void Bmp(ImageFile image)
    {
        bool hasRuns = BmpDecoder.ReadInfo(image.Content).Compression
            is BmpCompression.Rle4 or BmpCompression.Rle8 or BmpCompression.Rle24 or BmpCompression.Huffman1D;
        if (hasRuns && image.Content.Length < BinaryPrimitives.ReadUInt32LittleEndian(image.Content.AsSpan(2)))
        {
            throw CutShort();
        }
    }

    /// <summary>The decoder makes up the data that is missing.</summary>
    public static void Jpeg(ImageFile image)
    {
        ReadOnlySpan<byte> file = image.Content;
        ReadOnlySpan<byte> rest = file;
        int lastScanEnd = 0;
        for (byte marker = TakeMarker(ref rest); marker != EndOfImage;)
        {
            int length = BinaryPrimitives.ReadUInt16BigEndian(Take(ref rest, 2));
            Take(ref rest, Math.Max(length - 2, 0));
            bool isScan = marker == StartOfScan;
            marker = TakeMarker(ref rest);
            lastScanEnd = isScan ? file[..^(rest.Length + 1)].TrimEnd(MarkerPrefix).Length : lastScanEnd;
        }

        // A whole picture never reaches the bytes after its last scan, so other bytes there must not change it.
        byte[] padded = [.. file[..lastScanEnd], .. Enumerable.Repeat((byte)0xAB, 256), .. file[lastScanEnd..]];
        if (lastScanEnd == 0 || !image.DecodeStill(image.Content).SequenceEqual(image.DecodeStill(padded)))
        {
            throw DataEndsEarly();
        }
    }

    /// <summary>Cuts bytes off the front of what is left of a file.</summary>
    public static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> rest, int count)
    {
        ReadOnlySpan<byte> taken = count <= rest.Length ? rest[..count] : throw CutShort();
        rest = rest[count..];
        return taken;
    }

    public static byte TakeByte(ref ReadOnlySpan<byte> rest) => Take(ref rest, 1)[0];

    /// <summary>Skips a JPEG's scan data, in which FF 00 is a plain FF, up to a marker that is no restart.</summary>
    private static byte TakeMarker(ref ReadOnlySpan<byte> rest)
    {
        do
        {
            int prefix = rest.IndexOf(MarkerPrefix);
            rest = prefix >= 0 ? rest[(prefix + 1)..] : throw CutShort();
        }
        while (rest is [0x00 or MarkerPrefix or (>= FirstRestart and <= StartOfImage), ..]);

        return TakeByte(ref rest);
    }
}
