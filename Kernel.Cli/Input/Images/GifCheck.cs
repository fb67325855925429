using System.Buffers;
using System.Buffers.Binary;
using static Apa10x.Cli.Input.Images.CutChecks;

namespace Apa10x.Cli.Input.Images;

/// <summary>Refuses a GIF in which a block is cut short, or a frame lacks pixels.</summary>
internal static class GifCheck
{
    private const int HeaderLength = 13;
    private const int DescriptorLength = 9;
    private const byte ImageBlock = 0x2C;
    private const byte ExtensionBlock = 0x21;
    private const byte Trailer = 0x3B;
    private const byte FrameControlLabel = 0xF9;

    public static void Run(ImageFile image)
    {
        ReadOnlySpan<byte> rest = image.Content;
        SkipPalette(ref rest, flags: Take(ref rest, HeaderLength)[10]);

        // Some programs write no trailer, so the file may also end after a whole frame.
        var data = new ArrayBufferWriter<byte>();
        bool awaitsFrame = true;
        while (rest is not [Trailer, ..] && (awaitsFrame || !rest.IsEmpty))
        {
            switch (TakeByte(ref rest))
            {
                case ImageBlock:
                    CheckFrame(ref rest, data);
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

        if (rest.IsEmpty)
        {
            image.Warning = $"The GIF has no end marker, so it may be cut short after frame {image.FrameCount}.";
        }
    }

    private static void CheckFrame(ref ReadOnlySpan<byte> rest, ArrayBufferWriter<byte> data)
    {
        ReadOnlySpan<byte> descriptor = Take(ref rest, DescriptorLength);
        long width = BinaryPrimitives.ReadUInt16LittleEndian(descriptor[4..]);
        long height = BinaryPrimitives.ReadUInt16LittleEndian(descriptor[6..]);
        SkipPalette(ref rest, flags: descriptor[8]);
        int indexBits = TakeByte(ref rest);
        TakeSubBlocks(ref rest, data);
        if (Lzw.CountPixels(data.WrittenSpan, indexBits) < width * height)
        {
            throw DataEndsEarly();
        }
    }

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
