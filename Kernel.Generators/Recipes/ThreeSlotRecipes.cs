using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Recipes;

/// <summary>Three slots: the bits move before the shuffle, so that three output vectors share that work.</summary>
internal sealed class ThreeSlotRecipes(RecipeTarget target) : RecipeBuilder(target)
{
    public override string Explanation =>
        (Block.IsPaired ? "// Each 128-bit lane works on its own half of the block.\n" : "") + $"""
        // Two nibble look-ups move each bit to the position of its data slot: abcdefgh becomes fadgbehc.
        {ShuffleDrawing.Draw(Shape)}
        // Each of a byte's three copies keeps its own data slots, and XORs them into the symbols of zero:
        //     mask   .a..b..c  ..d..e..  f..g..h.
        //     XOR    1a01b01c  01d01e01  f01g01h0
        """;

    public override bool SharesInputs => true;

    protected override Local[] Finish(string bytes, int vector, int phase) =>
        [new(bytes, $"({bytes} & {Table("DataSlots", phase)}) ^ {Table("Zeros", phase)}")];

    /// <summary>Bits are moved in aligned 16-byte pieces. PALIGNR cuts an unaligned piece out of two.</summary>
    protected override string Load(SourceLoad load)
    {
        int offset = load.LaneOffsets[0];
        int shift = offset % VectorSize.Bits128;
        string first = MoveToSlots(offset - shift);
        if (shift == 0)
        {
            return first;
        }

        string second = MoveToSlots(offset - shift + VectorSize.Bits128);
        return Input($"moved{offset}", $"{Set.Class}.AlignRight({second}, {first}, {shift})", stage: 3);
    }

    private string MoveToSlots(int offset)
    {
        string source = Block.IsPaired
            ? Input($"source{offset}", $"LoadLanes(ref input, {offset}, {offset + (Block.SourceLength / 2)})")
            : LoadWhole(offset);
        string nibble = Table("Nibble");
        string highNibbles = $"({source}.AsUInt16() >>> 4).AsByte() & {nibble}";
        string high = Input($"high{offset}", highNibbles, stage: 1);
        string low = Input($"low{offset}", $"{source} & {nibble}", stage: 1);
        string moved = $"{Set.Shuffle}({Table("HighSlots")}, {high}) | {Set.Shuffle}({Table("LowSlots")}, {low})";
        return Input($"moved{offset}", moved, stage: 2);
    }
}
