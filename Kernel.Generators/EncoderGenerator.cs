using Apa10x.Generators.Emit;
using Apa10x.Generators.Parse;
using Apa10x.Generators.Plan;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators;

/// <summary>Writes the tables and SIMD paths of every encoder: users' classes, the built-in ones and the run-time one.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class EncoderGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<PlanResult> results = context.SyntaxProvider
            .ForAttributeWithMetadataName(DeclarationParser.AttributeName, IsClass, DeclarationParser.Parse)
            .Where(static declaration => declaration is not null)
            .WithTrackingName("Parse")
            .Select(static (declaration, _) => EncoderPlanner.Plan(declaration!))
            .WithTrackingName("Plan");

        context.RegisterSourceOutput(results.SelectMany(static (result, _) => result.Problems), static (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));

        // A spec holds no location, so an edit that only moves the class emits nothing anew.
        context.RegisterSourceOutput(
            results.Select(static (result, _) => result.Spec).Where(static spec => spec is not null).WithTrackingName("Spec"),
            static (output, spec) => output.AddSource(spec!.Target.FileName, OneWireClassEmitter.Emit(spec)));

        // These attributes are internal to Apa10x.Kernel.
        context.RegisterSourceOutput(Marked(context, "Apa10x.OrderedKernelsAttribute"), static (output, _) => output.AddSource("OrderedKernels.g.cs", OrderedKernelsEmitter.Emit()));
        context.RegisterSourceOutput(Marked(context, "Apa10x.KernelCatalogAttribute"), static (output, _) => output.AddSource("KernelCatalog.g.cs", KernelCatalogEmitter.Emit()));
    }

    private static IncrementalValuesProvider<bool> Marked(IncrementalGeneratorInitializationContext context, string attribute) =>
        context.SyntaxProvider.ForAttributeWithMetadataName(attribute, IsClass, static (_, _) => true);

    private static bool IsClass(SyntaxNode node, CancellationToken cancellation) => node is ClassDeclarationSyntax or RecordDeclarationSyntax;
}
