namespace Apa10x.Generators.Recipes;

/// <summary>Three slots: the bits move before the shuffle, so that three output vectors share that work.</summary>
internal sealed class ThreeSlotRecipes(RecipeTarget target) : RecipeBuilder(target)
{
    public override string Explanation =>
        (Block.IsPaired ? "// Each lane works on its own half of the block.\n" : "") + """
        // Move each bit to where its data slot lies in an output byte, with a look-up for each nibble.
        // Repeat each byte three times, in wire order. Each copy flips its own data slots in a zero.
        """;

    public override bool SharesInputs => true;

    protected override Local[] Finish(string bytes, int vector, int phase) =>
        [new(bytes, $"({bytes} & {Table("DataSlots", phase)}) ^ {Table("Zeros", phase)}")];

    /// <summary>Bits are moved in whole lanes of source. A load between two of them is cut from both.</summary>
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
