using System.Buffers.Binary;

namespace Apa10x.Cli.Input.Images;

/// <summary>How pixels are turned for viewing. Cameras store what the sensor saw, and note this in EXIF.</summary>
/// <param name="SwapsAxes">Whether the viewer's rows are stored as columns.</param>
/// <param name="FlipX">Whether each stored row runs backwards.</param>
/// <param name="FlipY">Whether the stored rows run from last to first.</param>
internal readonly record struct Orientation(bool SwapsAxes, bool FlipX, bool FlipY)
{
    private const int OrientationTag = 0x0112;
    private const int EntryLength = 12;
    private const int ValueOffset = 8;

    /// <summary>Gets what starts the block in a JPEG. Some programs copy it into other formats.</summary>
    public static ReadOnlySpan<byte> ExifPrefix => "Exif\0\0"u8;

    /// <summary>Reads an EXIF block. Like a viewer, it takes a damaged one to mean upright.</summary>
    public static Orientation FromExif(ReadOnlySpan<byte> exif)
    {
        int value = FindValue(exif.StartsWith(ExifPrefix) ? exif[ExifPrefix.Length..] : exif);
        return new(
            SwapsAxes: value is >= 5 and <= 8,
            FlipX: value is 2 or 3 or 7 or 8,
            FlipY: value is 3 or 4 or 6 or 7);
    }

    /// <summary>Finds a pixel of the viewer's picture among the stored ones, which have the given size.</summary>
    public int GetIndex(int x, int y, int storedWidth, int storedHeight)
    {
        (int column, int row) = SwapsAxes ? (y, x) : (x, y);
        column = FlipX ? storedWidth - 1 - column : column;
        row = FlipY ? storedHeight - 1 - row : row;
        return (row * storedWidth) + column;
    }

    private static int FindValue(ReadOnlySpan<byte> tiff)
    {
        (long first, long second) = (ReadWord(tiff, 4), ReadWord(tiff, 6));
        long directory = IsBigEndian(tiff) ? (first << 16) | second : (second << 16) | first;
        int entries = ReadWord(tiff, directory);
        for (int index = 0; index < entries; index++)
        {
            long entry = directory + 2 + (index * EntryLength);
            if (entry >= tiff.Length || ReadWord(tiff, entry) == OrientationTag)
            {
                return ReadWord(tiff, entry + ValueOffset);
            }
        }

        return 0;
    }

    private static bool IsBigEndian(ReadOnlySpan<byte> tiff) => tiff.StartsWith("MM"u8);

    /// <summary>Reads 16 bits, or gives 0 past the end.</summary>
    private static int ReadWord(ReadOnlySpan<byte> tiff, long offset)
    {
        if (offset > tiff.Length - 2)
        {
            return 0;
        }

        ushort word = BinaryPrimitives.ReadUInt16LittleEndian(tiff[(int)offset..]);
        return IsBigEndian(tiff) ? BinaryPrimitives.ReverseEndianness(word) : word;
    }
}
