using System.Buffers.Binary;
using System.IO.Hashing;
using StbImageSharp;

namespace Apa10x.Cli.Input.Images;

/// <summary>A PNG. Its decoder checks no CRC and ignores EXIF, so the chunks are walked here.</summary>
internal sealed class PngFile : ImageFile
{
    private const int SignatureLength = 8;
    private const int NameLength = 4;

    private readonly byte[] _file;

    public PngFile(byte[] file)
    {
        _file = file;
        ReadOnlySpan<byte> rest = file;
        Take(ref rest, SignatureLength);
        for (ReadOnlySpan<byte> chunk = TakeChunk(ref rest); !chunk.StartsWith("IEND"u8); chunk = TakeChunk(ref rest))
        {
            ReadOnlySpan<byte> data = chunk[NameLength..];
            if (chunk.StartsWith("IHDR"u8) && data.Length >= 8 && Width == 0)
            {
                Width = BinaryPrimitives.ReadUInt32BigEndian(data);
                Height = BinaryPrimitives.ReadUInt32BigEndian(data[4..]);
            }
            else if (chunk.StartsWith("eXIf"u8))
            {
                Orientation = Orientation.FromExif(data);
            }
            else if (chunk.StartsWith("acTL"u8) && data.Length >= 4 && BinaryPrimitives.ReadUInt32BigEndian(data) > 1)
            {
                Warning = "Only the first frame of an animated PNG is used. Convert it to GIF or WebP to play it.";
            }
        }
    }

    public override IEnumerable<Picture> Decode() =>
        [new(ImageResult.FromMemory(_file, ColorComponents.RedGreenBlueAlpha).Data)];

    /// <summary>Gives a chunk's name and data.</summary>
    private static ReadOnlySpan<byte> TakeChunk(ref ReadOnlySpan<byte> rest)
    {
        long length = BinaryPrimitives.ReadUInt32BigEndian(Take(ref rest, 4));
        ReadOnlySpan<byte> chunk = Take(ref rest, NameLength + length);
        uint checksum = BinaryPrimitives.ReadUInt32BigEndian(Take(ref rest, 4));
        return Crc32.HashToUInt32(chunk) == checksum
            ? chunk
            : throw new InvalidDataException("a chunk fails its checksum");
    }
}
