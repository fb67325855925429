namespace Apa10x.Cli.Input.Images;

/// <summary>The whole picture at one frame. Its pixels are valid until the next is read.</summary>
/// <param name="Rgba">The rows as they are stored, before any turning.</param>
/// <param name="Duration">How long it stays, if the file says so.</param>
internal readonly record struct Picture(byte[] Rgba, TimeSpan? Duration = null);

/// <summary>
/// An image whose structure has been read, but none of its pixels, so that the limits are checked before a decoder
/// allocates. A damaged one throws <see cref="InvalidDataException"/>.
/// </summary>
internal abstract class ImageFile
{
    /// <summary>Gets the width as stored.</summary>
    public long Width { get; protected init; }

    /// <summary>Gets the height as stored.</summary>
    public long Height { get; protected init; }

    public Orientation Orientation { get; protected init; }

    /// <summary>Gets the size as a viewer shows it.</summary>
    public (long Width, long Height) UprightSize => Orientation.SwapsAxes ? (Height, Width) : (Width, Height);

    public int FrameCount { get; protected init; } = 1;

    public string? Warning { get; protected init; }

    /// <summary>Gives the frames, which may be played many times. Any damage is found before this returns.</summary>
    public abstract IEnumerable<Picture> Decode();

    protected static InvalidDataException CutShort() => new("it is cut short");

    protected static InvalidDataException DataEndsEarly() => new("its picture data ends early");

    /// <summary>Cuts bytes off the front of what is left of a file.</summary>
    protected static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> rest, long count)
    {
        if (count > rest.Length)
        {
            throw CutShort();
        }

        ReadOnlySpan<byte> taken = rest[..(int)count];
        rest = rest[taken.Length..];
        return taken;
    }

    protected static byte TakeByte(ref ReadOnlySpan<byte> rest) => Take(ref rest, 1)[0];

    protected byte[] CreateCanvas() => new byte[Width * Height * 4];
}
