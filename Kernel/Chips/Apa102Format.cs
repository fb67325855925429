namespace Apa10x;

/// <summary>The frame of the APA102 and its relatives, for the catalogue and for code that needs constants.</summary>
/// <remarks>
/// <code>
/// start   32 zeros
/// pixel   111 LLLLL, blue, green, red
/// end     a bit for every two pixels, since each LED delays the data by half a clock
/// </code>
/// An end of zeros has 32 more, on which an SK9822 latches. The datasheet's end of ones has at least 32.
/// </remarks>
internal static class Apa102Format
{
    public const int BytesPerPixel = WordBits / 8;
    public const byte MaxLevel = (1 << LevelBits) - 1;

    /// <summary>The three ones that mark a pixel, above its level.</summary>
    public const byte PixelMarker = byte.MaxValue - MaxLevel;

    private const int WordBits = 32;
    private const int LevelBits = 5;
    private const int PixelsPerEndBit = 2;

    public static FrameFormat Create() => new("BGR")
    {
        Start = new(FixedBits: WordBits),
        Pixel =
        [
            new(FieldKind.Constant, Bits: 8 - LevelBits, Value: PixelMarker >> LevelBits),
            BitField.Level(LevelBits),
            .. BitField.Channels(count: 3, bits: 8),
        ],
        End = new(FixedBits: WordBits, StepBits: 1, PixelsPerEndBit),
        EndOfOnes = new(FixedBits: 0, StepBits: 1, PixelsPerEndBit) { IsOnes = true, MinBits = WordBits },
    };
}
