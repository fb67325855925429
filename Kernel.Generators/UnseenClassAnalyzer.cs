using System.Collections.Immutable;
using Apa10x.Generators.Parse;
using Apa10x.Generators.Plan;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Apa10x.Generators;

/// <summary>Reports a class that another generator marked. Only an analyzer sees every generator's output.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class UnseenClassAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Diagnostics.UnseenClass);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(
            GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.RegisterSymbolAction(Analyze, SymbolKind.NamedType);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var type = (INamedTypeSymbol)context.Symbol;
        if (EncoderAttributes.Of(type).FirstOrDefault()?.ApplicationSyntaxReference is not { } attribute
            || type.MemberNames.Contains(EncoderMember.TryEncode))
        {
            return;
        }

        // In a file that the user wrote, the generator has seen the class, and has said why it is empty.
        if (context.IsGeneratedCode || attribute.SyntaxTree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal))
        {
            var problem = new Problem(
                Diagnostics.UnseenClass,
                Location.Create(attribute.SyntaxTree, attribute.Span),
                $"'{type.Name}' is marked in generated code and was not filled, since one source generator cannot "
                + "see what another writes. Put the attribute on a part of the class in a file of your own.");
            context.ReportDiagnostic(problem.ToDiagnostic());
        }
    }
}
