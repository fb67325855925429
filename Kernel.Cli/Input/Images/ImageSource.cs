namespace Apa10x.Cli.Input.Images;

/// <summary>The frames of an image, row by row, over black.</summary>
internal static class ImageSource
{
    public static FrameSource Create(byte[] file, ImageFormat format, InputRequest request, Host host)
    {
        try
        {
            ImageFile image = format.Open(file);
            CheckLimits(image, request.Name);
            FrameSize size = ChooseSize(image, request);
            FrameSource source = Scale(image, size, request.Gamma);
            (long width, long height) = image.UprightSize;
            if (size.Width != width || size.Height != height)
            {
                host.Error.WriteLine($"Scaling the {width}x{height} image to {size.Width}x{size.Height}.");
            }

            host.Warn(image.Warning is { } warning ? [warning] : []);
            return source;
        }
        catch (NotSupportedException error)
        {
            throw new UsageException(
                $"{request.Name} is a kind of {format.Name} that cannot be read: {error.Message} Convert it to PNG.");
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new UsageException(
                $"{request.Name} is a damaged {format.Name}: {error.Message.TrimEnd('.')}. "
                + "Save it again; if it really holds raw pixels, add --raw.");
        }
    }

    /// <summary>The decoder of PNG and JPEG is ported from C, and meets some damage only by overrunning.</summary>
    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or InvalidOperationException or IndexOutOfRangeException or ArithmeticException;

    private static FrameSource Scale(ImageFile image, FrameSize size, double gamma)
    {
        IEnumerable<Picture> pictures = image.Decode();
        var scaler = new ImageScaler(image, size);
        bool inLight = gamma != 1 && scaler.MixesColors(pictures);
        IEnumerable<Frame> frames = pictures.Select(picture => new Frame(
            inLight ? scaler.MeanOfLight(picture.Rgba, gamma) : scaler.MeanOfValues(picture.Rgba),
            picture.Duration));

        PixelFormat format = inLight ? PixelFormat.Rgb48 : PixelFormat.Rgb;
        return image.FrameCount > 1
            ? new(size, format, SourceKind.Animation, frames)
            : new(size, format, SourceKind.Still, [.. frames]);
    }

    private static void CheckLimits(ImageFile image, string name)
    {
        if (image.Width == 0 || image.Height == 0 || image.FrameCount == 0)
        {
            throw new InvalidDataException("it has no picture that can be read");
        }

        if ((double)image.Width * image.Height > Limits.ImagePixels)
        {
            throw new UsageException(
                $"{Describe(image, name)}, over the limit of {Limits.ImagePixels} pixels for an image. Scale it down.");
        }

        if (image.FrameCount > Limits.AnimationFrames)
        {
            throw new UsageException(
                $"{name} is over the limit of {Limits.AnimationFrames} frames. Pipe it in as raw frames.");
        }
    }

    private static FrameSize ChooseSize(ImageFile image, InputRequest request)
    {
        (long width, long height) = image.UprightSize;
        long pixels = width * height;
        string subject = Describe(image, request.Name);
        return request.Size switch
        {
            { IsMatrix: true } matrix => matrix,
            { } strip when strip.Pixels != pixels && request.HasMap => throw new UsageException(
                $"{subject}, but the map gives no width and height for its {strip.Pixels} pixels. "
                + "Add --matrix WxH with the real size of the LEDs, and the image is scaled to that."),
            { } strip when strip.Pixels != pixels => throw new UsageException(
                $"{subject}, which is {pixels} pixels, but the strip has {strip.Pixels}. Scale the image with "
                + $"--matrix {strip.Pixels}x1, or leave out the --pixels that says so."),
            null when pixels > request.Limit.Pixels =>
                throw new UsageException($"{subject}, over {request.Limit}. Scale it with --matrix WxH."),
            _ => new((int)width, (int)height, IsMatrix: height > 1),
        };
    }

    private static string Describe(ImageFile image, string name) =>
        $"{name} is {image.UprightSize.Width}x{image.UprightSize.Height}";
}
