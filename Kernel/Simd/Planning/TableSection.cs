namespace Apa10x;

/// <summary>A named part of a kernel's tables.</summary>
/// <param name="Name">The name of its offset in emitted code.</param>
/// <param name="Purpose">Its comment in emitted code.</param>
/// <param name="Bytes">Its content.</param>
internal sealed record TableSection(string Name, string Purpose, byte[] Bytes)
{
    public int Offset { get; init; }
}
