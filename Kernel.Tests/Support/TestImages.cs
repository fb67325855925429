using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Text;
using StbImageWriteSharp;

namespace Apa10x.Tests.Support;

/// <summary>Small images in the forms that people bring.</summary>
internal static class TestImages
{
    /// <summary>The first column, first row and two steps of each Adam7 pass.</summary>
    private static readonly (int X, int Y, int Across, int Down)[] s_passes =
        [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2)];

    /// <summary>Reads a file that another program wrote.</summary>
    public static byte[] Load(string name) =>
        File.ReadAllBytes(Path.Combine(Workspace.Repository, "Kernel.Tests", "Images", "Files", name));

    public static byte[] Png(
        int width,
        int height,
        Func<int, byte[]> getPixel,
        byte colorType = 2,
        byte depth = 8,
        bool interlaced = false,
        params (string Name, byte[] Data)[] chunks)
    {
        var data = new MemoryStream();
        using (var zlib = new ZLibStream(data, CompressionLevel.Fastest))
        {
            foreach ((int left, int top, int across, int down) in interlaced ? s_passes : [(0, 0, 1, 1)])
            {
                int[] columns = [.. Enumerable.Range(0, width).Where(x => x % across == left)];
                for (int y = top; y < height && columns.Length > 0; y += down)
                {
                    const byte NoFilter = 0;
                    zlib.Write([NoFilter, .. columns.SelectMany(x => getPixel((y * width) + x))]);
                }
            }
        }

        byte[] header = PngHeader((uint)width, (uint)height, colorType, depth, interlaced);
        return PngFile([("IHDR", header), .. chunks, ("IDAT", data.ToArray())]);
    }

    public static byte[] Png(int width, int height, byte[] rgb) => Png(width, height, i => rgb[(3 * i)..((3 * i) + 3)]);

    /// <summary>Writes an animated PNG of one pixel and two frames.</summary>
    public static byte[] AnimatedPng(byte[] first, byte[] second)
    {
        // After its number come the frame's size and place, a delay of 1/20 s, and how it is disposed and blended.
        static byte[] Control(uint number) =>
            [.. BigEndian(number), .. BigEndian(1), .. BigEndian(1), .. new byte[8], 0, 1, 0, 20, 0, 0];
        static byte[] Pack(byte[] rgb)
        {
            byte[] png = Png(1, 1, rgb);
            return png[(png.AsSpan().IndexOf("IDAT"u8) + 4)..(png.AsSpan().LastIndexOf("IEND"u8) - 8)];
        }

        return PngFile(
            ("IHDR", PngHeader(1, 1, colorType: 2, depth: 8, interlaced: false)),
            ("acTL", [.. BigEndian(2), .. BigEndian(0)]),
            ("fcTL", Control(0)),
            ("IDAT", Pack(first)),
            ("fcTL", Control(1)),
            ("fdAT", [.. BigEndian(2), .. Pack(second)]));
    }

    /// <summary>Writes a PNG that states a size, and holds no pixels.</summary>
    public static byte[] EmptyPng(uint side) =>
        PngFile(("IHDR", PngHeader(side, side, colorType: 2, depth: 8, interlaced: false)));

    /// <summary>Writes a GIF of one row, whose palette is black, red, green and blue.</summary>
    public static byte[] Gif(byte centiseconds, params byte[][] frames) =>
        GifFile(frames[0].Length, 1, [.. frames.Select(indices => GifFrame(indices, centiseconds))]);

    public static byte[] GifFile(int width, int height, params byte[][] frames)
    {
        const byte PaletteOf128 = 0x86;
        byte[] palette = [0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255, .. new byte[124 * 3]];
        byte[] header = [.. "GIF89a"u8, .. Word(width), .. Word(height), PaletteOf128, 0, 0];
        return [.. header, .. palette, .. frames.SelectMany(frame => frame), (byte)';'];
    }

    /// <summary>Writes a frame of one row. With 7-bit indices, the first LZW codes are plain bytes.</summary>
    public static byte[] GifFrame(
        byte[] codes,
        byte centiseconds = 5,
        int disposal = 0,
        bool blackIsClear = false,
        int? width = null)
    {
        const byte IndexBits = 7, ClearCode = 0x80, EndCode = 0x81;
        byte flags = (byte)((disposal << 2) | (blackIsClear ? 1 : 0));
        byte[] control = [(byte)'!', 0xF9, 4, flags, .. Word(centiseconds), 0, 0];
        byte[] descriptor = [(byte)',', .. Word(0), .. Word(0), .. Word(width ?? codes.Length), .. Word(1), 0];
        return [.. control, .. descriptor, IndexBits, (byte)(codes.Length + 2), ClearCode, .. codes, EndCode, 0];
    }

    /// <summary>Writes a BMP of two red pixels and then two blue ones, as runs.</summary>
    public static byte[] RunLengthBmp()
    {
        const int HeaderLength = 40, PixelOffset = 14 + HeaderLength + 8, OnePlaneOf8Bits = 0x8_0001, Rle8 = 1;
        byte[] palette = [0, 0, 255, 0, 255, 0, 0, 0];
        byte[] runs = [2, 0, 2, 1, 0, 1];
        int[] fields =
        [
            PixelOffset + runs.Length, 0, PixelOffset,
            HeaderLength, 4, 1, OnePlaneOf8Bits, Rle8, runs.Length, 0, 0, palette.Length / 4, 0,
        ];
        return [.. "BM"u8, .. fields.ToBytes(), .. palette, .. runs];
    }

    public static byte[] Jpeg(int width, int height, byte[] rgb)
    {
        var file = new MemoryStream();
        new ImageWriter().WriteJpg(rgb, width, height, ColorComponents.RedGreenBlue, file, quality: 100);
        return file.ToArray();
    }

    /// <summary>Puts an EXIF block after the start of a JPEG.</summary>
    public static byte[] WithExif(byte[] jpeg, byte[] tiff) =>
        [.. jpeg[..2], 0xFF, 0xE1, 0, (byte)(tiff.Length + 8), .. "Exif\0\0"u8, .. tiff, .. jpeg[2..]];

    private static byte[] PngHeader(uint width, uint height, byte colorType, byte depth, bool interlaced) =>
        [.. BigEndian(width), .. BigEndian(height), depth, colorType, 0, 0, interlaced ? (byte)1 : (byte)0];

    private static byte[] PngFile(params (string Name, byte[] Data)[] chunks) =>
        [0x89, .. "PNG\r\n\x1A\n"u8, .. chunks.SelectMany(PngChunk), .. PngChunk(("IEND", []))];

    private static byte[] PngChunk((string Name, byte[] Data) chunk)
    {
        byte[] body = [.. Encoding.ASCII.GetBytes(chunk.Name), .. chunk.Data];
        return [.. BigEndian((uint)chunk.Data.Length), .. body, .. BigEndian(Crc32.HashToUInt32(body))];
    }

    private static byte[] Word(int value) => BitConverter.GetBytes((ushort)value);

    private static byte[] BigEndian(uint value) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(value));
}
