namespace Apa10x.Generators.Emit;

/// <summary>
/// Chooses the instructions for each output vector. All start from the output: a shuffle puts each output byte's source
/// in its place, which makes the colour order free, and a few more steps turn it into symbol bits.
/// </summary>
internal sealed class RecipeBuilder(KernelShape shape, InstructionSet set, BlockPlan block, KernelTables layout)
{
    private readonly List<Constant> _constants = [];

    /// <summary>Gets the comment that explains the steps after the shuffle.</summary>
    public string Explanation => shape.Slots switch
    {
        1 => "// Shuffle the colours into wire order" + (shape.Level == LevelSource.None ? "." : ", and put 111 and the level in front of each pixel."),
        3 => "// Repeat each byte three times, in wire order. Each copy keeps its own data slots and gains the fixed ones.",
        4 when set.IsX86 => "// Repeat each byte four times, in wire order. Each copy keeps two bits, which look up their symbols.",
        _ => $"// Repeat each byte {shape.Slots} times, in wire order. Each copy starts as zeros, and each bit that is set flips its slots."
            + (set.IsX86 ? "\n// PSIGNB keeps or clears the flips in one step. It negates them for bit 7, which is undone as they are loaded." : ""),
    };

    public VectorRecipe Build(int vector)
    {
        string bytes = $"v{vector}";
        Gather[] gathers = block.Vectors[vector];
        List<string> steps = [Load(gathers[0]), $"{set.Shuffle}({bytes}, {Shuffle(gathers[0])})"];
        steps.AddRange(gathers.Skip(1).Select(gather => $"{bytes} | {set.Shuffle}({Load(gather)}, {Shuffle(gather)})"));
        steps.AddRange(Finish(bytes, vector));
        return Take(vector * set.VectorSize, bytes, steps);
    }

    /// <summary>The first pass for three slots, which moves each source bit to the position that its data slot has in an output byte.</summary>
    public IEnumerable<VectorRecipe> BuildSlotMoves()
    {
        for (int vector = 0; vector * set.VectorSize < block.SourceLength; vector++)
        {
            int offset = Math.Min(vector * set.VectorSize, block.SourceLength - set.VectorSize);
            string bytes = $"v{vector}";
            string nibble = Table("Nibble");
            string high = set.IsX86 ? $"({bytes}.AsUInt16() >>> 4).AsByte() & {nibble}" : $"{bytes} >>> 4";
            yield return Take(offset, bytes,
            [
                $"{set.Vector}.LoadUnsafe(ref input, {offset})",
                $"{set.Shuffle}({Table("HighSlots")}, {high}) | {set.Shuffle}({Table("LowSlots")}, {bytes} & {nibble})",
            ]);
        }
    }

    private string[] Finish(string bytes, int vector)
    {
        int phase = vector % shape.GetPhaseCount(set.VectorSize);
        return shape.Slots switch
        {
            1 => AddLevel(bytes, vector),
            3 => [$"{bytes} & {Table("DataSlots", phase)}", $"{bytes} ^ {Table("Zeros", phase)}"],
            4 when set.IsX86 =>
            [
                $"{set.Class}.MultiplyHighRoundScale(({bytes} & {Table("PairBits")}).AsInt16(), {Table("PairShift")}.AsInt16()).AsByte()",
                $"{set.Shuffle}({Table("PairSymbols")}, {bytes})",
            ],
            8 => [Flip(bytes, "First", phase), $"{bytes} ^ {Table("Zeros", phase)}"],
            _ => [$"{Flip(bytes, "First", phase)} ^ {Flip(bytes, "Second", phase)}", $"{bytes} ^ {Table("Zeros", phase)}"],
        };
    }

    private string[] AddLevel(string bytes, int vector)
    {
        int first = vector * set.VectorSize / shape.BytesPerPixel;
        string levels = set.VectorSize == KernelTables.WideVector
            ? $"Broadcast(ref level, {first})"
            : $"Vector128.Create(Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref level, {first}))).AsByte()";
        return shape.Level switch
        {
            LevelSource.Shared => [$"{bytes} | {Use("headers", $"{set.Vector}.Create(0x{KernelTables.PixelMarker:X2}u | level).AsByte()")}"],
            LevelSource.PerPixel => [$"{bytes} | {set.Shuffle}({levels}, {Table("LevelShuffle")})", $"{bytes} | {Table("Markers")}"],
            _ => [],
        };
    }

    private string Flip(string bytes, string ordinal, int phase)
    {
        string bit = Table(ordinal + "Bit", phase);
        if (!set.IsX86)
        {
            return $"(AdvSimd.CompareTest({bytes}, {bit}) & {Table(ordinal + "Flips", phase)})";
        }

        string flips = Use(LocalName(ordinal + "Flips", phase), $"{set.Class}.Sign({LoadTable(ordinal + "Flips", phase)}.AsSByte(), {bit}.AsSByte())");
        return $"{set.Class}.Sign({flips}, ({bytes} & {bit}).AsSByte()).AsByte()";
    }

    private string Load(Gather gather) => gather.Kind switch
    {
        LoadKind.Broadcast => $"Broadcast(ref input, {gather.LaneOffsets[0]})",
        LoadKind.TwoLanes => $"LoadLanes(ref input, {gather.LaneOffsets[0]}, {gather.LaneOffsets[1]})",
        _ => $"{set.Vector}.LoadUnsafe(ref input, {gather.LaneOffsets[0]})",
    };

    private string Shuffle(Gather gather) => Use($"shuffle{gather.Shuffle}", LoadTable($"Shuffles{set.VectorSize * 8}", gather.Shuffle));

    private string Table(string section, int phase = 0) => Use(LocalName(section, phase), LoadTable(section, phase));

    private string LocalName(string section, int phase) =>
        char.ToLowerInvariant(section[0]) + section.Substring(1) + (layout[section].Bytes.Length > KernelTables.WideVector ? $"{phase}" : "");

    private string LoadTable(string section, int index) =>
        $"{set.Vector}.LoadUnsafe(ref tables, {section}{(index == 0 ? "" : $" + {index * set.VectorSize}")})";

    private string Use(string name, string value)
    {
        _constants.Add(new(name, value));
        return name;
    }

    private VectorRecipe Take(int output, string variable, IReadOnlyList<string> steps)
    {
        var recipe = new VectorRecipe(output, variable, steps, [.. _constants.Distinct()]);
        _constants.Clear();
        return recipe;
    }
}
