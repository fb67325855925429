using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using StbImageWriteSharp;

namespace Apa10x.Tests.Cli;

/// <summary>Writes small images in the forms that people bring.</summary>
internal static class TestImages
{
    /// <summary>The first column, first row and two steps of each Adam7 pass.</summary>
    private static readonly (int X, int Y, int Across, int Down)[] s_passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    public static byte[] Png(int width, int height, Func<int, byte[]> getPixel, byte colorType = 2, byte depth = 8, bool interlaced = false, params (string Name, byte[] Data)[] chunks)
    {
        var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, CompressionLevel.Fastest))
        {
            foreach ((int left, int top, int across, int down) in interlaced ? s_passes : [(0, 0, 1, 1)])
            {
                for (int y = top; y < height && left < width; y += down)
                {
                    zlib.Write([0, .. Enumerable.Range(0, width).Where(x => x % across == left).SelectMany(x => getPixel((y * width) + x))]);
                }
            }
        }

        return PngFile([("IHDR", [.. BigEndian((uint)width), .. BigEndian((uint)height), depth, colorType, 0, 0, interlaced ? (byte)1 : (byte)0]), .. chunks, ("IDAT", data.ToArray())]);
    }

    public static byte[] Png(int width, int height, byte[] rgb) => Png(width, height, i => rgb[(3 * i)..((3 * i) + 3)]);

    public static byte[] PngFile(params (string Name, byte[] Data)[] chunks) =>
    [
        0x89, .. "PNG\r\n\x1A\n"u8,
        .. chunks.Append((Name: "IEND", Data: [])).SelectMany(chunk =>
        {
            byte[] body = [.. Encoding.ASCII.GetBytes(chunk.Name), .. chunk.Data];
            return (byte[])[.. BigEndian((uint)chunk.Data.Length), .. body, .. BigEndian(Crc32.HashToUInt32(body))];
        }),
    ];

    /// <summary>Writes a GIF of one row, whose palette is black, red, green and blue. With 7-bit indices and a clear code in front, LZW codes are plain bytes.</summary>
    public static byte[] Gif(byte centiseconds, params byte[][] frames) =>
    [
        .. "GIF89a"u8, (byte)frames[0].Length, 0, 1, 0, 0x86, 0, 0, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255, .. new byte[124 * 3],
        .. frames.SelectMany(indices => (byte[])
            [0x21, 0xF9, 4, 0, centiseconds, 0, 0, 0, 0x2C, 0, 0, 0, 0, (byte)indices.Length, 0, 1, 0, 0, 7, (byte)(indices.Length + 2), 0x80, .. indices, 0x81, 0]),
        0x3B,
    ];

    public static byte[] Jpeg(int width, int height, byte[] rgb)
    {
        var file = new MemoryStream();
        new ImageWriter().WriteJpg(rgb, width, height, ColorComponents.RedGreenBlue, file, 100);
        return file.ToArray();
    }

    /// <summary>Puts an EXIF block after the start of a JPEG.</summary>
    public static byte[] WithExif(byte[] jpeg, byte[] tiff) => [.. jpeg[..2], 0xFF, 0xE1, 0, (byte)(tiff.Length + 8), .. "Exif\0\0"u8, .. tiff, .. jpeg[2..]];

    public static byte[] BigEndian(uint value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));
}
