using Apa10x.Generators.Recipes;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes a path that works in whole blocks of pixels: its constants, passes, head and tail.</summary>
internal sealed class BlockPathEmitter : IPathEmitter
{
    /// <summary>A kernel of several passes writes this much output at a time, so that it stays in L1.</summary>
    private const int RunLength = 6144;

    /// <summary>Aligning costs one more block. With fewer blocks than this, narrow vectors are faster.</summary>
    private const int MinWideBlocks = 6;

    /// <summary>The same for 512-bit vectors, whose blocks are longer.</summary>
    private const int MinAvx512Blocks = 2;

    /// <summary>Seven slots have the most passes to set up. With fewer blocks, the scalar path is faster.</summary>
    private const int MinSevenSlotBlocks = 6;

    /// <summary>128-bit stores cross a cache line less often, so aligning pays only in longer frames.</summary>
    private const int MinNarrowBlocksToAlign = 16;

    private readonly SourceWriter _writer;
    private readonly KernelShape _shape;
    private readonly BlockPlan _block;
    private readonly RecipeBuilder _recipes;
    private readonly BlockLoopEmitter _loop;

    public BlockPathEmitter(SourceWriter writer, KernelShape shape, InstructionSet set, KernelTables layout)
    {
        _writer = writer;
        _shape = shape;
        Set = set;
        _block = new BlockPlan(shape, set.Size);
        var target = new RecipeTarget(shape, set, _block, layout);
        _recipes = RecipeBuilder.Create(target);
        _loop = new BlockLoopEmitter(writer, target, _recipes.SharesInputs);
    }

    public InstructionSet Set { get; }

    public int MinPixels => _block.Pixels * (Set.Size, _shape.Slots) switch
    {
        (VectorSize.Bits512, _) => MinAvx512Blocks,
        (VectorSize.Bits256, _) => MinWideBlocks,
        (_, 7) => MinSevenSlotBlocks,
        _ => 1,
    };

    public void WriteBody()
    {
        VectorRecipe[] vectors = _recipes.Build(shufflesInMemory: false);
        List<VectorRecipe[]> passes = _recipes.SharesInputs ? [vectors] : SplitByRegisters(vectors);
        if (passes.Count > 1)
        {
            WriteSeveralPasses(passes);
        }
        else
        {
            WriteOnePass(FitsInRegisters(vectors) ? vectors : _recipes.Build(shufflesInMemory: true));
        }

        _writer.Write($"return SimdPath.{Set.Name};");
    }

    public void WriteHelpers()
    {
        if (Set.Size != VectorSize.Bits256)
        {
            return;
        }

        LoadKind[] kinds = [.. _block.Vectors.SelectMany(gathers => gathers).Select(gather => gather.Load.Kind)];
        if (kinds.Contains(LoadKind.TwoLanes) || _block.IsPaired)
        {
            Avx2Loads.WriteLoadLanes(_writer);
        }

        if (kinds.Contains(LoadKind.Broadcast) || _shape.Level == LevelSource.PerPixel)
        {
            Avx2Loads.WriteBroadcast(_writer);
        }
    }

    private static Local[] GetConstants(IEnumerable<VectorRecipe> vectors) =>
        [.. vectors.SelectMany(vector => vector.Constants).Distinct()];

    private bool FitsInRegisters(IEnumerable<VectorRecipe> vectors) =>
        GetConstants(vectors).Length <= Set.ConstantRegisters;

    /// <summary>Keeps the vectors of one phase together, since they share all constants but their shuffles.</summary>
    private List<VectorRecipe[]> SplitByRegisters(VectorRecipe[] vectors)
    {
        int phaseCount = _shape.GetPhaseCount(Set.Size);
        List<VectorRecipe[]> passes = [];
        VectorRecipe[] pass = [];
        foreach (IEnumerable<VectorRecipe> phase in vectors.GroupBy(vector => vector.Output / Set.Size % phaseCount))
        {
            if (pass.Length > 0 && !FitsInRegisters(pass.Concat(phase)))
            {
                passes.Add(pass);
                pass = [];
            }

            pass = [.. pass.Concat(phase).OrderBy(vector => vector.Output)];
        }

        passes.Add(pass);
        return passes;
    }

    private void WriteOnePass(VectorRecipe[] vectors)
    {
        _loop.Declare(GetConstants(vectors));
        _writer.BlankLine();
        WriteRuns(maxPixels: null, () =>
        {
            _writer.Write(_recipes.Explanation);
            _loop.Write(vectors);
        });
    }

    private void WriteSeveralPasses(List<VectorRecipe[]> passes) =>
        WriteRuns(maxPixels: Math.Max(1, RunLength / _block.OutputLength) * _block.Pixels, () =>
        {
            _writer.Write(_recipes.Explanation);
            _writer.Write("// Each pass writes those vectors of a block whose constants fit in the registers.");
            foreach (VectorRecipe[] pass in passes)
            {
                _writer.Block("", () =>
                {
                    _loop.Declare(GetConstants(pass));
                    _loop.Write(pass);
                });
            }
        });

    /// <summary>Writes the loop that cuts a frame into runs of whole blocks.</summary>
    private void WriteRuns(int? maxPixels, Action writePasses)
    {
        int pixels = _block.Pixels;
        string skip = _block.StoreSize > VectorSize.Bits128
            ? GetPixelsToAlignment()
            : $"count < {MinNarrowBlocksToAlign * pixels} ? 0 : {GetPixelsToAlignment()}";
        _writer.Write($"""
            // A store across two cache lines costs two, so after its first block a long frame aligns them.
            nuint address = (nuint)Unsafe.ByteOffset(ref Unsafe.NullRef<byte>(), ref destination);
            nuint skip = {skip};
            nuint first = 0;
            """);
        _writer.Block("do", close: "}\nwhile (first < count);", writeBody: () =>
        {
            string wholeBlocks = $"(count - first) & ~(nuint){pixels - 1}";
            string length = maxPixels is null ? wholeBlocks : $"Math.Min({wholeBlocks}, {maxPixels})";
            _writer.Write($"nuint length = {length};");
            _writer.Block("if (length == 0 || skip != 0)", () => _writer.Write($"""
                // One block that overlaps its neighbour is cheaper than a scalar head or tail.
                first = Math.Min(first, count - {pixels});
                length = {pixels};
                """));
            writePasses();
            _writer.Write("first += skip == 0 ? length : skip;\nskip = 0;");
        });
    }

    /// <summary>Solves address + pixels × bytesPerPixel ≡ 0 modulo a store, as nearly as the address allows.</summary>
    private string GetPixelsToAlignment()
    {
        int common = Arithmetic.Gcd(_shape.BytesPerPixel, _block.StoreSize);
        int period = _block.StoreSize / common;
        int step = _shape.BytesPerPixel / common;
        int negativeInverse = Enumerable.Range(0, period).First(factor => ((factor * step) + 1) % period == 0);
        string units = common == 1 ? "address" : $"address / {common}";
        return $"({units} * {negativeInverse}) & {period - 1}";
    }
}
