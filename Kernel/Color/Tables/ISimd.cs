namespace Apa10x;

/// <summary>The tone loops' operations on one width of vector, so that one loop serves every instruction set.</summary>
/// <typeparam name="TVector">A vector of bytes. Methods ending in 16 or 32 see words of that width.</typeparam>
internal interface ISimd<TVector>
    where TVector : struct
{
    /// <summary>Gets the bytes in a vector.</summary>
    static abstract nuint Size { get; }

    static abstract TVector Load(ref byte start, nuint offset);

    static abstract TVector Repeat32(uint word);

    static abstract TVector And(TVector left, TVector right);

    /// <summary>Takes each byte from one of two vectors, by a mask whose bytes are all ones or all zeros.</summary>
    static abstract TVector Select(TVector mask, TVector ifSet, TVector ifClear);

    static abstract TVector Add(TVector left, TVector right);

    /// <summary>Adds 1 to each byte of <paramref name="values"/> where the sum of the other two overflows.</summary>
    static abstract TVector AddCarry(TVector values, TVector left, TVector right);

    static abstract TVector Max(TVector left, TVector right);

    /// <summary>Shifts each word left by half its width.</summary>
    static abstract TVector Raise16(TVector words);

    /// <summary>Shifts each word right by half its width.</summary>
    static abstract TVector Lower16(TVector words);

    /// <inheritdoc cref="Raise16"/>
    static abstract TVector Raise32(TVector words);

    /// <inheritdoc cref="Lower16"/>
    static abstract TVector Lower32(TVector words);

    /// <summary>Gives the high half of each unsigned product, plus an offset. Only x86 has it.</summary>
    static abstract TVector Scale16(TVector words, TVector factors, TVector offsets);

    /// <summary>Adds bytes to running sums. On x86, PSADBW leaves these in the low word of each 64 bits.</summary>
    static abstract TVector Accumulate16(TVector sums, TVector bytes);

    /// <summary>Totals four running sums, each under 2^16, into the four 16-bit fields of the result.</summary>
    static abstract ulong Total16(TVector first, TVector second, TVector third, TVector fourth);

    /// <summary>Replaces each byte by its entry in one of the <see cref="ByteTables"/>. It needs 256 bits.</summary>
    static abstract TVector LookUp(TVector values, ref byte table);
}
