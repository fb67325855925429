namespace Apa10x.Cli.Input;

/// <summary>A frame from a list of colours.</summary>
internal static class ColorSource
{
    public static FrameSource Create(string list, PixelFormat chipFormat, FrameSize? size)
    {
        string[] names = list.TrimEnd(',').Split(',');

        // A list with no explicit white stays RGB, so that --extract-white applies to it.
        byte[][] colors = [.. names.Select(name => ColorParser.Parse(name, chipFormat))];
        PixelFormat format = colors.Max(color => color.Length) switch
        {
            5 => PixelFormat.Rgbwc,
            4 => PixelFormat.Rgbw,
            _ => PixelFormat.Rgb,
        };
        if (format == PixelFormat.Rgbwc && colors.Any(color => color.Length == 4))
        {
            throw new FormatException("Some colours have one white and some two. Write each as RRGGBBWWCC.");
        }

        FrameSize frame = size ?? new(colors.Length, 1, IsMatrix: false);
        if (colors.Length > Math.Max(frame.Pixels, 1))
        {
            throw new FormatException(
                $"There are {colors.Length} colours for {frame.Pixels} pixels. Raise --pixels, or leave it out.");
        }

        int stride = format.BytesPerPixel();
        byte[] pixels = new byte[frame.Pixels * stride];
        for (int i = 0; i < frame.Pixels; i++)
        {
            colors[i % colors.Length].CopyTo(pixels, i * stride);
        }

        return new(frame, format, SourceKind.Still, [new(pixels)]);
    }
}
