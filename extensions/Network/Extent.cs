namespace Apa10x.Network;

/// <summary>The numbers from a start up to, but not including, an end.</summary>
internal readonly record struct Extent(long Start, long End)
{
    public bool IsEmpty => End <= Start;

    public long Length => End - Start;

    public bool Overlaps(Extent other) => Math.Max(Start, other.Start) < Math.Min(End, other.End);

    /// <summary>Widens the extent so that it covers another.</summary>
    public Extent Include(long start, long end) =>
        end <= start ? this
        : IsEmpty ? new(start, end)
        : new(Math.Min(Start, start), Math.Max(End, end));
}
