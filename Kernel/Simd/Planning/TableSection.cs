namespace Apa10x;

/// <summary>A named part of a kernel's tables.</summary>
/// <param name="Name">The name of its offset in emitted code.</param>
/// <param name="Purpose">Its comment in emitted code.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record TableSection(string Name, string Purpose, byte[] Bytes)
{
    /// <summary>Both PSHUFB and TBL give 0 for this index. VPERMB does not, so its result needs a mask.</summary>
    public const byte ZeroIndex = 0x80;

    public int Offset { get; init; }

    public static byte[] Join(IEnumerable<TableSection> sections)
    {
        List<byte> bytes = [];
        foreach (TableSection section in sections)
        {
            bytes.AddRange(section.Bytes);
        }

        return [.. bytes];
    }
}
