using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators.Lanes;

/// <summary>Writes the kernels that turn parallel lanes into bit planes, for each instruction set.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LaneGenerator : IIncrementalGenerator
{
    /// <summary>It is internal to Apa10x.Kernel, so nothing is written into a user's project.</summary>
    private const string AttributeName = "Apa10x.LaneKernelsAttribute";

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<bool> marked = context.SyntaxProvider.ForAttributeWithMetadataName(
            AttributeName,
            predicate: static (node, _) => node is ClassDeclarationSyntax,
            transform: static (_, _) => true);

        context.RegisterSourceOutput(
            marked,
            static (output, _) => output.AddSource("LaneKernels.g.cs", LaneKernelsEmitter.Emit()));
    }
}
