using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Recipes;

/// <summary>Five to eight slots: each output byte depends on two bits at most, and with eight on one.</summary>
internal sealed class BitTestRecipes(RecipeTarget target) : RecipeBuilder(target)
{
    private const string SignExplanation = """

        // PSIGNB keeps or clears the flips in one step. For bit 7 it negates them, as does their load.
        """;

    public override string Explanation => $"""
        {ShuffleDrawing.Draw(Shape)}
        // Each copy starts from the symbols of zero, and flips the slots of those of its bits that are set.
        """ + (Set.IsX86 ? SignExplanation : "");

    protected override Local[] Finish(string bytes, int vector, int phase)
    {
        Local[] applyFirst = ApplyFirstBit(bytes, phase);
        if (Shape.Slots == 8)
        {
            return applyFirst;
        }

        string second = $"second{vector}";
        return [.. GetSecondFlips(second, bytes, phase), .. applyFirst, new(bytes, $"{bytes} ^ {second}")];
    }

    private Local[] ApplyFirstBit(string bytes, int phase)
    {
        string zeros = Table("Zeros", phase);
        if (Set.IsX86)
        {
            return [new(bytes, $"{zeros} ^ {KeepFlipsBySign(bytes, "First", phase)}")];
        }

        string bit = Table("FirstBit", phase);
        string withBit = Constant($"firstSet{phase}", $"{zeros} ^ {LoadTable("FirstFlips", phase)}");
        return
        [
            new(bytes, $"AdvSimd.CompareTest({bytes}, {bit})"),
            new(bytes, $"AdvSimd.BitwiseSelect({bytes}, {withBit}, {zeros})"),
        ];
    }

    private Local[] GetSecondFlips(string second, string bytes, int phase) => Set.IsX86
        ? [new(second, KeepFlipsBySign(bytes, "Second", phase))]
        :
        [
            new(second, $"AdvSimd.CompareTest({bytes}, {Table("SecondBit", phase)})"),
            new(second, $"{second} & {Table("SecondFlips", phase)}"),
        ];

    private string KeepFlipsBySign(string bytes, string ordinal, int phase)
    {
        string bit = Table($"{ordinal}Bit", phase);
        string section = $"{ordinal}Flips";
        string flips = Constant(
            GetLocalName(section, phase),
            $"{Set.Class}.Sign({LoadTable(section, phase)}.AsSByte(), {bit}.AsSByte())");
        return $"{Set.Class}.Sign({flips}, ({bytes} & {bit}).AsSByte()).AsByte()";
    }
}
