using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators.Library;

/// <summary>Writes the kernels of Apa10x.Kernel itself. Its attribute is internal, so it runs nowhere else.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class LibraryGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<bool> marked = context.SyntaxProvider.ForAttributeWithMetadataName(
            "Apa10x.KernelCatalogAttribute",
            predicate: static (node, _) => node is ClassDeclarationSyntax,
            transform: static (_, _) => true);
        context.RegisterSourceOutput(marked, static (output, _) =>
        {
            output.AddSource("KernelCatalog.g.cs", KernelCatalogEmitter.EmitRunTime());
            output.AddSource("KernelCatalog.BuiltIn.g.cs", KernelCatalogEmitter.EmitBuiltIn());
        });
    }
}
