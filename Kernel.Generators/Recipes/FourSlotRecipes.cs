namespace Apa10x.Generators.Recipes;

/// <summary>Four slots: each output byte is the symbols of two whole bits.</summary>
internal sealed class FourSlotRecipes(RecipeTarget target) : RecipeBuilder(target)
{
    public override string Explanation =>
        "// Repeat each byte 4 times, in wire order. Each copy keeps two bits, which look up their symbols.";

    protected override Local[] Finish(string bytes, int vector, int phase) =>
    [
        new(bytes, $"{bytes} & {Table("PairBits")}"),
        new(bytes, ShiftIntoLowNibble(bytes)),
        new(bytes, $"{Set.Shuffle}({Table("PairSymbols")}, {bytes})"),
    ];

    private string ShiftIntoLowNibble(string bytes) =>
        $"{Set.Class}.MultiplyHighRoundScale({bytes}.AsInt16(), {Table("PairFactors")}.AsInt16()).AsByte()";
}
