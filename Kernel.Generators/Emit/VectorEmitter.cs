namespace Apa10x.Generators.Emit;

/// <summary>Writes one SIMD path: the loops around the recipes of <see cref="RecipeBuilder"/>.</summary>
internal sealed class VectorEmitter
{
    /// <summary>A kernel of several passes makes them over this much output at a time, which stays in the L1 cache.</summary>
    private const int RunLength = 6144;

    /// <summary>Aligning costs one more block. For wide stores that pays from about this many, and with fewer, narrow vectors are faster.</summary>
    private const int MinWideBlocks = 6;

    /// <summary>Seven slots have the most passes to set up and the least lead over the scalar path, which is faster for fewer blocks than this.</summary>
    private const int MinSevenSlotBlocks = 6;

    /// <summary>Narrow stores cross a boundary less often, so aligning them pays later.</summary>
    private const int MinNarrowBlocksToAlign = 16;

    private readonly SourceWriter _writer;
    private readonly KernelShape _shape;
    private readonly InstructionSet _set;
    private readonly BlockPlan _block;
    private readonly RecipeBuilder _recipes;

    public VectorEmitter(SourceWriter writer, KernelShape shape, InstructionSet set, KernelTables layout)
    {
        (_writer, _shape, _set) = (writer, shape, set);
        _block = new BlockPlan(shape, set.Size);
        _recipes = new RecipeBuilder(shape, set, _block, layout);
    }

    /// <summary>Gets the fewest pixels for which the dispatcher takes this path.</summary>
    public int MinPixels => _block.Pixels * (IsWide ? MinWideBlocks : _shape.Slots == 7 ? MinSevenSlotBlocks : 1);

    private bool IsWide => _set.Size == KernelTables.WideVector;

    public void Emit()
    {
        VectorRecipe[] vectors = BuildRecipes();
        List<VectorRecipe[]> passes = _shape.Slots == 3 ? [vectors] : SplitByRegisters(vectors);
        if (passes.Count > 1)
        {
            WriteRuns(isLimited: true, () =>
            {
                _writer.Write(_recipes.Explanation + "\n// Each pass writes those vectors of a block whose constants fit in the registers together.");
                passes.ForEach(pass => _writer.Block("", () =>
                {
                    WriteLocals(ConstantsOf(pass));
                    WriteLoop(pass);
                }));
            });
        }
        else
        {
            _recipes.LeavesShufflesInMemory = ConstantsOf(vectors).Length > _set.ConstantRegisters;
            vectors = BuildRecipes();
            WriteLocals(ConstantsOf(vectors));
            _writer.BlankLine();
            WriteRuns(isLimited: false, () =>
            {
                _writer.Write(_recipes.Explanation);
                WriteLoop(vectors);
            });
        }

        _writer.Write($"return SimdPath.{_set.Name};");
    }

    private static Local[] ConstantsOf(IEnumerable<VectorRecipe> vectors) => [.. vectors.SelectMany(vector => vector.Constants).Distinct()];

    private VectorRecipe[] BuildRecipes() => [.. Enumerable.Range(0, _block.Vectors.Count).Select(_recipes.Build)];

    /// <summary>Keeps the vectors of one phase together, since they share all constants but their shuffles.</summary>
    private List<VectorRecipe[]> SplitByRegisters(VectorRecipe[] vectors)
    {
        int phases = _shape.GetPhaseCount(_set.Size);
        List<VectorRecipe[]> passes = [];
        foreach (IGrouping<int, VectorRecipe> phase in vectors.GroupBy(vector => vector.Output / _set.Size % phases))
        {
            if (passes.Count > 0 && ConstantsOf(passes[passes.Count - 1].Concat(phase)).Length <= _set.ConstantRegisters)
            {
                passes[passes.Count - 1] = [.. passes[passes.Count - 1].Concat(phase).OrderBy(vector => vector.Output)];
            }
            else
            {
                passes.Add([.. phase]);
            }
        }

        return passes;
    }

    private void WriteRuns(bool isLimited, Action writePasses)
    {
        int pixels = _block.Pixels;
        string wholeBlocks = $"(count - first) & ~(nuint){pixels - 1}";
        _writer.Write($"""
            // A store that crosses a cache line costs two, so a long frame follows its first block from an aligned pixel.
            nuint skip = {(IsWide && !_block.IsPaired ? "" : $"count < {MinNarrowBlocksToAlign * pixels} ? 0 : ")}{PixelsToAlignment()};
            nuint first = 0;
            """);
        _writer.Block("do", close: "}\nwhile (first < count);", writeBody: () =>
        {
            _writer.Write($"nuint length = {(isLimited ? $"Math.Min({wholeBlocks}, {Math.Max(1, RunLength / _block.OutputLength) * pixels})" : wholeBlocks)};");
            _writer.Block("if (length == 0 || skip != 0)", () => _writer.Write($"""
                // One block that overlaps its neighbour is cheaper than a scalar head or tail.
                first = Math.Min(first, count - {pixels});
                length = {pixels};
                """));
            writePasses();
            _writer.Write("first += skip == 0 ? length : skip;\nskip = 0;");
        });
    }

    /// <summary>Solves address + pixels × bytesPerPixel ≡ 0 modulo the size of a store, as nearly as the address allows.</summary>
    private string PixelsToAlignment()
    {
        int common = Arithmetic.Gcd(_shape.BytesPerPixel, _block.StoreSize);
        int period = _block.StoreSize / common;
        int factor = Enumerable.Range(0, period).First(candidate => ((candidate * _shape.BytesPerPixel / common) + 1) % period == 0);
        string address = "(nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref destination)";
        return $"({address}{(common == 1 ? "" : $" / {common}")} * {factor}) & {period - 1}";
    }

    private void WriteLocals(IEnumerable<Local> locals)
    {
        foreach (Local local in locals)
        {
            _writer.Write($"var {local.Name} = {local.Value};");
        }
    }

    private void WriteLoop(VectorRecipe[] vectors)
    {
        bool hasLevels = _shape.Level == LevelSource.PerPixel;
        _writer.Write($"ref byte input = ref Unsafe.Add(ref source, first * {_shape.Stride});\nref byte output = ref Unsafe.Add(ref destination, first * {_shape.BytesPerPixel});");
        _writer.Write($"{(hasLevels ? "ref byte level = ref Unsafe.Add(ref levels, first);\n" : "")}nuint left = length;");
        _writer.Block("do", close: "}\nwhile (left != 0);", writeBody: () =>
        {
            HashSet<Local> loaded = [];
            if (_shape.Slots == 3)
            {
                // The look-ups are a long chain, so they all start at once.
                WriteLocals(vectors.SelectMany(vector => vector.Inputs).Where(loaded.Add).OrderBy(input => input.Stage));
                _writer.BlankLine();
            }

            int groups = (int)Arithmetic.DivideUp(vectors.Length, _set.Interleave);
            foreach (IGrouping<int, VectorRecipe> group in vectors.GroupBy(vector => Array.IndexOf(vectors, vector) * groups / vectors.Length))
            {
                WriteLocals(group.SelectMany(vector => vector.Inputs).Where(loaded.Add));
                WriteSideBySide([.. group]);
            }

            _writer.Write($"input = ref Unsafe.Add(ref input, {_block.SourceLength});\noutput = ref Unsafe.Add(ref output, {_block.OutputLength});");
            _writer.Write($"{(hasLevels ? $"level = ref Unsafe.Add(ref level, {_block.Pixels});\n" : "")}left -= {_block.Pixels};");
        });
    }

    private void WriteSideBySide(VectorRecipe[] vectors)
    {
        HashSet<string> declared = [];
        for (int step = 0; step < vectors.Max(vector => vector.Steps.Count); step++)
        {
            foreach (Local local in vectors.SelectMany(vector => vector.Steps.Skip(step).Take(1)))
            {
                _writer.Write($"{(declared.Add(local.Name) ? "var " : "")}{local.Name} = {local.Value};");
            }
        }

        foreach (VectorRecipe vector in vectors)
        {
            string name = vector.Steps[vector.Steps.Count - 1].Name;
            _writer.Write(_block.IsPaired
                ? $"Avx2.ExtractVector128({name}, 1).StoreUnsafe(ref output, {vector.Output + (_block.OutputLength / 2)});\n{name}.GetLower().StoreUnsafe(ref output, {vector.Output});"
                : $"{name}.StoreUnsafe(ref output, {vector.Output});");
        }

        _writer.BlankLine();
    }
}
