namespace Apa10x.Cli.Input.Images;

/// <summary>The frames of an image, row by row, over black.</summary>
internal static class ImageSource
{
    public const int MaxFileBytes = 1 << 28;
    public const int MaxPixels = 1 << 26;

    private const int MaxFrames = 100_000;

    /// <summary>Only decoding shows the damage in a late frame, and a few bytes can ask for hours of it.</summary>
    private const long MaxPixelsDecodedAhead = 1L << 33;

    public static FrameSource Create(byte[] file, ImageFormat format, InputRequest request, Host host)
    {
        try
        {
            ImageFile image = new(file, format);
            CheckLimits(image, request.Name);
            FrameSize size = ChooseSize(image, request);
            FrameSource source = Scale(image, size, request.Gamma);
            if (size.Width != image.Width || size.Height != image.Height)
            {
                host.Error.WriteLine($"Scaling the {image.Width}x{image.Height} image to {size.Width}x{size.Height}.");
            }

            host.Warn(image.Warning);
            return source;
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException)
        {
            throw new UsageException($"{request.Name} cannot be read as a {format.Name}: {error.Message.TrimEnd('.')}. "
                + $"Save it again as a PNG of at most {MaxPixels} pixels; if it really holds raw pixels, add --raw.");
        }
    }

    private static FrameSource Scale(ImageFile image, FrameSize size, double gamma)
    {
        IEnumerable<Frame> pictures = image.Decode();
        var scaler = new ImageScaler(image, size);
        bool inLight = gamma != 1 && scaler.MixesColors(pictures);
        IEnumerable<Frame> frames = pictures.Select(picture => new Frame(
            inLight ? scaler.MeanOfLight(picture.Pixels, gamma) : scaler.MeanOfValues(picture.Pixels),
            picture.Duration));

        PixelFormat format = inLight ? PixelFormat.Rgb48 : PixelFormat.Rgb;
        return image.FrameCount > 1
            ? new(size, format, SourceKind.Animation, frames)
            : new(size, format, SourceKind.Still, [.. frames]);
    }

    private static void CheckLimits(ImageFile image, string name)
    {
        if (image.Width * image.Height > MaxPixels)
        {
            throw new UsageException(
                $"{Describe(image, name)}, over the limit of {MaxPixels} pixels for an image. Scale it down.");
        }

        if (image.FrameCount > MaxFrames)
        {
            throw new UsageException($"{name} is over the limit of {MaxFrames} frames. Pipe it in as raw frames.");
        }

        if (!image.Format.ChecksAllFrames && image.Width * image.Height * image.FrameCount > MaxPixelsDecodedAhead)
        {
            throw new UsageException(
                $"The frames of {name} together are over the limit of {MaxPixelsDecodedAhead} pixels. Scale it down.");
        }
    }

    private static FrameSize ChooseSize(ImageFile image, InputRequest request)
    {
        (long width, long height) = (image.Width, image.Height);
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

    private static string Describe(ImageFile image, string name) => $"{name} is {image.Width}x{image.Height}";
}
