namespace Apa10x;

/// <summary>Finds each wire channel's byte within a source pixel.</summary>
internal static class ChannelMap
{
    /// <summary>Marks a channel that the source lacks, which is sent as 0.</summary>
    public const int Absent = -1;

    public static int[] Create(PixelFormat format, ColorOrder order, int channels)
    {
        string source = format switch
        {
            PixelFormat.Bgr or PixelFormat.Bgra => "BGR",
            PixelFormat.Rgbw => "RGBW",
            _ => "RGB",
        };
        string wire = order.ToString().ToUpperInvariant() + "W";
        return [.. wire.Take(channels).Select(channel => format == PixelFormat.White ? 0 : source.IndexOf(channel))];
    }
}
