namespace Apa10x.Cli.Input;

/// <summary>Packed pixels: one frame, or a stream of them if the size is known.</summary>
internal sealed class RawSource(Stream stream, string name, PixelFormat format)
{
    private const int BufferLength = 1 << 16;

    private readonly long? _length = InputFile.GetLength(stream);
    private readonly int _stride = format.BytesPerPixel();
    private readonly string _formatName = format.ToString().ToUpperInvariant();

    public static FrameSource Create(Stream stream, InputRequest request)
    {
        var source = new RawSource(stream, request.Name, request.RawFormat);
        return request.Size is { } size ? source.OpenFrames(size) : source.ReadOneFrame(request.Limit);
    }

    private static string LeftOver(long count) => count == 1 ? "1 byte is left over" : $"{count} bytes are left over";

    private FrameSource ReadOneFrame(FrameLimit limit)
    {
        string tooLong = $"{name} is over {limit}. If it holds several frames, add --pixels.";
        byte[] pixels = InputFile.ReadAll(stream, limit.Pixels * _stride, tooLong);
        if (pixels.Length == 0)
        {
            throw Empty();
        }

        (int count, int leftOver) = Math.DivRem(pixels.Length, _stride);
        if (leftOver > 0)
        {
            throw new UsageException($"{name} ends inside a pixel: {LeftOver(leftOver)}. "
                + $"Raw {_formatName} pixels have {_stride} bytes each.");
        }

        return new(new FrameSize(count, 1, IsMatrix: false), format, SourceKind.Still, [new(pixels)]);
    }

    private FrameSource OpenFrames(FrameSize size)
    {
        if (size.Pixels == 0)
        {
            throw new UsageException("A stream cannot have frames of 0 pixels. Give --pixels 1 or more.");
        }

        // A file's length is known, so it is refused before its first frame goes out.
        int frameLength = size.Pixels * _stride;
        if (_length % frameLength is > 0 and long leftOver)
        {
            throw EndsInsideFrame(size, leftOver);
        }

        SourceKind kind = _length is null ? SourceKind.Stream
            : _length == frameLength ? SourceKind.Still
            : SourceKind.Animation;
        return new(size, format, kind, ReadFrames(size));
    }

    private IEnumerable<Frame> ReadFrames(FrameSize size)
    {
        byte[] pixels = new byte[size.Pixels * _stride];
        bool isEmpty = true;

        // A system call for each small frame would take longer than encoding it.
        Stream input = _length is null ? stream : new BufferedStream(InputFile.Rewind(stream), BufferLength);
        while (input.ReadAtLeast(pixels, pixels.Length, throwOnEndOfStream: false) is > 0 and int count)
        {
            isEmpty = false;
            yield return count == pixels.Length ? new(pixels) : throw EndsInsideFrame(size, count);
        }

        if (isEmpty)
        {
            throw Empty();
        }
    }

    private UsageException Empty() => new($"{name} is empty, so there is no frame. Check what feeds it.");

    private UsageException EndsInsideFrame(FrameSize size, long leftOver) => new(
        $"{name} ends inside a frame: {LeftOver(leftOver)}. "
        + $"A frame of {size.Pixels} {_formatName} pixels has {size.Pixels * _stride} bytes; check --pixels.");
}
