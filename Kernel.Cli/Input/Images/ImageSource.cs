using StbImageSharp;

namespace Apa10x.Cli.Input.Images;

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
                return new(frame, PixelFormat.Rgb, sourceKind, gif.Decode().Select(each => new Frame(ImageScaler.Scale(each.Image, image.Orientation, frame), each.Duration)));
            }

            host.Warn(image.Frames > 1 ? ["Only the first frame of an animated PNG is used. Convert it to GIF to play it."] : []);
            ImageResult still = kind == ImageKind.Jpeg ? DecodeJpeg(file, image.ScanEnd) : Decode(file);
            return new(frame, PixelFormat.Rgb, SourceKind.Still, [new(ImageScaler.Scale(still, image.Orientation, frame))]);
        }
        catch (Exception error) when (error is InvalidDataException or InvalidOperationException or IndexOutOfRangeException or ArithmeticException)
        {
            throw Damaged(error.Message.TrimEnd('.'));
        }
    }

    private static ImageResult Decode(byte[] file) => ImageResult.FromMemory(file, ColorComponents.RedGreenBlueAlpha);

    /// <summary>The decoder makes up scan data that is missing. So it runs again with other bytes after the scan, which a whole picture never reaches.</summary>
    private static ImageResult DecodeJpeg(byte[] file, int scanEnd)
    {
        ImageResult image = Decode(file);
        byte[] padded = [.. file.AsSpan(..scanEnd), .. Enumerable.Repeat((byte)0xAB, 256), .. file.AsSpan(scanEnd)];
        return Decode(padded).Data.SequenceEqual(image.Data) ? image : throw new InvalidDataException("its picture data ends early");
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
                throw new UsageException($"{subject}, which is {pixels} pixels, but the strip has {strip.Pixels}. Scale the image with --matrix {strip.Pixels}x1, or leave out the --pixels or --map that says so."),
            _ => new((int)image.Width, (int)image.Height, IsMatrix: image.Height > 1),
        };
    }
}
