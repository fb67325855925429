using System.Buffers.Binary;

namespace Apa10x.Cli.Input.Images;

/// <summary>How a photo's stored pixels are turned for viewing. Cameras store them as the sensor saw them, and note the rest in EXIF.</summary>
/// <param name="SwapsAxes">Whether the viewer's rows are stored as columns.</param>
/// <param name="FlipX">Whether each stored row runs backwards.</param>
/// <param name="FlipY">Whether the stored rows run from last to first.</param>
internal readonly record struct Orientation(bool SwapsAxes, bool FlipX, bool FlipY)
{
    private const int OrientationTag = 0x0112;
    private const int EntryLength = 12;

    /// <summary>Reads the TIFF directory of an EXIF block. Like a viewer, it takes a damaged one to mean upright.</summary>
    public static Orientation FromExif(byte[] tiff)
    {
        bool isBigEndian = tiff.StartsWith("MM"u8);
        long Word(long at) => at > tiff.Length - 2 ? 0
            : isBigEndian ? BinaryPrimitives.ReadUInt16BigEndian(tiff.AsSpan((int)at))
            : BinaryPrimitives.ReadUInt16LittleEndian(tiff.AsSpan((int)at));

        long directory = isBigEndian ? (Word(4) << 16) | Word(6) : (Word(6) << 16) | Word(4);
        long value = Enumerable.Range(0, (int)Word(directory))
            .Select(index => directory + 2 + (index * EntryLength))
            .Where(entry => Word(entry) == OrientationTag)
            .Select(entry => Word(entry + 8))
            .FirstOrDefault();
        return new(SwapsAxes: value is >= 5 and <= 8, FlipX: value is 2 or 3 or 7 or 8, FlipY: value is 3 or 4 or 6 or 7);
    }

    /// <summary>Finds a pixel of the viewer's picture among the stored ones, which have the given size.</summary>
    public int GetIndex(int x, int y, int storedWidth, int storedHeight)
    {
        (x, y) = SwapsAxes ? (y, x) : (x, y);
        return ((FlipY ? storedHeight - 1 - y : y) * storedWidth) + (FlipX ? storedWidth - 1 - x : x);
    }
}
