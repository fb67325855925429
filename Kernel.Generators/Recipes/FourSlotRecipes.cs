using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Recipes;

/// <summary>Four slots: each output byte is the symbols of two whole bits.</summary>
internal sealed class FourSlotRecipes(RecipeTarget target) : RecipeBuilder(target)
{
    public override string Explanation => $"""
        {ShuffleDrawing.Draw(Shape)}
        // Each of the four copies of a byte abcdefgh keeps two bits, and looks up their two symbols:
        //     mask    ab......  ..cd....  ....ef..  ......gh
        //     shift   ....ab..  ......cd  ....ef..  ......gh
        """;

    protected override Local[] Finish(string bytes, int vector, int phase) =>
    [
        new(bytes, $"{bytes} & {Table("PairBits")}"),
        new(bytes, ShiftIntoLowNibble(bytes)),
        new(bytes, $"{Set.Shuffle}({Table("PairSymbols")}, {bytes})"),
    ];

    private string ShiftIntoLowNibble(string bytes) =>
        $"{Set.Class}.MultiplyHighRoundScale({bytes}.AsInt16(), {Table("PairFactors")}.AsInt16()).AsByte()";
}
