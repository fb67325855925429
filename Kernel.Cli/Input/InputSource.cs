using Apa10x.Cli.Input.Images;

namespace Apa10x.Cli.Input;

/// <summary>The frames of <c>--input</c>: an image or raw pixels, told apart by content.</summary>
internal static class InputSource
{
    private const int HeadLength = 512;

    public static FrameSource Open(InputRequest request, Host host)
    {
        Stream file = InputFile.Open(request.Path, host);
        try
        {
            return Read(file, request, host) with { OpenFile = file };
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static FrameSource Read(Stream stream, InputRequest request, Host host)
    {
        if (request.IsRaw)
        {
            return RawSource.Create(stream, request);
        }

        byte[] head = Peek(ref stream, request);
        if (ImageFormat.Identify(head) is { } format)
        {
            const int Limit = ImageSource.MaxFileBytes;
            string refusal = $"{request.Name} is over the limit of {Limit >> 20} MB for an image. Scale it down.";
            return ImageSource.Create(InputFile.ReadAll(stream, Limit, refusal), format, request, host);
        }

        bool isText = TextDetector.IsText(head, request.RawFormat.BytesPerPixel());
        return ForeignFile.Describe(head, request.Path, isText) is { } kind
            ? throw new UsageException($"{request.Name} is {kind}. {Advise(request.Size)}")
            : RawSource.Create(stream, request);
    }

    /// <summary>Looks at what has arrived, but waits for no more of a pipe than its first frame.</summary>
    private static byte[] Peek(ref Stream stream, InputRequest request)
    {
        int frameLength = request.Size?.Pixels * request.RawFormat.BytesPerPixel() ?? HeadLength;
        int least = Math.Clamp(frameLength, ImageFormat.ShortSignatureLength, HeadLength);
        byte[] head = InputFile.Peek(ref stream, least, HeadLength);
        return ImageFormat.NeedsLongSignature(head)
            ? InputFile.Peek(ref stream, ImageFormat.LongSignatureLength, HeadLength)
            : head;
    }

    private static string Advise(FrameSize? size) =>
        $"Give a {ImageFormat.AllNames}, or colours with --color; if it really holds raw pixels, add --raw. "
        + $"To play a video: ffmpeg -i FILE -s {size?.Width ?? 16}x{size?.Height ?? 16} -r 30 -f rawvideo "
        + $"-pix_fmt rgb24 - | apa10x show ... {(size is null ? "--matrix 16x16 " : "")}--raw-format rgb --input -";
}
