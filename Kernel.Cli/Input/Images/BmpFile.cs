using System.Buffers.Binary;
using Sdcb.SimdCodecs.Bmp;
using CodecFormat = Sdcb.SimdCodecs.Abstractions.PixelFormat;

namespace Apa10x.Cli.Input.Images;

/// <summary>A Windows or OS/2 bitmap.</summary>
internal sealed class BmpFile : ImageFile
{
    private const int HeaderLengthAt = 14;
    private const int BitsPerPixelAt = 28;
    private const int WindowsHeaderLength = 40;

    private readonly byte[] _file;

    public BmpFile(byte[] file)
    {
        _file = file;
        if (file.Length > BitsPerPixelAt && file[HeaderLengthAt] >= WindowsHeaderLength && file[BitsPerPixelAt] == 64)
        {
            throw new NotSupportedException("64 bits a pixel are not supported.");
        }

        BmpInfo info = BmpDecoder.ReadInfo(file);
        (Width, Height) = (info.Width, info.Height);

        // The decoder notices missing rows, but takes missing runs for black. Only the stated length shows those.
        bool hasRuns = info.Compression
            is BmpCompression.Rle4 or BmpCompression.Rle8 or BmpCompression.Rle24 or BmpCompression.Huffman1D;
        uint statedLength = BinaryPrimitives.ReadUInt32LittleEndian(file.AsSpan(2));
        if (hasRuns && file.Length < statedLength)
        {
            throw CutShort();
        }
    }

    public override IEnumerable<Picture> Decode()
    {
        byte[] canvas = CreateCanvas();
        BmpDecoder.DecodeTo(_file, canvas, CodecFormat.Rgba32);
        return [new(canvas)];
    }
}
