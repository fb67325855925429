namespace Apa10x.Generators.Emit;

/// <summary>A vector that is loaded once before a loop. It comes from the tables, since the JIT would rebuild a literal inside the loop.</summary>
internal sealed record Constant(string Name, string Value);

/// <summary>The steps that make one output vector, and the constants they need.</summary>
/// <param name="Output">Where the vector goes in the block.</param>
/// <param name="Variable">The variable that the steps work on.</param>
/// <param name="Steps">Its successive values.</param>
/// <param name="Constants">What the steps refer to.</param>
internal sealed record VectorRecipe(int Output, string Variable, IReadOnlyList<string> Steps, IReadOnlyList<Constant> Constants);
