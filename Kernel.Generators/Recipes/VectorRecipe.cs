using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Recipes;

/// <summary>A vector variable and a value for it.</summary>
/// <param name="Name">Its variable.</param>
/// <param name="Value">Its expression.</param>
/// <param name="Stage">The length of its dependency chain. Locals are declared stage by stage.</param>
internal sealed record Local(string Name, string Value, int Stage = 0);

/// <summary>The steps that make one output vector, and what they refer to.</summary>
/// <param name="Output">Where the vector goes in the block.</param>
/// <param name="Steps">Its assignments in order. The last one gives the vector.</param>
/// <param name="Inputs">What is loaded or worked out once in each block.</param>
/// <param name="Constants">
/// What is loaded once before the loop. They come from the tables, since the JIT would rebuild a literal inside it.
/// </param>
internal sealed record VectorRecipe(
    int Output,
    IReadOnlyList<Local> Steps,
    IReadOnlyList<Local> Inputs,
    IReadOnlyList<Local> Constants)
{
    public string Result => Steps[Steps.Count - 1].Name;
}

/// <summary>What the recipes of one path are written for.</summary>
/// <param name="Shape">The kernel.</param>
/// <param name="Set">The path.</param>
/// <param name="Block">Its block.</param>
/// <param name="Layout">The kernel's tables.</param>
internal sealed record RecipeTarget(KernelShape Shape, InstructionSet Set, BlockPlan Block, KernelTables Layout);
