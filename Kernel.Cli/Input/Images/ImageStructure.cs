using System.Buffers.Binary;
using System.IO.Hashing;

namespace Apa10x.Cli.Input.Images;

internal enum ImageKind
{
    Png,
    Jpeg,
    Gif,
    Other,
}

/// <summary>
/// Walks an image file without decoding it. The decoder checks no CRC and pads a file that is cut short, and the limits
/// must be checked before it allocates.
/// </summary>
internal readonly record struct ImageStructure(long Width, long Height, int Frames)
{
    /// <summary>Enough for the three formats that are read. A live pipe of short frames is not held up for more.</summary>
    public const int MinSignatureLength = 4;

    public const int SignatureLength = 16;

    /// <summary>Gets how the stored pixels are turned. The width and height are the viewer's.</summary>
    public Orientation Orientation { get; private init; }

    /// <summary>Gets where the data of a JPEG's last scan ends.</summary>
    public int ScanEnd { get; private init; }

    public static ImageKind? Identify(ReadOnlySpan<byte> head) => head switch
    {
        [_, (byte)'P', (byte)'N', (byte)'G', ..] => ImageKind.Png,
        [0xFF, 0xD8, 0xFF, (>= 0xE0 and <= 0xEF) or 0xDB or 0xFE or 0xC0 or 0xC2 or 0xC4, ..] => ImageKind.Jpeg,
        _ when head.StartsWith("GIF8"u8) => ImageKind.Gif,
        _ when head.StartsWith("RIFF"u8) || head.StartsWith("II*\0"u8) || head.StartsWith("MM\0*"u8) => ImageKind.Other,
        [(byte)'B', (byte)'M', _, _, _, _, 0, 0, 0, 0, not 0, _, 0, 0, ..] => ImageKind.Other,
        [(byte)'P', (byte)'5' or (byte)'6', (byte)'\n' or (byte)' ', (byte)'#' or (>= (byte)'1' and <= (byte)'9'), ..] => ImageKind.Other,
        [0, 0, 0, _, (byte)'f', (byte)'t', (byte)'y', (byte)'p', ..] => ImageKind.Other,
        _ => null,
    };

    /// <summary>Cuts bytes off the front of what is left of a file.</summary>
    public static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> rest, long count)
    {
        ReadOnlySpan<byte> taken = count <= rest.Length ? rest[..(int)count] : throw new InvalidDataException("it is cut short");
        rest = rest[taken.Length..];
        return taken;
    }

    public static ImageStructure ReadPng(ReadOnlySpan<byte> rest)
    {
        Take(ref rest, 8);
        ImageStructure image = new(0, 0, 1);
        while (true)
        {
            uint length = BinaryPrimitives.ReadUInt32BigEndian(Take(ref rest, 4));
            ReadOnlySpan<byte> chunk = Take(ref rest, 4L + length);
            if (Crc32.HashToUInt32(chunk) != BinaryPrimitives.ReadUInt32BigEndian(Take(ref rest, 4)))
            {
                throw new InvalidDataException("a chunk fails its checksum");
            }

            if (chunk.StartsWith("IEND"u8))
            {
                return image;
            }

            if (chunk.StartsWith("IHDR"u8) && length >= 8 && image.Width == 0)
            {
                image = image with { Width = BinaryPrimitives.ReadUInt32BigEndian(chunk[4..]), Height = BinaryPrimitives.ReadUInt32BigEndian(chunk[8..]) };
            }
            else if (chunk.StartsWith("acTL"u8) && length >= 4)
            {
                image = image with { Frames = BinaryPrimitives.ReadInt32BigEndian(chunk[4..]) };
            }
        }
    }

    public static ImageStructure ReadJpeg(ReadOnlySpan<byte> file)
    {
        const byte StartOfScan = 0xDA;
        const byte EndOfImage = 0xD9;
        const byte Application1 = 0xE1;
        ImageStructure image = default;
        Orientation orientation = default;
        ReadOnlySpan<byte> rest = file;
        (byte marker, int scanEnd) = (0, 0);
        while (true)
        {
            // Scan data runs up to the next marker. In it, FF 00 is a plain FF, and FF D0-D7 are restarts.
            Take(ref rest, rest.IndexOf((byte)0xFF) is >= 0 and int index ? index + 1 : long.MaxValue);
            if (rest is [0x00 or 0xFF or (>= 0xD0 and <= 0xD8), ..])
            {
                continue;
            }

            scanEnd = marker == StartOfScan ? file[..^rest.Length].TrimEnd((byte)0xFF).Length : scanEnd;
            marker = Take(ref rest, 1)[0];
            if (marker == EndOfImage)
            {
                return (orientation.SwapsAxes ? new(image.Height, image.Width, image.Frames) : image) with { Orientation = orientation, ScanEnd = scanEnd };
            }

            ReadOnlySpan<byte> segment = Take(ref rest, Math.Max(BinaryPrimitives.ReadUInt16BigEndian(Take(ref rest, 2)) - 2, 0));
            if (marker is >= 0xC0 and <= 0xC2 && segment.Length >= 5 && image.Frames == 0)
            {
                image = new(BinaryPrimitives.ReadUInt16BigEndian(segment[3..]), BinaryPrimitives.ReadUInt16BigEndian(segment[1..]), 1);
            }
            else if (marker == Application1 && segment.StartsWith("Exif\0\0"u8))
            {
                orientation = Orientation.FromExif([.. segment[6..]]);
            }
        }
    }
}
