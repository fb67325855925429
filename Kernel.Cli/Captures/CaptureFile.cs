using Apa10x.Cli.Input;

namespace Apa10x.Cli.Captures;

/// <summary>An input of <c>decode</c>, which is told by its content.</summary>
internal sealed class CaptureFile : IDisposable
{
    public const int HeadLength = 1 << 16;

    private readonly Stack<IDisposable> _resources = [];
    private readonly string _headText;

    /// <param name="file">The file or pipe, at its start. It is closed with this object.</param>
    public CaptureFile(Stream file)
    {
        _resources.Push(file);
        Head = InputFile.Peek(ref file, HeadLength, HeadLength);
        (Content, _headText) = (file, InputFile.ToText(Head));
    }

    public byte[] Head { get; }

    public Stream Content { get; }

    /// <summary>Gets whether there is no control character, and at most a few letters of a legacy code page.</summary>
    private bool IsText => !_headText.Any(letter => letter is < '\t' or (> '\r' and < ' ' and not '\u001A'))
        && _headText.Count(letter => letter > '~') <= _headText.Length / 16;

    /// <summary>Gives the reader for the file's format, or null if it is not a capture that can be read.</summary>
    public CaptureReader? OpenReader(double? givenRateHz)
    {
        TextReader OpenText() => Own(new StreamReader(Content, bufferSize: HeadLength));

        return Head.StartsWith(SaleaeReader.Signature) ? new SaleaeReader(Own(new BufferedStream(Content, HeadLength)))
            : Head.StartsWith(SessionArchive.Signature)
                ? Own(new SessionReader(Own(new SessionArchive(MakeSeekable())), givenRateHz))
            : VcdReader.IsVcd(_headText) ? new VcdReader(OpenText())
            : IsText && CsvHeader.IsCapture(_headText)
                && ForeignFile.Describe(Head, path: "", IsText) is not ForeignFile.SigrokOutput
                ? Own(new CsvCaptureReader(new(_headText), OpenText(), givenRateHz))
            : null;
    }

    /// <summary>Says what a file that no reader took is, or gives null if it may be the SPI bytes of a chip.</summary>
    public string? DescribeForeign(string path, ChipInfo chip)
    {
        // The bytes of a chip that latches on a pause are bare pixels, and a few dim colours can pass for text.
        const int MaxLettersOfPixels = 12;
        bool mayBePixels = chip.LatchMicroseconds > 0 && _headText.Distinct().Count() <= MaxLettersOfPixels;
        bool hasLines = IsText && _headText.ContainsAny('\r', '\n') && !mayBePixels;
        string? kind = ForeignFile.Describe(Head, path, hasLines);

        // People save SPI bytes under names such as .txt and .hex, so the name alone does not make a file text.
        return kind is not (null or ForeignFile.Text) || hasLines ? kind
            : Path.GetExtension(path).ToLowerInvariant() is ".csv" or ".vcd" ? "damaged or of an unknown kind"
            : chip.Timing is not null && MovesOnlyLowestBit() ? "a binary dump of samples"
            : null;
    }

    public void Dispose()
    {
        while (_resources.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }

    /// <summary>Samples of channel 0 look so. One-wire symbols never do: they start in a byte's top bit.</summary>
    private bool MovesOnlyLowestBit()
    {
        const int MinEdges = 16;
        int[] changes = [.. Head.Zip(Head.Skip(1), (sample, next) => sample ^ next)];
        return changes.All(change => change <= 1) && changes.Sum() >= MinEdges;
    }

    /// <summary>A zip has its directory at its end, so one from a pipe is copied to a temporary file.</summary>
    private Stream MakeSeekable()
    {
        if (Content.CanSeek)
        {
            return Content;
        }

        FileStream copy = Own(File.Create(Path.GetTempFileName(), HeadLength, FileOptions.DeleteOnClose));
        InputFile.Copy(Content, copy, SessionArchive.MaxFileBytes, SessionArchive.TooLarge);
        return copy;
    }

    private T Own<T>(T resource)
        where T : IDisposable
    {
        _resources.Push(resource);
        return resource;
    }
}
