namespace Apa10x.Cli.Input;

/// <summary>What the command line says about <c>--input</c>.</summary>
/// <param name="Path">The file, or - for standard input.</param>
/// <param name="RawFormat">What raw pixels are.</param>
/// <param name="Size">The size of a frame, if one was given.</param>
/// <param name="Limit">The most pixels in a frame.</param>
internal sealed record InputRequest(string Path, PixelFormat RawFormat, FrameSize? Size, FrameLimit Limit)
{
    /// <summary>Gets whether it holds raw pixels, whatever it looks like.</summary>
    public bool IsRaw { get; init; }

    /// <summary>Gets whether a map gives the wiring, which may well be that of a matrix.</summary>
    public bool HasMap { get; init; }

    public double Gamma { get; init; } = 1;

    public string Name => InputFile.Describe(Path);
}
