using System.Buffers.Binary;
using System.Drawing;
using StbImageSharp;

namespace Apa10x.Cli.Input.Images;

/// <summary>The frames of a GIF. The decoder gets disposal wrong, so it is given one frame at a time, and they are composed here.</summary>
internal sealed class GifFile
{
    private const int HeaderLength = 13;
    private const int DescriptorLength = 10;
    private const int ControlLength = 8;
    private const int ClearAfter = 2;
    private const int RestoreAfter = 3;

    private readonly byte[] _file;
    private readonly Range _palette;
    private readonly List<(Range Control, Range Image)> _frames = [];

    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public GifFile(byte[] file)
    {
        static int PaletteLength(byte flags) => (flags & 0x80) == 0 ? 0 : 3 << ((flags & 7) + 1);

        ReadOnlySpan<byte> rest = _file = file;
        ReadOnlySpan<byte> header = ImageStructure.Take(ref rest, HeaderLength);
        if (!header.StartsWith("GIF87a"u8) && !header.StartsWith("GIF89a"u8))
        {
            throw new InvalidDataException("its version is neither 87a nor 89a");
        }

        _palette = HeaderLength..(HeaderLength + ImageStructure.Take(ref rest, PaletteLength(header[10])).Length);
        Range control = default;
        for (byte block; _frames.Count <= Limits.GifFrames && (block = ImageStructure.Take(ref rest, 1)[0]) != ';';)
        {
            int start = file.Length - rest.Length - 1;
            if (block == ',')
            {
                ImageStructure.Take(ref rest, PaletteLength(ImageStructure.Take(ref rest, DescriptorLength - 1)[^1]));
            }
            else if (block != '!')
            {
                throw new InvalidDataException("it has a block of no known kind");
            }

            // An extension's label or a frame's code size, and then sub-blocks up to an empty one.
            byte label = ImageStructure.Take(ref rest, 1)[0];
            for (byte length; (length = ImageStructure.Take(ref rest, 1)[0]) > 0;)
            {
                ImageStructure.Take(ref rest, length);
            }

            int end = file.Length - rest.Length;
            if (block == ',')
            {
                _frames.Add((control, start..end));
                control = default;
            }
            else if (label == 0xF9 && end - start == ControlLength)
            {
                control = start..end;
            }
        }

        Structure = new(ReadWord(file, 6), ReadWord(file, 8), _frames.Count);
    }

    /// <summary>Gets the size, and the number of frames up to one over the limit.</summary>
    public ImageStructure Structure { get; }

    /// <summary>Gives the canvas after each frame, in one buffer.</summary>
    public IEnumerable<(ImageResult Image, TimeSpan? Duration)> Decode()
    {
        var canvas = new ImageResult { Width = (int)Structure.Width, Height = (int)Structure.Height, Data = new byte[Structure.Width * Structure.Height * 4] };
        foreach ((Range controlRange, Range imageRange) in _frames)
        {
            (byte[] control, byte[] image) = (_file[controlRange], _file[imageRange]);
            (int disposal, int centiseconds) = control.Length == 0 ? (0, 0) : ((control[3] >> 2) & 7, ReadWord(control, 4));
            var area = new Rectangle(ReadWord(image, 1), ReadWord(image, 3), ReadWord(image, 5), ReadWord(image, 7));
            if (area.Right > canvas.Width || area.Bottom > canvas.Height)
            {
                throw new InvalidDataException("a frame lies outside the picture");
            }

            byte[]? before = disposal == RestoreAfter ? [.. canvas.Data] : null;
            byte[] alone = [.. "GIF89a"u8, .. image[5..9], _file[10], 0, 0, .. _file[_palette], .. control, (byte)',', 0, 0, 0, 0, .. image[5..], (byte)';'];
            Draw(canvas, area, ImageResult.FromMemory(alone, ColorComponents.RedGreenBlueAlpha).Data);

            // Browsers play a delay of 10 ms or less as 100 ms, and GIFs rely on it.
            yield return (canvas, TimeSpan.FromMilliseconds(centiseconds > 1 ? 10 * centiseconds : 100));
            canvas.Data = before ?? canvas.Data;
            for (int y = area.Top; disposal == ClearAfter && y < area.Bottom; y++)
            {
                Array.Clear(canvas.Data, 4 * ((y * canvas.Width) + area.Left), 4 * area.Width);
            }
        }
    }

    private static int ReadWord(byte[] bytes, int offset) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(offset));

    private static void Draw(ImageResult canvas, Rectangle area, byte[] rgba)
    {
        for (int i = 0; i < area.Width * area.Height; i++)
        {
            if (rgba[(4 * i) + 3] != 0)
            {
                rgba.AsSpan(4 * i, 4).CopyTo(canvas.Data.AsSpan(4 * (((area.Top + (i / area.Width)) * canvas.Width) + area.Left + (i % area.Width))));
            }
        }
    }
}
