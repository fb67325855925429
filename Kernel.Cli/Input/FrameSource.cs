namespace Apa10x.Cli.Input;

/// <summary>One frame. Its pixels are valid until the next is read.</summary>
/// <param name="Pixels">Packed pixels.</param>
/// <param name="Duration">How long it stays, if its source says so.</param>
internal readonly record struct Frame(byte[] Pixels, TimeSpan? Duration = null)
{
    /// <summary>Gives how long it stays: by the rate that was asked for, its own duration, or else a default.</summary>
    public double GetSeconds(double? askedRate, double defaultRate) =>
        (1 / askedRate) ?? Duration?.TotalSeconds ?? (1 / defaultRate);
}

internal enum SourceKind
{
    /// <summary>One frame, which may be sent again.</summary>
    Still,

    /// <summary>Frames that may be played again.</summary>
    Animation,

    /// <summary>Frames that are read once.</summary>
    Stream,

    /// <summary>Frames with no end.</summary>
    Endless,

    /// <summary>Frames that come when a show program sends them.</summary>
    Network,
}

/// <summary>Frames of one size and format, which are read as they are needed.</summary>
internal sealed record FrameSource(FrameSize Size, PixelFormat Format, SourceKind Kind, IEnumerable<Frame> Frames)
    : IDisposable
{
    public Stream? OpenFile { get; init; }

    /// <summary>Gives up to <paramref name="count"/> frames, from the start again where the source allows it.</summary>
    public IEnumerable<Frame> Repeat(long count)
    {
        do
        {
            foreach (Frame frame in Frames)
            {
                yield return frame;
                if (--count == 0)
                {
                    yield break;
                }
            }
        }
        while (Kind != SourceKind.Stream);
    }

    public void Dispose() => OpenFile?.Dispose();
}
