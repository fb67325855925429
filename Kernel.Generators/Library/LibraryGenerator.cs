using Apa10x.Generators.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators.Library;

/// <summary>Writes the kernels of <c>LedEncoder</c> and of the built-in clocked encoders.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LibraryGenerator : IIncrementalGenerator
{
    /// <summary>Gets the instruction sets, with the AVX-512 wrappers that have software twins for the tests.</summary>
    internal static IReadOnlyList<InstructionSet> Sets { get; } =
    [
        .. InstructionSet.All.Select(set => set == InstructionSet.Avx512 ? set with { Class = "Avx512Ops" } : set),
    ];

    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        Register(context, "OrderedKernels", OrderedKernelsEmitter.Emit);
        Register(context, "KernelCatalog", KernelCatalogEmitter.Emit);
    }

    /// <summary>Fills the class of Apa10x.Kernel that is marked with an attribute of its own name.</summary>
    private static void Register(IncrementalGeneratorInitializationContext context, string className, Func<string> emit)
    {
        IncrementalValuesProvider<bool> marked = context.SyntaxProvider.ForAttributeWithMetadataName(
            $"Apa10x.{className}Attribute",
            predicate: static (node, _) => node is ClassDeclarationSyntax,
            transform: static (_, _) => true);
        context.RegisterSourceOutput(marked, (output, _) => output.AddSource($"{className}.g.cs", emit()));
    }
}
