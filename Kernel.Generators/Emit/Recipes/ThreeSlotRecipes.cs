namespace Apa10x.Generators.Emit.Recipes;

/// <summary>Three slots: the bits move before the shuffle, so that three output vectors share that work.</summary>
internal sealed class ThreeSlotRecipes(RecipeTarget target) : RecipeBuilder(target)
{
    public override string Explanation =>
        (Block.IsPaired ? "// Each lane works on its own half of the block.\n" : "") + """
        // Move each bit to where its data slot lies in an output byte, with a look-up for each nibble.
        // Repeat each byte three times, in wire order. Each copy flips its own data slots in a zero.
        """;

    public override bool SharesInputs => true;

    protected override Local[] Finish(string bytes, int vector, int phase)
    {
        if (Set.IsX86)
        {
            return [new(bytes, $"({bytes} & {Table("DataSlots", phase)}) ^ {Table("Zeros", phase)}")];
        }

        string zeros = Table("Zeros", phase);
        string ones = Constant($"ones{phase}", $"{zeros} ^ {LoadTable("DataSlots", phase)}");
        return [new(bytes, $"AdvSimd.BitwiseSelect({bytes}, {ones}, {zeros})")];
    }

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
        string between = Set.IsX86
            ? $"{Set.Class}.AlignRight({second}, {first}, {shift})"
            : $"AdvSimd.ExtractVector128({first}, {second}, {shift})";
        return Input($"moved{offset}", between, stage: 3);
    }

    private string MoveToSlots(int offset)
    {
        string source = Block.IsPaired
            ? Input($"source{offset}", $"LoadLanes(ref input, {offset}, {offset + (Block.SourceLength / 2)})")
            : LoadWhole(offset);
        string nibble = Table("Nibble");
        string highNibbles = Set.IsX86 ? $"({source}.AsUInt16() >>> 4).AsByte() & {nibble}" : $"{source} >>> 4";
        string high = Input($"high{offset}", highNibbles, stage: 1);
        string low = Input($"low{offset}", $"{source} & {nibble}", stage: 1);
        string moved = $"{Set.Shuffle}({Table("HighSlots")}, {high}) | {Set.Shuffle}({Table("LowSlots")}, {low})";
        return Input($"moved{offset}", moved, stage: 2);
    }
}
