namespace Apa10x;

/// <summary>A named part of a kernel's tables.</summary>
/// <param name="Name">The name of its offset in emitted code.</param>
/// <param name="Purpose">Its comment in emitted code.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record TableSection(string Name, string Purpose, byte[] Bytes)
{
    /// <summary>Both PSHUFB and TBL give 0 for this index. VPERMB does not, so its result needs a mask.</summary>
    public const byte ZeroIndex = 0x80;

    /// <summary>Makes a section from a function of each byte's index, of whose result it keeps the low byte.</summary>
    public static TableSection Create(string name, string purpose, int length, Func<int, int> getByte)
    {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++)
        {
            bytes[i] = (byte)getByte(i);
        }

        return new(name, purpose, bytes);
    }

    public static TableSection Single(string name, string purpose, int value) => new(name, purpose, [(byte)value]);

    public static byte[] Join(IEnumerable<TableSection> sections) => [.. sections.SelectMany(section => section.Bytes)];
}
