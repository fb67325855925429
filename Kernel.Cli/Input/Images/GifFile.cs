using System.Buffers;
using System.Buffers.Binary;
using Sdcb.SimdCodecs.Gif;

namespace Apa10x.Cli.Input.Images;

/// <summary>A GIF. Like a browser, its decoder shows what is left of a damaged one, so it is checked here.</summary>
internal sealed class GifFile : ImageFile
{
    private const int HeaderLength = 13;
    private const int DescriptorLength = 9;
    private const byte ImageBlock = 0x2C;
    private const byte ExtensionBlock = 0x21;
    private const byte Trailer = 0x3B;
    private const byte FrameControlLabel = 0xF9;

    private readonly byte[] _file;

    public GifFile(byte[] file)
    {
        _file = file;
        ReadOnlySpan<byte> rest = file;
        ReadOnlySpan<byte> header = Take(ref rest, HeaderLength);
        if (!header.StartsWith("GIF87a"u8) && !header.StartsWith("GIF89a"u8))
        {
            throw new InvalidDataException("its version is neither 87a nor 89a");
        }

        (Width, Height) = ReadSize(header[6..]);
        SkipPalette(ref rest, flags: header[10]);
        FrameCount = CheckBlocks(ref rest);
        if (rest.IsEmpty)
        {
            Warning = $"The GIF has no end marker, so it may be cut short after frame {FrameCount}.";
        }
    }

    public override IEnumerable<Picture> Decode() =>
        Animation.Open(GifImageDecoder.Registration, _file, FrameCount, CreateCanvas());

    /// <summary>Goes up to the trailer, or to the end of the file after a whole frame, and counts frames.</summary>
    private static int CheckBlocks(ref ReadOnlySpan<byte> rest)
    {
        var data = new ArrayBufferWriter<byte>();
        int frames = 0;
        bool awaitsFrame = true;
        while (rest is not [Trailer, ..] && (awaitsFrame || !rest.IsEmpty) && frames <= Limits.AnimationFrames)
        {
            switch (TakeByte(ref rest))
            {
                case ImageBlock:
                    CheckFrame(ref rest, data);
                    frames++;
                    awaitsFrame = false;
                    break;
                case ExtensionBlock:
                    awaitsFrame |= TakeByte(ref rest) == FrameControlLabel;
                    TakeSubBlocks(ref rest, data);
                    break;
                default:
                    throw new InvalidDataException("it has a block of no known kind");
            }
        }

        return frames;
    }

    private static void CheckFrame(ref ReadOnlySpan<byte> rest, ArrayBufferWriter<byte> data)
    {
        ReadOnlySpan<byte> descriptor = Take(ref rest, DescriptorLength);
        (long width, long height) = ReadSize(descriptor[4..]);
        SkipPalette(ref rest, flags: descriptor[8]);
        int indexBits = TakeByte(ref rest);
        TakeSubBlocks(ref rest, data);
        if (Lzw.CountPixels(data.WrittenSpan, indexBits) < width * height)
        {
            throw DataEndsEarly();
        }
    }

    private static (long Width, long Height) ReadSize(ReadOnlySpan<byte> words) =>
        (BinaryPrimitives.ReadUInt16LittleEndian(words), BinaryPrimitives.ReadUInt16LittleEndian(words[2..]));

    private static void SkipPalette(ref ReadOnlySpan<byte> rest, byte flags)
    {
        bool hasPalette = (flags & 0x80) != 0;
        int colors = 2 << (flags & 7);
        Take(ref rest, hasPalette ? 3 * colors : 0);
    }

    private static void TakeSubBlocks(ref ReadOnlySpan<byte> rest, ArrayBufferWriter<byte> joined)
    {
        joined.ResetWrittenCount();
        while (TakeByte(ref rest) is > 0 and byte length)
        {
            joined.Write(Take(ref rest, length));
        }
    }
}
