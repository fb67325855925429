using System.Buffers.Binary;
using StbImageSharp;

namespace Apa10x.Cli.Input.Images;

/// <summary>
/// A JPEG. No two decoders round alike, so another one would change users' frames. This one makes up data that is
/// missing and ignores EXIF, so the segments are walked here.
/// </summary>
internal sealed class JpegFile : ImageFile
{
    private const byte MarkerPrefix = 0xFF;
    private const byte BaselineFrame = 0xC0;
    private const byte ProgressiveFrame = 0xC2;
    private const byte FirstRestart = 0xD0;
    private const byte StartOfImage = 0xD8;
    private const byte EndOfImage = 0xD9;
    private const byte StartOfScan = 0xDA;
    private const byte Application1 = 0xE1;

    private readonly byte[] _file;
    private readonly int _lastScanEnd;

    public JpegFile(byte[] file)
    {
        _file = file;
        ReadOnlySpan<byte> rest = file;
        for (byte marker = TakeMarker(ref rest); marker != EndOfImage;)
        {
            int length = BinaryPrimitives.ReadUInt16BigEndian(Take(ref rest, 2));
            ReadOnlySpan<byte> segment = Take(ref rest, Math.Max(length - 2, 0));
            if (marker is >= BaselineFrame and <= ProgressiveFrame && segment.Length >= 5 && Width == 0)
            {
                Height = BinaryPrimitives.ReadUInt16BigEndian(segment[1..]);
                Width = BinaryPrimitives.ReadUInt16BigEndian(segment[3..]);
            }
            else if (marker == Application1 && segment.StartsWith(Orientation.ExifPrefix))
            {
                Orientation = Orientation.FromExif(segment);
            }

            bool isScan = marker == StartOfScan;
            marker = TakeMarker(ref rest);
            if (isScan)
            {
                _lastScanEnd = file.AsSpan(..^(rest.Length + 1)).TrimEnd(MarkerPrefix).Length;
            }
        }
    }

    public override IEnumerable<Picture> Decode()
    {
        // A whole picture never reaches the bytes after its last scan, so other bytes there must not change it.
        IEnumerable<byte> padding = Enumerable.Repeat((byte)0xAB, 256);
        byte[] padded = [.. _file.AsSpan(.._lastScanEnd), .. padding, .. _file.AsSpan(_lastScanEnd)];
        byte[] rgba = Decode(_file);
        return Decode(padded).SequenceEqual(rgba) ? [new(rgba)] : throw DataEndsEarly();
    }

    private static byte[] Decode(byte[] file) => ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha).Data;

    /// <summary>Skips scan data, in which FF 00 is a plain FF, up to the next marker that is no restart.</summary>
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
