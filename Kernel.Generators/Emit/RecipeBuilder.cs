namespace Apa10x.Generators.Emit;

/// <summary>
/// Chooses the instructions for each output vector. All start from the output: a shuffle puts each output byte's source
/// in its place, which makes the colour order free, and a few more steps turn it into symbol bits.
/// </summary>
internal sealed class RecipeBuilder(KernelShape shape, InstructionSet set, BlockPlan block, KernelTables layout)
{
    private readonly List<Local> _constants = [];
    private readonly List<Local> _inputs = [];

    /// <summary>Gets or sets whether the shuffles stay in memory, as operands, for want of registers.</summary>
    public bool LeavesShufflesInMemory { get; set; }

    /// <summary>Gets the comment that explains the steps after the shuffle.</summary>
    public string Explanation => shape.Slots switch
    {
        1 => "// Shuffle the colours into wire order" + (shape.Level == LevelSource.None ? "." : ", and put 111 and the level in front of each pixel."),
        3 => (block.IsPaired ? "// Each lane works on its own half of the block.\n" : "")
            + "// Move each bit to the position that its data slot has in an output byte, with a look-up for each nibble.\n"
            + "// Repeat each byte three times, in wire order. Each copy keeps its own data slots and gains the fixed ones.",
        4 => "// Repeat each byte four times, in wire order. Each copy keeps two bits, which look up their symbols.",
        _ => $"// Repeat each byte {shape.Slots} times, in wire order. Each copy starts as zeros, and each bit that is set flips its slots."
            + (set.IsX86 ? "\n// PSIGNB keeps or clears the flips in one step. It negates them for bit 7, which is undone as they are loaded." : ""),
    };

    public VectorRecipe Build(int vector)
    {
        string bytes = $"v{vector}";
        Gather[] gathers = block.Vectors[vector];
        List<string> steps = [$"{set.Shuffle}({Load(gathers[0])}, {Shuffle(gathers[0])})"];
        steps.AddRange(gathers.Skip(1).Select(gather => $"{bytes} | {set.Shuffle}({Load(gather)}, {Shuffle(gather)})"));
        int phase = vector % shape.GetPhaseCount(block.StoreSize);
        IEnumerable<Local> Assign(IEnumerable<string> values) => values.Select(value => new Local(bytes, value));
        return Take(vector * block.StoreSize, [.. Assign(steps), .. shape.Slots > 4 ? TestBits(bytes, phase) : Assign(Finish(bytes, vector, phase))]);
    }

    private static string Offset(string section, int offset) => offset == 0 ? section : $"{section} + {offset}";

    private string MoveToSlots(int offset)
    {
        string bytes = Input($"source{offset}", block.IsPaired ? $"LoadLanes(ref input, {offset}, {offset + (block.SourceLength / 2)})" : $"{set.Vector}.LoadUnsafe(ref input, {offset})");
        string nibble = Table("Nibble");
        string high = Input($"high{offset}", set.IsX86 ? $"({bytes}.AsUInt16() >>> 4).AsByte() & {nibble}" : $"{bytes} >>> 4", stage: 1);
        string low = Input($"low{offset}", $"{bytes} & {nibble}", stage: 1);
        return $"{set.Shuffle}({Table("HighSlots")}, {high}) | {set.Shuffle}({Table("LowSlots")}, {low})";
    }

    private string[] Finish(string bytes, int vector, int phase) => shape.Slots switch
    {
        1 => AddLevel(bytes, vector),
        3 when set.IsX86 => [$"({bytes} & {Table("DataSlots", phase)}) ^ {Table("Zeros", phase)}"],
        3 => [$"AdvSimd.BitwiseSelect({bytes}, {Use($"ones{phase}", $"{Table("Zeros", phase)} ^ {LoadTable("DataSlots", phase)}")}, {Table("Zeros", phase)})"],
        _ =>
        [
            $"{bytes} & {Table("PairBits")}",
            set.IsX86
                ? $"{set.Class}.MultiplyHighRoundScale({bytes}.AsInt16(), {Table("PairFactors")}.AsInt16()).AsByte()"
                : $"AdvSimd.ShiftLogical({bytes}, {Table("PairShifts")}.AsSByte())",
            $"{set.Shuffle}({Table("PairSymbols")}, {bytes})",
        ],
    };

    private Local[] TestBits(string bytes, int phase)
    {
        string zeros = Table("Zeros", phase);
        Local[] first = set.IsX86
            ? [new(bytes, $"{zeros} ^ {Sign(bytes, "First", phase)}")]
            :
            [
                new(bytes, $"AdvSimd.CompareTest({bytes}, {Table("FirstBit", phase)})"),
                new(bytes, $"AdvSimd.BitwiseSelect({bytes}, {Use($"firstSet{phase}", $"{zeros} ^ {LoadTable("FirstFlips", phase)}")}, {zeros})"),
            ];
        if (shape.Slots == 8)
        {
            return first;
        }

        string second = $"{bytes}Second";
        Local[] test = set.IsX86
            ? [new(second, Sign(bytes, "Second", phase))]
            : [new(second, $"AdvSimd.CompareTest({bytes}, {Table("SecondBit", phase)})"), new(second, $"{second} & {Table("SecondFlips", phase)}")];
        return [.. test, .. first, new(bytes, $"{bytes} ^ {second}")];
    }

    private string[] AddLevel(string bytes, int vector)
    {
        int first = vector * set.Size / shape.BytesPerPixel;
        string levels = set.Size == KernelTables.WideVector
            ? $"Broadcast(ref level, {first})"
            : $"Vector128.Create(Unsafe.ReadUnaligned<uint>(ref Unsafe.Add(ref level, {first}))).AsByte()";
        return shape.Level switch
        {
            LevelSource.Shared => [$"{bytes} | {Use("headers", $"{set.Vector}.Create(0x{KernelTables.PixelMarker:X2}u | level).AsByte()")}"],
            LevelSource.PerPixel => [$"{bytes} | {set.Shuffle}({levels}, {Table("LevelShuffle")})", $"{bytes} | {Table("Markers")}"],
            _ => [],
        };
    }

    private string Sign(string bytes, string ordinal, int phase)
    {
        string bit = Table(ordinal + "Bit", phase);
        string flips = Use(LocalName(ordinal + "Flips", phase), $"{set.Class}.Sign({LoadTable(ordinal + "Flips", phase)}.AsSByte(), {bit}.AsSByte())");
        return $"{set.Class}.Sign({flips}, ({bytes} & {bit}).AsSByte()).AsByte()";
    }

    private string Load(Gather gather)
    {
        int offset = gather.LaneOffsets[0];
        if (shape.Slots == 3)
        {
            int shift = offset % BlockPlan.LaneSize;
            string Moved(int at) => Input($"moved{at}", MoveToSlots(at), stage: 2);
            if (shift == 0)
            {
                return Moved(offset);
            }

            (string first, string second) = (Moved(offset - shift), Moved(offset - shift + BlockPlan.LaneSize));
            return Input($"moved{offset}", set.IsX86 ? $"{set.Class}.AlignRight({second}, {first}, {shift})" : $"AdvSimd.ExtractVector128({first}, {second}, {shift})", stage: 3);
        }

        return gather.Kind switch
        {
            LoadKind.Broadcast => Input($"eight{offset}", $"Broadcast(ref input, {offset})"),
            LoadKind.TwoLanes => Input($"lanes{offset}And{gather.LaneOffsets[1]}", $"LoadLanes(ref input, {offset}, {gather.LaneOffsets[1]})"),
            _ => Input($"source{offset}", $"{set.Vector}.LoadUnsafe(ref input, {offset})"),
        };
    }

    private string Shuffle(Gather gather)
    {
        string load = LoadTable($"Shuffles{set.Size * 8}", gather.Shuffle);
        return LeavesShufflesInMemory ? load : Use($"shuffle{gather.Shuffle}", load);
    }

    private string Table(string section, int phase = 0) => Use(
        LocalName(section, phase),
        block.IsPaired && IsPhased(section) ? $"LoadLanes(ref tables, {Offset(section, phase * block.StoreSize)}, {Offset(section, phase * block.StoreSize)})" : LoadTable(section, phase));

    private bool IsPhased(string section) => layout[section].Bytes.Length > KernelTables.WideVector;

    private string LocalName(string section, int phase) => char.ToLowerInvariant(section[0]) + section.Substring(1) + (IsPhased(section) ? $"{phase}" : "");

    private string LoadTable(string section, int index) => $"{set.Vector}.LoadUnsafe(ref tables, {Offset(section, index * set.Size)})";

    private string Use(string name, string value)
    {
        _constants.Add(new(name, value));
        return name;
    }

    private string Input(string name, string value, int stage = 0)
    {
        _inputs.Add(new(name, value, stage));
        return name;
    }

    private VectorRecipe Take(int output, IReadOnlyList<Local> steps)
    {
        var recipe = new VectorRecipe(output, steps, [.. _inputs], [.. _constants]);
        _inputs.Clear();
        _constants.Clear();
        return recipe;
    }
}
