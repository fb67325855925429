using StbImageSharp;

namespace Apa10x.Cli.Input;

/// <summary>The frames of a PNG, JPEG or GIF, row by row, over black.</summary>
internal static class ImageSource
{
    public static FrameSource Create(byte[] file, ImageKind kind, string name, FrameSize? size, FrameLimit limit, Host host)
    {
        UsageException Damaged(string reason) =>
            new($"{name} is a damaged {kind.ToString().ToUpperInvariant()}: {reason}. Save it again; if it really holds raw pixels, add --raw.");

        try
        {
            GifFile? gif = kind == ImageKind.Gif ? new(file) : null;
            ImageStructure image = gif?.Structure ?? (kind == ImageKind.Png ? ImageStructure.ReadPng(file) : ImageStructure.ReadJpeg(file));
            FrameSize frame = CheckSize(image, name, size, limit);
            if (frame.Width != image.Width || frame.Height != image.Height)
            {
                host.Error.WriteLine($"Scaling the {image.Width}x{image.Height} image to {frame.Width}x{frame.Height}.");
            }

            if (gif is not null)
            {
                // Counting decodes every frame, so damage in a late one is found before the first is sent.
                SourceKind sourceKind = gif.Decode().Count() > 1 ? SourceKind.Animation : SourceKind.Still;
                return new(frame, PixelFormat.Rgb, sourceKind, gif.Decode().Select(each => new Frame(Scale(each.Image, image, frame), each.Duration)));
            }

            host.Warn(image.Frames > 1 ? ["Only the first frame of an animated PNG is used. Convert it to GIF to play it."] : []);
            return new(frame, PixelFormat.Rgb, SourceKind.Still, [new(Scale(ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha), image, frame))]);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException or IndexOutOfRangeException or ArithmeticException)
        {
            throw Damaged(error.Message.TrimEnd('.'));
        }
    }

    private static FrameSize CheckSize(ImageStructure image, string name, FrameSize? size, FrameLimit limit)
    {
        double pixels = (double)image.Width * image.Height;
        string subject = $"{name} is {image.Width}x{image.Height}";
        return size switch
        {
            _ when pixels == 0 || image.Frames < 1 => throw new InvalidDataException("it has no picture that can be read"),
            _ when pixels > Limits.ImagePixels => throw new UsageException($"{subject}, over the limit of {Limits.ImagePixels} pixels for an image. Scale it down."),
            _ when image.Frames > Limits.GifFrames => throw new UsageException($"{name} is over the limit of {Limits.GifFrames} frames. Pipe it in as raw frames."),
            null when pixels > limit.Pixels => throw new UsageException($"{subject}, over {limit}. Scale it with --matrix WxH."),
            { IsMatrix: true } matrix => matrix,
            { } strip when strip.Pixels != pixels =>
                throw new UsageException($"{subject}, which is {pixels} pixels, but --pixels is {strip.Pixels}. Leave --pixels out, or scale the image with --matrix {strip.Pixels}x1."),
            _ => new((int)image.Width, (int)image.Height, IsMatrix: image.Height > 1),
        };
    }

    /// <summary>Averages the source pixels that each LED covers. At equal sizes, that is the pixel itself.</summary>
    private static byte[] Scale(ImageResult stored, ImageStructure image, FrameSize size)
    {
        static (int First, int End) Cover(long led, int leds, int pixels) => ((int)(led * pixels / leds), (int)Math.Max((led + 1) * pixels / leds, (led * pixels / leds) + 1));

        byte[] rgba = stored.Data;
        byte[] rgb = new byte[size.Pixels * 3];
        for (int led = 0; led < size.Pixels; led++)
        {
            (int left, int right) = Cover(led % size.Width, size.Width, (int)image.Width);
            (int top, int bottom) = Cover(led / size.Width, size.Height, (int)image.Height);
            long divisor = 255L * (right - left) * (bottom - top);
            for (int channel = 0; channel < 3; channel++)
            {
                long sum = divisor / 2;
                for (int y = top; y < bottom; y++)
                {
                    for (int x = left; x < right; x++)
                    {
                        int at = 4 * image.Orientation.GetIndex(x, y, stored.Width, stored.Height);
                        sum += rgba[at + channel] * rgba[at + 3];
                    }
                }

                rgb[(led * 3) + channel] = (byte)(sum / divisor);
            }
        }

        return rgb;
    }
}
