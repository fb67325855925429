namespace Apa10x;

/// <summary>Derives the constants of the one-wire kernels from a pair of symbols.</summary>
internal sealed record SymbolTables(SymbolPair Symbols, bool Invert)
{
    private int Slots => Symbols.Slots;

    /// <summary>Builds a scalar table with an entry for each byte value.</summary>
    public byte[] Tabulate(Func<int, int> map, int entrySize) =>
        [.. from value in Enumerable.Range(0, 256) from index in Enumerable.Range(0, entrySize) select index < Slots ? Expand(map(value), index) : (byte)0];

    public IEnumerable<TableSection> GetVectorSections()
    {
        if (Slots == 3)
        {
            yield return Repeat("Zeros", "The output for a source of zeros.", index => Expand(0, index));
            yield return Repeat("DataSlots", "The slots in which a one differs.", index => Flips(0xFF, index));
            yield return Lanes("Nibble", "Masks the low half of each byte.", _ => 0x0F);
            yield return Lanes("LowSlots", "The bits of a low nibble, each moved to its slot.", nibble => MoveToSlots(nibble));
            yield return Lanes("HighSlots", "The bits of a high nibble, each moved to its slot.", nibble => MoveToSlots(nibble << 4));
            yield break;
        }

        if (Slots == 4)
        {
            yield return Repeat("PairBits", "The two source bits of each output byte.", index => 0xC0 >> (2 * index));
            yield return Repeat("PairFactors", "For PMULHRSW: 0800 shifts a word right by 4, and 7FFF keeps it.", index => index switch { 0 => 0x00, 1 => 0x08, 2 => 0xFF, _ => 0x7F });
            yield return Repeat("PairShifts", "For USHL: right by 6, 4, 2 and 0.", index => (2 * index) - 6);
            yield return Lanes("PairSymbols", "The output byte for a pair of bits in either half of a nibble.", nibble => Expand((nibble | (nibble >> 2)) & 3, 3));
            yield break;
        }

        yield return Repeat("Zeros", "The output for a source of zeros.", index => Expand(0, index));

        // From five slots up, an output byte depends on two source bits at most.
        string[] ordinals = Slots == 8 ? ["First"] : ["First", "Second"];
        for (int rank = 0; rank < ordinals.Length; rank++)
        {
            int skip = rank;
            yield return Repeat($"{ordinals[rank]}Bit", $"The {ordinals[rank].ToLowerInvariant()} source bit that each output byte depends on.", index => SourceBit(index, skip));
            yield return Repeat($"{ordinals[rank]}Flips", "The slots that this bit flips.", index => Flips(SourceBit(index, skip), index));
        }
    }

    private static TableSection Lanes(string name, string purpose, Func<int, int> getByte) =>
        new(name, purpose, [.. Enumerable.Range(0, KernelTables.WideVector).Select(i => (byte)getByte(i % BlockPlan.LaneSize))]);

    /// <summary>Repeats one byte for each output byte of a value, until the pattern ends with a vector.</summary>
    private TableSection Repeat(string name, string purpose, Func<int, int> getByte)
    {
        int length = KernelTables.WideVector * Slots / Arithmetic.Gcd(Slots, KernelTables.WideVector);
        return new(name, purpose, [.. Enumerable.Range(0, length).Select(i => (byte)getByte(i % Slots))]);
    }

    /// <summary>Gives one of the bytes that a value expands to, most significant bit first.</summary>
    private byte Expand(int value, int index)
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

    private int Flips(int value, int index) => Expand(value, index) ^ Expand(0, index);

    private int SourceBit(int index, int skip) =>
        Enumerable.Range(0, 8).Select(bit => 0x80 >> bit).Where(mask => Flips(mask, index) != 0).Skip(skip).FirstOrDefault();

    /// <summary>As 3 and 8 are coprime, the eight data slots of three output bytes fall on eight different bit positions.</summary>
    private int MoveToSlots(int value) => Flips(value, 0) | Flips(value, 1) | Flips(value, 2);
}
