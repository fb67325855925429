namespace Apa10x;

/// <summary>
/// The line code, from which all tables are made. A packed byte expands to as many output bytes as a bit has slots,
/// and an <i>index</i> here counts those.
/// </summary>
internal sealed record SymbolTables(SymbolPair Symbols, bool Invert)
{
    private int Slots => Symbols.Slots;

    /// <summary>Gives the output for some packed bytes.</summary>
    public byte[] Expand(byte[] packed) =>
        [.. from value in packed from index in Enumerable.Range(0, Slots) select Expand(value, index)];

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

    /// <summary>Gives the slots of an output byte in which a value differs from 0.</summary>
    public int GetFlips(int value, int index) => Expand(value, index) ^ Expand(0, index);

    /// <summary>Gives the mask of a bit that an output byte depends on, counting from the top, or 0.</summary>
    public int FindSourceBit(int index, int rank) => Enumerable.Range(0, 8)
        .Select(bit => 0x80 >> bit)
        .Where(mask => GetFlips(mask, index) != 0)
        .ElementAtOrDefault(rank);
}
