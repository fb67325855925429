
namespace Apa10x.Cli.Captures;

/// <summary>An input of <c>decode</c>, which is told by its content.</summary>
/// <param name="file">The file or pipe, at its start. It is closed with this object.</param>
internal sealed class CaptureFile(Stream file) : IDisposable
{
    private const int HeadLength = 1 << 16;

    private readonly Stack<IDisposable> _resources = new([file]);

    public PeekStream Content { get; } = new(file, HeadLength);

    /// <summary>Gives the reader for the file's format, or null if it is not a capture that can be read.</summary>
    public CaptureReader? OpenReader(double? givenRateHz)
    {
        ReadOnlySpan<byte> head = Content.Head;
        if (head.StartsWith(SaleaeReader.Signature))
        {
            return Own(new SaleaeReader(Content));
        }

        if (head.StartsWith(SessionArchive.Signature))
        {
            return Own(new SessionReader(Own(new SessionArchive(MakeSeekable())), givenRateHz));
        }

        if (VcdReader.IsVcd(head))
        {
            return Own(new VcdReader(Content));
        }

        string text = TextInput.Decode(head);
        bool isCsv = ForeignFormats.IsText(text) && ForeignFormats.FindByContent(head) is null
            && CsvHeader.IsCapture(text);
        return isCsv ? Own(new CsvCaptureReader(Content, givenRateHz)) : null;
    }

    public void Dispose()
    {
        while (_resources.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }

    /// <summary>A zip has its directory at its end.</summary>
    private Stream MakeSeekable() => file.CanSeek
        ? file
        : Own(Spool.TryCopy(Content, SessionArchive.MaxFileBytes) ?? throw SessionArchive.TooLarge());

    private T Own<T>(T resource)
        where T : IDisposable
    {
        _resources.Push(resource);
        return resource;
    }
}
