namespace Apa10x;

/// <summary>The two runs of SPI bits that stand for a one-wire zero and one, such as 100 and 110.</summary>
public sealed record SymbolPair
{
    internal const int MinSlots = 3;
    internal const int MaxSlots = 8;

    private SymbolPair(int slots, int zeroHighSlots, int oneHighSlots)
    {
        Slots = slots;
        ZeroHighSlots = zeroHighSlots;
        OneHighSlots = oneHighSlots;
    }

    /// <summary>Gets the number of SPI bits in each symbol, from 3 to 8.</summary>
    public int Slots { get; }

    /// <summary>Gets the zero, such as <c>100</c>.</summary>
    public string Zero => Spell(ZeroHighSlots);

    /// <summary>Gets the one, such as <c>110</c>.</summary>
    public string One => Spell(OneHighSlots);

    /// <summary>Gets every pair, by slots and then by high times.</summary>
    internal static IReadOnlyList<SymbolPair> All { get; } =
    [
        .. from slots in Enumerable.Range(MinSlots, MaxSlots - MinSlots + 1)
           from zero in Enumerable.Range(1, slots - 2)
           from one in Enumerable.Range(zero + 1, slots - 1 - zero)
           select new SymbolPair(slots, zero, one),
    ];

    internal int ZeroHighSlots { get; }

    internal int OneHighSlots { get; }

    /// <summary>Gets whether every SPI byte ends low, so that a pause after a byte cannot cut a pulse.</summary>
    internal bool EndsBytesLow => 8 % Slots == 0;

    /// <summary>Reads a hand-picked pair.</summary>
    /// <param name="zero">The zero, such as <c>1000</c>.</param>
    /// <param name="one">The one, such as <c>1110</c>.</param>
    /// <returns>The pair.</returns>
    /// <exception cref="FormatException">The two are not symbols of one length.</exception>
    public static SymbolPair Parse(string zero, string one) =>
        All.FirstOrDefault(pair => pair.Zero == zero && pair.One == one)
        ?? throw new FormatException(
            $"'{zero}' and '{one}' are not a pair of symbols. Give both, 3 to 8 slots long: "
            + "ones and then zeros, with more ones in the one, such as 1000 and 1110.");

    /// <inheritdoc/>
    public override string ToString() => $"{Zero}/{One}";

    private string Spell(int highSlots) => new string('1', highSlots).PadRight(Slots, '0');
}
