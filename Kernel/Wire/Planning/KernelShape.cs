namespace Apa10x;

/// <summary>Where the level in front of each APA102 pixel comes from.</summary>
internal enum LevelSource
{
    None,

    /// <summary>One level for all pixels, in the tables.</summary>
    Shared,

    /// <summary>One level for all pixels, which each call gives.</summary>
    Argument,

    /// <summary>A level for each pixel, which each call gives.</summary>
    PerPixel,
}

/// <summary>What a pack kernel does to the source bytes. Such a kernel reads a pixel's size from its tables.</summary>
internal enum PackForm
{
    /// <summary>The kernel is no pack kernel.</summary>
    None,

    /// <summary>Each packed byte is a constant or a whole source byte, perhaps inverted.</summary>
    Bytes,

    /// <summary>Packed bytes are made of shifted and masked parts, and may have a cap.</summary>
    Fields,
}

/// <summary>All that a vector kernel's code depends on. Symbols, colour order and inversion are table data.</summary>
/// <param name="Slots">Output bytes for each packed byte; 1 for clocked chips.</param>
/// <param name="Stride">Source bytes for each pixel.</param>
/// <param name="ChannelCount">Packed bytes for each pixel, apart from a level.</param>
/// <param name="Level">The APA102 level in front of them.</param>
/// <param name="Pack">How a pack kernel turns source bytes into the chip's format.</param>
internal readonly record struct KernelShape(
    int Slots, int Stride, int ChannelCount, LevelSource Level = LevelSource.None, PackForm Pack = PackForm.None)
{
    public bool HasLevel => Level != LevelSource.None;

    public int BytesPerPixel => (ChannelCount + (HasLevel ? 1 : 0)) * Slots;

    public bool IsOneWire => Slots > 1;

    public bool IsPacker => Pack != PackForm.None;

    public string Name => IsPacker ? $"Pack{Pack}"
        : HasLevel ? $"Apa102Stride{Stride}"
        : $"{(IsOneWire ? $"Slots{Slots}" : "Reorder")}Stride{Stride}Channels{ChannelCount}";

    /// <summary>Gets the most source bytes that one shuffle reads. Half of an AVX-512 vector may stay zero.</summary>
    public int MaxLoadLength => IsOneWire ? VectorSize.Bits256 : VectorSize.Bits512;

    /// <summary>Gets the length of a row of shuffle indices, in which a vector may start at any loaded pixel.</summary>
    public int ShuffleRowLength => (MaxLoadLength / Stride * BytesPerPixel) + VectorSize.Bits512;

    public static KernelShape ForPacking(PackForm form) => new(Slots: 1, Stride: 1, ChannelCount: 1, Pack: form);

    /// <summary>Gets the wire channel that a byte of the output belongs to, or -1 for a level.</summary>
    public int GetChannel(int output) => (output % BytesPerPixel / Slots) - (HasLevel ? 1 : 0);
}
