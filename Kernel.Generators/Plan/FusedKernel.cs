namespace Apa10x.Generators.Plan;

/// <summary>One kernel that goes from pixels to SPI bytes, for a chip whose channels are whole source bytes.</summary>
/// <param name="Shape">The kernel.</param>
/// <param name="Channels">The source byte of each channel.</param>
/// <param name="Level">The level in front of them, if the shape has one.</param>
internal sealed record FusedKernel(KernelShape Shape, int[] Channels, int? Level)
{
    /// <summary>Gives null for a pixel that must be packed first.</summary>
    public static FusedKernel? Find(int slots, int stride, IReadOnlyList<WireByte> pixel)
    {
        const int Marker = KernelTables.PixelMarker;
        bool hasLevel = slots == 1 && pixel[0].Parts.Count == 0 && (pixel[0].Constant & Marker) == Marker;
        WireByte[] channels = [.. pixel.Skip(hasLevel ? 1 : 0)];
        bool isCommonShape = (slots, stride, channels.Length) is (_, 3, 3) or ( > 1, 1, 3) or ( > 1, 4, 4);
        if (!isCommonShape || !channels.All(IsWholeByte))
        {
            return null;
        }

        return new(
            new KernelShape(slots, stride, channels.Length, hasLevel ? LevelSource.Shared : LevelSource.None),
            Channels: [.. channels.Select(channel => channel.Parts[0].Source)],
            Level: hasLevel ? pixel[0].Constant & ~Marker : null);
    }

    private static bool IsWholeByte(WireByte wire) =>
        wire is { Constant: 0, Max: byte.MaxValue, Parts.Count: 1 }
        && wire.Parts[0] is { RightShift: 0, Mask: byte.MaxValue };
}
