using Apa10x.Generators.Classes;
using Apa10x.Generators.Parse;
using Apa10x.Generators.Plan;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators;

/// <summary>Writes the tables and SIMD paths of each class that is marked as an encoder.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class EncoderGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        RegisterEncoders(context, EncoderAttributes.OneWire);
        RegisterEncoders(context, EncoderAttributes.Clocked);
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

    /// <summary>On any other declaration, the compiler refuses the attribute itself.</summary>
    private static bool IsClass(SyntaxNode node, CancellationToken cancellation) =>
        node is ClassDeclarationSyntax or RecordDeclarationSyntax;
}
