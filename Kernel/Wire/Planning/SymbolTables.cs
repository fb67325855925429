namespace Apa10x;

/// <summary>
/// Derives the constants of the one-wire kernels from a pair of symbols. A packed byte expands to as many output bytes
/// as a bit has slots, and an <i>index</i> here counts those.
/// </summary>
internal sealed record SymbolTables(SymbolPair Symbols, bool Invert)
{
    private const int ByteValues = 256;

    private int Slots => Symbols.Slots;

    /// <summary>Builds a scalar table with an entry for each byte value.</summary>
    public byte[] Tabulate(Func<int, int> map, int entrySize)
    {
        byte[] table = new byte[ByteValues * entrySize];
        for (int value = 0; value < ByteValues; value++)
        {
            for (int index = 0; index < Slots; index++)
            {
                table[(value * entrySize) + index] = Expand(map(value), index);
            }
        }

        return table;
    }

    /// <summary>Gets the constants of the 128-bit and 256-bit paths.</summary>
    public List<TableSection> GetVectorSections() => Slots switch
    {
        3 => GetThreeSlotSections(),
        4 => GetFourSlotSections(),
        8 => [GetZeros(), .. GetBitSections("First", rank: 0)],

        // From five slots up, an output byte depends on two source bits at most.
        _ => [GetZeros(), .. GetBitSections("First", rank: 0), .. GetBitSections("Second", rank: 1)],
    };

    /// <summary>Gives one of the bytes that a value expands to, most significant bit first.</summary>
    public byte Expand(int value, int index)
    {
        int result = 0;
        for (int slot = index * 8; slot < (index + 1) * 8; slot++)
        {
            bool isOne = (value & (0x80 >> (slot / Slots))) != 0;
            bool isHigh = slot % Slots < (isOne ? Symbols.OneHighSlots : Symbols.ZeroHighSlots);
            result = (result << 1) | (isHigh == Invert ? 0 : 1);
        }

        return (byte)result;
    }

    /// <summary>Gives an output byte of 3 or 4 slots from the four source bits that cover it.</summary>
    /// <remarks>Of <c>abcdefgh</c>, those are abcd, bcde and efgh for 3 slots, and each half twice for 4.</remarks>
    public byte ExpandNibble(int nibble, int index)
    {
        int shift = (Slots, index) switch
        {
            (_, 0) or (4, 1) => 4,
            (3, 1) => 3,
            _ => 0,
        };
        return Expand(nibble << shift, index);
    }

    /// <summary>Makes a table of 16 entries for a shuffle to look up, with a copy for each lane.</summary>
    private static TableSection ForEachNibble(string name, string purpose, Func<int, int> getByte) =>
        TableSection.Create(name, purpose, VectorSize.Bits256, i => getByte(i % VectorSize.Bits128));

    /// <summary>Makes a pattern of one byte for each index, repeated to lcm(slots, 32) bytes.</summary>
    private TableSection ForEachIndex(string name, string purpose, Func<int, int> getByte)
    {
        int length = VectorSize.Bits256 * Slots / Arithmetic.Gcd(Slots, VectorSize.Bits256);
        return TableSection.Create(name, purpose, length, i => getByte(i % Slots));
    }

    private TableSection GetZeros() => ForEachIndex("Zeros", "The output for a source of zeros.", i => Expand(0, i));

    private List<TableSection> GetThreeSlotSections() =>
    [
        GetZeros(),
        ForEachIndex("DataSlots", "The slots in which a one differs.", index => GetFlips(0xFF, index)),
        ForEachNibble("Nibble", "Masks the low half of each byte.", _ => 0x0F),
        ForEachNibble("LowSlots", "The bits of a low nibble, each moved to its slot.", MoveToSlots),
        ForEachNibble("HighSlots", "The same for a high nibble.", nibble => MoveToSlots(nibble << 4)),
    ];

    private List<TableSection> GetFourSlotSections()
    {
        byte[] factors = [0x00, 0x08, 0xFF, 0x7F];
        return
        [
            ForEachIndex("PairBits", "The two source bits of each output byte.", index => 0xC0 >> (2 * index)),
            ForEachIndex("PairFactors", "For PMULHRSW: 0800 shifts a word right by 4; 7FFF keeps it.", i => factors[i]),
            ForEachNibble(
                "PairSymbols",
                "The output byte for a pair of bits in either half of a nibble.",
                nibble => Expand(value: (nibble | (nibble >> 2)) & 3, index: 3)),
        ];
    }

    private TableSection[] GetBitSections(string ordinal, int rank) =>
    [
        ForEachIndex(
            $"{ordinal}Bit",
            $"The {ordinal.ToLowerInvariant()} source bit that each output byte depends on.",
            index => FindSourceBit(index, rank)),
        ForEachIndex(
            $"{ordinal}Flips",
            "The slots that this bit flips.",
            index => GetFlips(FindSourceBit(index, rank), index)),
    ];

    /// <summary>Gives the slots of an output byte in which a value differs from 0.</summary>
    private int GetFlips(int value, int index) => Expand(value, index) ^ Expand(0, index);

    /// <summary>Gives the mask of a bit that an output byte depends on, counting from the top, or 0.</summary>
    private int FindSourceBit(int index, int rank)
    {
        for (int mask = 0x80; mask != 0; mask >>= 1)
        {
            if (GetFlips(mask, index) != 0 && rank-- == 0)
            {
                return mask;
            }
        }

        return 0;
    }

    /// <summary>As 3 and 8 are coprime, the 8 data slots of three output bytes fall on 8 different positions.</summary>
    private int MoveToSlots(int value) => GetFlips(value, 0) | GetFlips(value, 1) | GetFlips(value, 2);
}
