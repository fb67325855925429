namespace Apa10x.Maps;

/// <summary>
/// The text of a map, which can be read again and again. Readers measure it first and then fill a table of the right
/// size, so that they never hold the text.
/// </summary>
/// <param name="file">A stream that can seek.</param>
internal sealed class MapText(Stream file)
{
    private const int BufferLength = 1 << 16;

    public string Head { get; } = TextInput.Decode(new PeekStream(file, BufferLength).Head);

    public long Length => file.Length;

    public static FormatException HasChanged() => new("The file changed while it was read. Try again.");

    public StreamReader OpenText()
    {
        file.Position = 0;
        return new StreamReader(file, bufferSize: (int)Math.Clamp(file.Length, 1, BufferLength), leaveOpen: true);
    }

    /// <summary>Gives a stream that needs no disposing.</summary>
    public Stream OpenUtf8()
    {
        const int MaxMarkLength = 4;
        file.Position = 0;
        return TextInput.AsUtf8(new PeekStream(file, MaxMarkLength));
    }
}
