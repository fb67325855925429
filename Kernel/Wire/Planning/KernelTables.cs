using static Apa10x.TableSection;

namespace Apa10x;

/// <summary>Plans the data that a vector kernel reads. The sections' lengths depend on the shape alone.</summary>
internal static class KernelTables
{
    /// <summary>
    /// An AVX-512 symbol index is <c>dddsss</c>: three data bits, and the low bits of the shift count. That count
    /// differs for each output byte of a packed byte, so it tells which one this is.
    /// </summary>
    public const int ShiftBits = 0b111;

    private const int TopDataBit = 5;

    /// <summary>PSHUFB and TBL give 0 for this index, and VPERMB takes a byte of its vector's upper half.</summary>
    private const int NoSource = 0xA0;

    /// <param name="pixel">The kernel and its source bytes. Only a one-wire kernel can lack a channel.</param>
    /// <param name="symbols">The symbols of a one-wire kernel.</param>
    public static List<TableSection> Plan(FusedPixel pixel, SymbolTables? symbols)
    {
        KernelShape shape = pixel.Shape;
        List<TableSection> sections = [PlanShuffles("Sources", "output", shape, pixel.ChannelMap)];
        if (shape.Slots is 3 or 4)
        {
            sections.Add(PlanShuffles("PackedSources", "packed", shape with { Slots = 1 }, pixel.ChannelMap));
        }

        sections.AddRange(symbols is null ? PlanLevel(pixel) : [.. PlanNarrow(symbols), .. PlanAvx512(symbols)]);
        return sections;
    }

    /// <summary>A load that ends with the pixels may start inside one, so there is a row for each such start.</summary>
    private static TableSection PlanShuffles(string name, string kind, KernelShape shape, int[] channelMap)
    {
        int rows = VectorSize.Bits128 % shape.Stride == 0 ? 1 : shape.Stride;
        string purpose = $"The source of each {kind} byte. In row n, the load starts n bytes before a pixel.";
        return Create(name, purpose, rows * shape.ShuffleRowLength, i =>
        {
            int row = Math.DivRem(i, shape.ShuffleRowLength, out int output);
            int channel = shape.GetChannel(output);
            return channel < 0 || channelMap[channel] == ChannelMap.Absent
                ? NoSource
                : row + (output / shape.BytesPerPixel * shape.Stride) + channelMap[channel];
        });
    }

    private static TableSection[] PlanLevel(FusedPixel pixel) => pixel.Shape.Level switch
    {
        LevelSource.Shared => [Single("Level", "The level of every pixel.", pixel.Level)],
        LevelSource.PerPixel =>
        [
            Create("LevelSources", "Moves each level to its pixel.", VectorSize.Bits512, i => i % 4 == 0 ? i / 4 : 128),
        ],
        _ => [],
    };

    /// <summary>Plans the constants of the line code for NEON, SSSE3 and AVX2.</summary>
    private static TableSection[] PlanNarrow(SymbolTables symbols)
    {
        int slots = symbols.Symbols.Slots;
        TableSection ByIndex(string name, string purpose, Func<int, int> getByte) =>
            Create(name, purpose, VectorSize.Bits256 + slots, i => getByte(i % slots));
        static TableSection ByNibble(string name, string purpose, Func<int, int> getByte) =>
            Create(name, purpose, VectorSize.Bits128, getByte);

        // PSIGNB keeps a byte where the tested bit is set, but negates it if that is bit 7.
        TableSection SignedFlips(string name, int rank) => ByIndex(name, "The slots that it flips, for PSIGNB.", i =>
            symbols.FindSourceBit(i, rank) is var bit && bit == 0x80
                ? -symbols.GetFlips(bit, i)
                : symbols.GetFlips(bit, i));

        // As 3 and 8 are coprime, the 8 data slots of three output bytes fall on 8 different positions.
        int MoveToSlots(int value) => Enumerable.Range(0, 3).Sum(index => symbols.GetFlips(value, index));

        TableSection zeros = ByIndex("Zeros", "The output for a source of zeros.", i => symbols.Expand(0, i));
        return slots switch
        {
            3 =>
            [
                ByNibble("FirstBytes", "The first output byte, by the bits abcd.", n => symbols.Expand(n << 4, 0)),
                ByNibble("SecondBytes", "The second, by bcde.", n => symbols.Expand(n << 3, 1)),
                ByNibble("ThirdBytes", "The third, by efgh.", n => symbols.Expand(n, 2)),
                ByNibble("HighSlots", "The bits of a high nibble, each in its slot.", n => MoveToSlots(n << 4)),
                ByNibble("LowSlots", "The same for a low nibble.", MoveToSlots),
                ByIndex("DataSlots", "The slots in which a one differs.", i => symbols.GetFlips(0xFF, i)),
                zeros,
            ],
            4 =>
            [
                ByNibble("FirstBytes", "The first output byte of a nibble.", n => symbols.Expand(n, 2)),
                ByNibble("SecondBytes", "The second.", n => symbols.Expand(n, 3)),
                ByNibble("PairSymbols", "The output for either half of a nibble.", n => symbols.Expand(n | n >> 2, 3)),
                ByIndex("PairBits", "The two source bits of each output byte.", i => 0xC0 >> (2 * i)),
                ByIndex("PairFactors", "For PMULHRSW: 0800 shifts right by 4; 7FFF keeps.", i => 0x7FFF0800 >> (8 * i)),
            ],

            // From five slots up, an output byte depends on two source bits at most.
            _ =>
            [
                ByIndex("FirstBit", "The first source bit of each output byte.", i => symbols.FindSourceBit(i, 0)),
                SignedFlips("FirstFlips", rank: 0),
                ByIndex("FirstSlots", "The same, unsigned.", i => symbols.GetFlips(symbols.FindSourceBit(i, 0), i)),
                ByIndex("SecondBit", "The second source bit.", i => symbols.FindSourceBit(i, 1)),
                SignedFlips("SecondFlips", rank: 1),
                ByIndex("Ones", "The output for a source of ones.", i => symbols.Expand(0xFF, i)),
                zeros,
            ],
        };
    }

    private static TableSection[] PlanAvx512(SymbolTables symbols)
    {
        const int Size = VectorSize.Bits512;
        int slots = symbols.Symbols.Slots;

        // Counts from the top bit. A symbol's last slot is the same for both bits, so it is skipped.
        int GetFirstSourceBit(int index) => ((8 * index) + 1) / slots;
        int GetShift(int index) => 7 - GetFirstSourceBit(index) - TopDataBit;
        int GetSymbolByte(int entry)
        {
            // Unused counts repeat the first byte. With 4 or 8 slots all bytes are alike, and no count is merged in.
            int index = Enumerable.Range(0, slots).FirstOrDefault(i => ((GetShift(i) ^ entry) & ShiftBits) == 0);
            return symbols.Expand(value: (entry >> 3 << TopDataBit) >> GetFirstSourceBit(index), index);
        }

        return
        [
            Create("Shifts", "How far right each output byte shifts.", Size + slots, i => GetShift(i % slots)),
            Create("Positions", "Each byte's first bit in its word, for VPMULTISHIFTQB.", Size, i => i % 8 * 8),
            Create("Symbols", "The output for three source bits above a shift count's low three.", Size, GetSymbolByte),
        ];
    }
}
