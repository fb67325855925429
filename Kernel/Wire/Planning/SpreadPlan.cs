namespace Apa10x;

/// <summary>
/// Plans the 512-bit path of a one-wire kernel, which is the same for every slot count. Each vector of output spreads
/// a <i>window</i> of source over its bytes, shifts each byte to the bits that it depends on, and looks up their
/// symbols. A vector may start anywhere in a pixel, at its <i>phase</i>, so stores can be aligned at any address.
/// </summary>
internal sealed class SpreadPlan
{
    /// <summary>Half a vector holds enough pixels. The rest is zero, for a channel that the source lacks.</summary>
    public const int WindowLength = VectorSize.Bits256;

    /// <summary>An index into the zero half. It stays there when the tail adds an offset to every index.</summary>
    public const int ZeroIndex = WindowLength;

    /// <summary>
    /// A symbol index is <c>dddsss</c>: three data bits, and the low bits of the shift count. That count differs for
    /// each output byte of a packed byte, so it tells which one this is.
    /// </summary>
    public const int ShiftBits = 0b111;

    private const int TopDataBit = 5;
    private const int Size = VectorSize.Bits512;

    private readonly KernelShape _shape;

    public SpreadPlan(KernelShape shape)
    {
        _shape = shape;
        int period = shape.BytesPerPixel / Arithmetic.Gcd(shape.BytesPerPixel, Size);
        Vectors = period * (int)Arithmetic.DivideUp(BlockPlan.MinVectors, period);
    }

    /// <summary>Gets the vectors in a block, after which the phase is the same again.</summary>
    public int Vectors { get; }

    public int Pixels => Vectors * Size / _shape.BytesPerPixel;

    /// <summary>Gets the pixels that fill a window and a vector.</summary>
    public int MinPixels => Math.Max(CountSourcePixels(WindowLength), CountOutputPixels(Size));

    /// <summary>Gets the latest phase at which a block can start with each vector's pixels in its window.</summary>
    public int MaxPhase
    {
        get
        {
            int latestVector = Enumerable.Range(0, Vectors).Max(GetPhase);
            int windowOutput = WindowLength / _shape.Stride * _shape.BytesPerPixel;
            return Math.Min(_shape.BytesPerPixel - 1, windowOutput - Size - latestVector);
        }
    }

    /// <summary>Gets the length of a pattern that can be read from the block's phase plus a vector's own.</summary>
    public int PatternLength => Size + (2 * _shape.BytesPerPixel);

    /// <summary>Gets a vector's phase in a block that starts with a pixel.</summary>
    public int GetPhase(int vector) => vector * Size % _shape.BytesPerPixel;

    /// <summary>Gets where a vector's window starts in the block's source.</summary>
    public int GetWindow(int vector) => vector * Size / _shape.BytesPerPixel * _shape.Stride;

    /// <summary>Gets the source of a byte of output, counting from the start of the window's first pixel.</summary>
    public ByteSource GetSource(int output) =>
        new(output / _shape.BytesPerPixel * _shape.Stride, _shape.GetChannel(output));

    public TableSection[] GetSymbolSections(SymbolTables symbols) =>
    [
        TableSection.Create(
            "Shifts",
            "How far right each output byte shifts its source byte.",
            PatternLength,
            output => GetShift(output % _shape.Slots)),
        TableSection.Create(
            "BytePositions",
            "The bit at which each byte starts in its word, which VPMULTISHIFTQB counts from.",
            Size,
            position => position % sizeof(ulong) * 8),
        TableSection.Create(
            "SymbolBytes",
            "The output for three source bits, above the low three bits of a shift count.",
            Size,
            entry => GetSymbolByte(symbols, data: entry >> 3, shiftBits: entry & ShiftBits)),
    ];

    /// <summary>Counts from the top bit. A symbol's last slot is the same for both bits, so it is skipped.</summary>
    private int GetFirstSourceBit(int index) => ((8 * index) + 1) / _shape.Slots;

    private int GetShift(int index) => 7 - GetFirstSourceBit(index) - TopDataBit;

    private byte GetSymbolByte(SymbolTables symbols, int data, int shiftBits)
    {
        // Unused counts repeat the first byte. With 4 or 8 slots all bytes are alike, and the count is not merged in.
        int index = 0;
        while (index < _shape.Slots && (GetShift(index) & ShiftBits) != shiftBits)
        {
            index++;
        }

        index %= _shape.Slots;
        return symbols.Expand(value: (data << TopDataBit) >> GetFirstSourceBit(index), index);
    }

    private int CountSourcePixels(int length) => (int)Arithmetic.DivideUp(length, _shape.Stride);

    private int CountOutputPixels(int length) => (int)Arithmetic.DivideUp(length, _shape.BytesPerPixel);
}
