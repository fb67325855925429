namespace Apa10x;

/// <summary>A channel map lists each wire channel's byte within a source pixel.</summary>
internal static class ChannelMap
{
    /// <summary>Marks a channel that the source lacks, which is sent as 0.</summary>
    public const int Absent = -1;
}
