namespace Apa10x.Generators.Emit;

/// <summary>Writes one SIMD path: the loops around the recipes of <see cref="RecipeBuilder"/>.</summary>
internal sealed class VectorEmitter
{
    /// <summary>A kernel of several passes makes them over this much output at a time, which stays in the L1 cache.</summary>
    private const int RunLength = 4096;

    /// <summary>Aligning costs one more block, which pays from about this many.</summary>
    private const int MinBlocksToAlign = 6;

    private readonly SourceWriter _writer;
    private readonly KernelShape _shape;
    private readonly InstructionSet _set;
    private readonly BlockPlan _block;
    private readonly RecipeBuilder _recipes;

    public VectorEmitter(SourceWriter writer, KernelShape shape, InstructionSet set, KernelTables layout)
    {
        (_writer, _shape, _set) = (writer, shape, set);
        _block = new BlockPlan(shape, set.VectorSize);
        _recipes = new RecipeBuilder(shape, set, _block, layout);
    }

    public void Emit()
    {
        VectorRecipe[] vectors = [.. Enumerable.Range(0, _block.Vectors.Count).Select(_recipes.Build)];
        string source = $"source, first * {_shape.Stride}";
        string destination = $"destination, first * {_shape.BytesPerPixel}";
        List<VectorRecipe[]> passes = _shape.Slots == 3 ? [vectors] : SplitByRegisters(vectors);
        if (_shape.Slots == 3)
        {
            string scratch = $"destination, (first * {_shape.BytesPerPixel}) + (length * {_shape.BytesPerPixel - _shape.Stride})";
            WriteRuns(isLimited: true, () =>
            {
                _writer.Write("// Move each bit to the position of its data slot. The result waits at the end of this run's output,\n// where the second pass reads each byte before it overwrites it.");
                WritePass([.. _recipes.BuildSlotMoves()], source, scratch, _block.SourceLength);
                _writer.Write(_recipes.Explanation);
                WritePass(vectors, scratch, destination, _block.OutputLength);
            });
        }
        else if (passes.Count > 1)
        {
            WriteRuns(isLimited: true, () =>
            {
                _writer.Write(_recipes.Explanation + "\n// Each pass writes those vectors of a block whose constants fit in the registers together.");
                passes.ForEach(pass => WritePass(pass, source, destination, _block.OutputLength));
            });
        }
        else
        {
            WriteConstants(vectors);
            _writer.BlankLine();
            WriteRuns(isLimited: false, () =>
            {
                _writer.Write(_recipes.Explanation);
                WriteLoop(vectors, source, destination, _block.OutputLength);
            });
        }

        _writer.Write($"return SimdPath.{_set.Name};");
    }

    private static Constant[] ConstantsOf(IEnumerable<VectorRecipe> vectors) => [.. vectors.SelectMany(vector => vector.Constants).Distinct()];

    /// <summary>Keeps the vectors of one phase together, since they share all constants but their shuffles.</summary>
    private List<VectorRecipe[]> SplitByRegisters(VectorRecipe[] vectors)
    {
        int phases = _shape.GetPhaseCount(_set.VectorSize);
        List<VectorRecipe[]> passes = [];
        foreach (IGrouping<int, VectorRecipe> phase in vectors.GroupBy(vector => vector.Output / _set.VectorSize % phases))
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
            nuint skip = count < {MinBlocksToAlign * pixels} ? 0 : {PixelsToAlignment()};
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

    /// <summary>Solves address + pixels × bytesPerPixel ≡ 0 modulo the vector size, as nearly as the address allows.</summary>
    private string PixelsToAlignment()
    {
        int common = Arithmetic.Gcd(_shape.BytesPerPixel, _set.VectorSize);
        int period = _set.VectorSize / common;
        int factor = Enumerable.Range(0, period).First(candidate => ((candidate * _shape.BytesPerPixel / common) + 1) % period == 0);
        string address = "(nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref destination)";
        return $"({address}{(common == 1 ? "" : $" / {common}")} * {factor}) & {period - 1}";
    }

    private void WritePass(VectorRecipe[] vectors, string input, string output, int outputStep) => _writer.Block("", () =>
    {
        WriteConstants(vectors);
        WriteLoop(vectors, input, output, outputStep);
    });

    private void WriteConstants(VectorRecipe[] vectors)
    {
        foreach (Constant constant in ConstantsOf(vectors))
        {
            _writer.Write($"var {constant.Name} = {constant.Value};");
        }
    }

    private void WriteLoop(VectorRecipe[] vectors, string input, string output, int outputStep)
    {
        bool hasLevels = _shape.Level == LevelSource.PerPixel;
        _writer.Write($"ref byte input = ref Unsafe.Add(ref {input});\nref byte output = ref Unsafe.Add(ref {output});");
        _writer.Write($"{(hasLevels ? "ref byte level = ref Unsafe.Add(ref levels, first);\n" : "")}nuint left = length;");
        _writer.Block("do", close: "}\nwhile (left != 0);", writeBody: () =>
        {
            int groups = (int)Arithmetic.DivideUp(vectors.Length, _set.Interleave);
            foreach (IGrouping<int, VectorRecipe> group in vectors.GroupBy(vector => Array.IndexOf(vectors, vector) * groups / vectors.Length))
            {
                WriteSideBySide([.. group]);
            }

            _writer.Write($"input = ref Unsafe.Add(ref input, {_block.SourceLength});\noutput = ref Unsafe.Add(ref output, {outputStep});");
            _writer.Write($"{(hasLevels ? $"level = ref Unsafe.Add(ref level, {_block.Pixels});\n" : "")}left -= {_block.Pixels};");
        });
    }

    private void WriteSideBySide(VectorRecipe[] vectors)
    {
        for (int step = 0; step < vectors.Max(vector => vector.Steps.Count); step++)
        {
            foreach (VectorRecipe vector in vectors.Where(vector => step < vector.Steps.Count))
            {
                _writer.Write($"{(step == 0 ? "var " : "")}{vector.Variable} = {vector.Steps[step]};");
            }
        }

        foreach (VectorRecipe vector in vectors)
        {
            _writer.Write($"{vector.Variable}.StoreUnsafe(ref output, {vector.Output});");
        }

        _writer.BlankLine();
    }
}
