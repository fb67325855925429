namespace Apa10x;

/// <summary>A common shape of pixel, which one kernel takes from the source to the SPI bytes with no packing.</summary>
/// <param name="Shape">The kernel.</param>
/// <param name="ChannelMap">The source byte of each channel, or <see cref="ChannelMap.Absent"/>.</param>
/// <param name="Level">The level in front of them, if the shape has one.</param>
internal sealed record FusedPixel(KernelShape Shape, int[] ChannelMap, int Level)
{
    /// <summary>Gives null for a pixel that must be packed first.</summary>
    public static FusedPixel? Find(int slots, int stride, IReadOnlyList<PackedByte> pixel)
    {
        const int Marker = Apa102Format.PixelMarker;
        bool hasLevel = slots == 1 && pixel[0].Parts.Count == 0 && (pixel[0].Constant & Marker) == Marker;
        if (FindChannels(pixel.Skip(hasLevel ? 1 : 0)) is not { } map)
        {
            return null;
        }

        bool isCommon = slots > 1
            ? (stride, map.Length) is (1, 3) or (3 or 4, 3 or 4)
            : !map.Contains(Apa10x.ChannelMap.Absent)
                && ((stride, map.Length) is (3 or 4, 3) || (!hasLevel && (stride, map.Length) is (4, 4)));
        var shape = new KernelShape(slots, stride, map.Length, hasLevel ? LevelSource.Shared : LevelSource.None);
        return isCommon ? new(shape, map, Level: hasLevel ? pixel[0].Constant & ~Marker : 0) : null;
    }

    /// <summary>Gives the source of each packed byte, if each is a whole source byte or zero; otherwise null.</summary>
    public static int[]? FindChannels(IEnumerable<PackedByte> pixel)
    {
        int?[] sources = [.. pixel.Select(FindSource)];
        return sources.Contains(null) ? null : [.. sources.OfType<int>()];
    }

    private static int? FindSource(PackedByte packed) => packed switch
    {
        { Constant: 0, Parts.Count: 0 } => Apa10x.ChannelMap.Absent,
        { Constant: 0, Max: byte.MaxValue, Parts.Count: 1 } when packed.Parts[0].IsWhole => packed.Parts[0].Source,
        _ => null,
    };
}
