using Apa10x.Generators.Emit;
using Apa10x.Generators.Parse;
using Apa10x.Generators.Plan;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators;

/// <summary>Writes the tables and SIMD paths of users' encoders, the built-in ones and the run-time one.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class EncoderGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        RegisterEncoders(context, EncoderAttributes.OneWire);
        RegisterEncoders(context, EncoderAttributes.Clocked);

        // These attributes are internal to Apa10x.Kernel.
        RegisterKernels(context, "OrderedKernels", OrderedKernelsEmitter.Emit);
        RegisterKernels(context, "KernelCatalog", KernelCatalogEmitter.Emit);
    }

    private static void RegisterEncoders(IncrementalGeneratorInitializationContext context, string attribute)
    {
        IncrementalValuesProvider<PlanResult> results = context.SyntaxProvider
            .ForAttributeWithMetadataName(attribute, IsClass, DeclarationParser.Parse)
            .Where(static declaration => declaration is not null)
            .WithTrackingName("Parse")
            .Select(static (declaration, _) => EncoderPlanner.Plan(declaration!))
            .WithTrackingName("Plan");

        context.RegisterSourceOutput(
            results.SelectMany(static (result, _) => result.Problems),
            static (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));

        // A spec holds no location, so an edit that only moves the class emits nothing anew.
        IncrementalValuesProvider<EncoderSpec?> specs = results
            .Select(static (result, _) => result.Spec)
            .Where(static spec => spec is not null)
            .WithTrackingName("Spec");
        context.RegisterSourceOutput(
            specs, static (output, spec) => output.AddSource(spec!.Target.FileName, EncoderClassEmitter.Emit(spec)));
    }

    /// <summary>Fills the class of Apa10x.Kernel that is marked with an attribute of its own name.</summary>
    private static void RegisterKernels(
        IncrementalGeneratorInitializationContext context, string className, Func<string> emit)
    {
        IncrementalValuesProvider<bool> marked = context.SyntaxProvider
            .ForAttributeWithMetadataName($"Apa10x.{className}Attribute", IsClass, static (_, _) => true);
        context.RegisterSourceOutput(marked, (output, _) => output.AddSource($"{className}.g.cs", emit()));
    }

    /// <summary>On any other declaration, the compiler refuses the attribute itself.</summary>
    private static bool IsClass(SyntaxNode node, CancellationToken cancellation) =>
        node is ClassDeclarationSyntax or RecordDeclarationSyntax;
}
