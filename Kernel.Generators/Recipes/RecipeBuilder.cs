using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Recipes;

/// <summary>
/// Chooses the instructions for each output vector. All start from the output: a shuffle puts each output byte's
/// source in its place, which makes the colour order free, and a subclass's steps turn it into symbol bits.
/// </summary>
internal abstract class RecipeBuilder(RecipeTarget target)
{
    private readonly List<Local> _constants = [];
    private readonly List<Local> _inputs = [];

    /// <summary>Gets the comment that explains the steps.</summary>
    public abstract string Explanation { get; }

    /// <summary>Gets whether the vectors of a block share work, so that they cannot be split into passes.</summary>
    public virtual bool SharesInputs => false;

    protected KernelShape Shape => target.Shape;

    protected InstructionSet Set => target.Set;

    protected BlockPlan Block => target.Block;

    public static RecipeBuilder Create(RecipeTarget target) => target.Shape.Slots switch
    {
        1 => new ClockedRecipes(target),
        3 => new ThreeSlotRecipes(target),
        4 => new FourSlotRecipes(target),
        _ => new BitTestRecipes(target),
    };

    /// <summary>Builds a recipe for each vector of a block.</summary>
    /// <param name="shufflesInMemory">Whether shuffles are memory operands, because registers are short.</param>
    public VectorRecipe[] Build(bool shufflesInMemory) =>
        [.. Enumerable.Range(0, Block.Vectors.Count).Select(vector => Build(vector, shufflesInMemory))];

    /// <summary>Gives the steps after the shuffle.</summary>
    /// <param name="bytes">The variable that holds the shuffled source.</param>
    /// <param name="vector">The vector's place in the block.</param>
    /// <param name="phase">Its place in the pattern of symbols, which repeats every few vectors.</param>
    protected abstract Local[] Finish(string bytes, int vector, int phase);

    /// <summary>Gives the variable that a shuffle reads.</summary>
    protected virtual string Load(SourceLoad load)
    {
        int offset = load.LaneOffsets[0];
        return load.Kind switch
        {
            LoadKind.Broadcast => Input($"eight{offset}", $"Broadcast(ref input, {offset})"),
            LoadKind.TwoLanes => Input(
                $"lanes{offset}And{load.LaneOffsets[1]}",
                $"LoadLanes(ref input, {offset}, {load.LaneOffsets[1]})"),
            _ => LoadWhole(offset),
        };
    }

    protected string LoadWhole(int offset) => Input($"source{offset}", $"{Set.Vector}.LoadUnsafe(ref input, {offset})");

    /// <summary>Gives a constant that holds one phase of a section.</summary>
    protected string Table(string section, int phase = 0) =>
        Constant(GetLocalName(section, phase), LoadTable(section, phase));

    protected string LoadTable(string section, int phase)
    {
        string offset = AddOffset(section, phase * Block.StoreSize);
        return Block.IsPaired && IsPhased(section)
            ? $"LoadLanes(ref tables, {offset}, {offset})"
            : $"{Set.Vector}.LoadUnsafe(ref tables, {offset})";
    }

    protected string GetLocalName(string section, int phase) =>
        char.ToLowerInvariant(section[0]) + section.Substring(1) + (IsPhased(section) ? $"{phase}" : "");

    /// <summary>Declares a variable before the loop, and gives its name.</summary>
    protected string Constant(string name, string value)
    {
        _constants.Add(new(name, value));
        return name;
    }

    /// <summary>Declares a variable in each block, and gives its name.</summary>
    protected string Input(string name, string value, int stage = 0)
    {
        _inputs.Add(new(name, value, stage));
        return name;
    }

    private static string AddOffset(string section, int offset) => offset == 0 ? section : $"{section} + {offset}";

    private bool IsPhased(string section) =>
        Shape.IsOneWire && target.Layout[section].Bytes.Length > VectorSize.Bits256;

    private VectorRecipe Build(int vector, bool shufflesInMemory)
    {
        _inputs.Clear();
        _constants.Clear();
        string bytes = $"bytes{vector}";
        List<Local> steps = [];
        foreach (Gather gather in Block.Vectors[vector])
        {
            string gathered = Shuffle(gather.Load, GetIndices(gather, shufflesInMemory));
            steps.Add(new(bytes, steps.Count == 0 ? gathered : $"{bytes} | {gathered}"));
        }

        steps.AddRange(Finish(bytes, vector, phase: vector % Shape.GetPhaseCount(Block.StoreSize)));
        return new VectorRecipe(vector * Block.StoreSize, steps, [.. _inputs], [.. _constants]);
    }

    private string Shuffle(SourceLoad load, string indices)
    {
        int offset = load.LaneOffsets[0];
        return load.Kind == LoadKind.TwoVectors
            ? $"{Set.Class}.PermuteVar64x8x2({LoadWhole(offset)}, {indices}, {LoadWhole(offset + Set.Size)})"
            : $"{Set.Shuffle}({Load(load)}, {indices})";
    }

    private string GetIndices(Gather gather, bool isInMemory)
    {
        string offset = AddOffset($"Shuffles{Set.Size * 8}", gather.Shuffle * Set.Size);
        string load = $"{Set.Vector}.LoadUnsafe(ref tables, {offset})";
        return isInMemory ? load : Constant($"shuffle{gather.Shuffle}", load);
    }
}
