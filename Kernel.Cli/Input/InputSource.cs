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

    private static FrameSource Read(Stream file, InputRequest request, Host host)
    {
        long? length = Spool.GetLength(file);
        Stream stream = file;
        if (!request.IsRaw)
        {
            PeekStream peeked = Peek(file, isPipe: length is null, request);
            if (ImageFormat.Identify(peeked.Head) is { } format)
            {
                string refusal =
                    $"{request.Name} is over the limit of {Limits.FileBytes >> 20} MB for an image. Scale it down.";
                byte[] content = InputFile.ReadAll(peeked, length, Limits.FileBytes, refusal);
                return ImageSource.Create(content, format, request, host);
            }

            ForeignFile.Refuse(peeked.Head, request);
            stream = length is null ? peeked : InputFile.Rewind(file);
        }

        return RawSource.Create(stream, length, request.Name, request.RawFormat, request.Size, request.Limit);
    }

    /// <summary>Looks at what has arrived, but waits for no more of a pipe than its first frame.</summary>
    private static PeekStream Peek(Stream file, bool isPipe, InputRequest request)
    {
        int frameLength = isPipe && request.Size is { } size
            ? size.Pixels * request.RawFormat.BytesPerPixel()
            : HeadLength;
        var peeked = new PeekStream(
            file,
            minLength: Math.Clamp(frameLength, ImageFormat.ShortSignatureLength, HeadLength),
            maxLength: HeadLength);
        return ImageFormat.NeedsLongSignature(peeked.Head)
            ? new PeekStream(peeked, ImageFormat.LongSignatureLength, maxLength: HeadLength)
            : peeked;
    }
}
