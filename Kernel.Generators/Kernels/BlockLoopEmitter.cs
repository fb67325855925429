using Apa10x.Generators.Recipes;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes the innermost loop of a path, which follows the recipes once for each block.</summary>
/// <param name="writer">The output.</param>
/// <param name="target">The path.</param>
/// <param name="sharesInputs">See <see cref="RecipeBuilder.SharesInputs"/>.</param>
internal sealed class BlockLoopEmitter(SourceWriter writer, RecipeTarget target, bool sharesInputs)
{
    private BlockPlan Block => target.Block;

    public void Declare(IEnumerable<Local> locals)
    {
        foreach (Local local in locals)
        {
            writer.WriteWrapped($"var {local.Name} = {local.Value};");
        }
    }

    /// <summary>Writes a loop over <c>length</c> pixels from <c>first</c> on.</summary>
    public void Write(VectorRecipe[] vectors)
    {
        List<Cursor> cursors =
        [
            new("input", Start: "source", target.Shape.Stride),
            new("output", Start: "destination", target.Shape.BytesPerPixel),
        ];
        if (target.Shape.Level == LevelSource.PerPixel)
        {
            cursors.Add(new("level", Start: "levels", BytesPerPixel: 1));
        }

        foreach ((string name, string start, int bytesPerPixel) in cursors)
        {
            string offset = bytesPerPixel == 1 ? "first" : $"first * {bytesPerPixel}";
            writer.Write($"ref byte {name} = ref Unsafe.Add(ref {start}, {offset});");
        }

        writer.Write("nuint left = length;");
        writer.Block("do", close: "}\nwhile (left != 0);", writeBody: () =>
        {
            WriteBlock(vectors);
            foreach ((string name, _, int bytesPerPixel) in cursors)
            {
                writer.Write($"{name} = ref Unsafe.Add(ref {name}, {Block.Pixels * bytesPerPixel});");
            }

            writer.Write($"left -= {Block.Pixels};");
        });
    }

    private void WriteBlock(VectorRecipe[] vectors)
    {
        HashSet<Local> declared = [];
        IEnumerable<Local> GetNewInputs(IEnumerable<VectorRecipe> group) =>
            group.SelectMany(vector => vector.Inputs).Where(declared.Add);

        if (sharesInputs)
        {
            // The inputs have long dependency chains, so they are all started first.
            Declare(GetNewInputs(vectors).OrderBy(input => input.Stage));
            writer.BlankLine();
        }

        int groupCount = (int)Arithmetic.DivideUp(vectors.Length, target.Set.Interleave);
        int GetGroup(VectorRecipe vector) => Array.IndexOf(vectors, vector) * groupCount / vectors.Length;
        foreach (VectorRecipe[] group in vectors.GroupBy(GetGroup).Select(group => group.ToArray()))
        {
            Declare(GetNewInputs(group));
            WriteSideBySide(group);
            Array.ForEach(group, WriteStore);
            writer.BlankLine();
        }
    }

    private void WriteSideBySide(VectorRecipe[] vectors)
    {
        HashSet<string> declared = [];
        for (int step = 0; step < vectors.Max(vector => vector.Steps.Count); step++)
        {
            foreach (Local local in vectors.SelectMany(vector => vector.Steps.Skip(step).Take(1)))
            {
                writer.WriteWrapped($"{(declared.Add(local.Name) ? "var " : "")}{local.Name} = {local.Value};");
            }
        }
    }

    private void WriteStore(VectorRecipe vector)
    {
        if (!Block.IsPaired)
        {
            writer.Write($"{vector.Result}.StoreUnsafe(ref output, {vector.Output});");
            return;
        }

        int secondHalf = vector.Output + (Block.OutputLength / 2);
        writer.Write($"Avx2.ExtractVector128({vector.Result}, 1).StoreUnsafe(ref output, {secondHalf});");
        writer.Write($"{vector.Result}.GetLower().StoreUnsafe(ref output, {vector.Output});");
    }

    /// <summary>A reference that moves through one of the buffers.</summary>
    private sealed record Cursor(string Name, string Start, int BytesPerPixel);
}
