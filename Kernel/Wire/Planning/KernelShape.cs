namespace Apa10x;

/// <summary>Where the byte in front of each APA102 pixel comes from.</summary>
internal enum LevelSource
{
    None,
    Shared,
    PerPixel,
}

/// <summary>All that a kernel's code depends on. Symbols, colour order and inversion are table data.</summary>
/// <param name="Slots">Output bytes for each packed byte; 1 for clocked chips.</param>
/// <param name="Stride">Source bytes for each pixel.</param>
/// <param name="ChannelCount">Packed bytes for each pixel, apart from a level.</param>
/// <param name="Level">The APA102 level in front of them.</param>
internal readonly record struct KernelShape(
    int Slots, int Stride, int ChannelCount, LevelSource Level = LevelSource.None)
{
    public int LevelBytes => Level == LevelSource.None ? 0 : 1;

    public int BytesPerPixel => (LevelBytes + ChannelCount) * Slots;

    public bool IsOneWire => Slots > 1;

    /// <summary>Gets whether NEON can interleave one vector for each slot in a single store, ST3 or ST4.</summary>
    public bool UsesNeonLineCode => Slots is 3 or 4;

    /// <summary>Gets whether one shuffle turns four pixels into a whole vector of output.</summary>
    public bool UsesNeonPacker => !IsOneWire && BytesPerPixel == 4 && Level != LevelSource.PerPixel;

    /// <summary>Gets whether three colours are only put in order, so that no vector holds whole pixels.</summary>
    public bool UsesNeonReorder => !IsOneWire && BytesPerPixel == 3;

    /// <summary>Gets the size of a scalar table entry: the smallest integer that holds a byte's symbols.</summary>
    public int EntrySize => Slots <= 4 ? 4 : 8;

    public string Name => Level switch
    {
        LevelSource.Shared => $"Apa102Stride{Stride}",
        LevelSource.PerPixel => $"Apa102Stride{Stride}WithLevels",
        _ => $"{(IsOneWire ? $"Slots{Slots}" : "Reorder")}Stride{Stride}Channels{ChannelCount}",
    };

    /// <summary>Gets the wire channel that a byte of the output belongs to, or -1 for a level.</summary>
    public int GetChannel(int output) => (output % BytesPerPixel / Slots) - LevelBytes;

    /// <summary>The symbols repeat every lcm(slots, vector size) bytes. Gives that in vectors.</summary>
    public int GetPhaseCount(int vectorSize) => Slots / Arithmetic.Gcd(Slots, vectorSize);
}
