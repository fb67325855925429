using System.Collections.Immutable;
using Apa10x.Generators.Parse;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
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
            || type.MemberNames.Contains(MemberNames.TryEncode))
        {
            return;
        }

        // Otherwise the generator has seen the class, and has said why it is empty.
        const string Unseen = "and was not filled, since one source generator cannot see what another writes.";
        string? message = context.IsGeneratedCode || IsGenerated(attribute.SyntaxTree)
            ? $"is marked in generated code {Unseen} Put the attribute on a part of the class in a file of your own."
            : NeedsGeneratedUsing(context, attribute)
            ? $"is marked through a generated global using {Unseen} Add 'using Apa10x;' to its file."
            : null;
        if (message is not null)
        {
            var location = Location.Create(attribute.SyntaxTree, attribute.Span);
            var problem = new Problem(Diagnostics.UnseenClass, location, $"'{type.Name}' {message}");
            context.ReportDiagnostic(problem.ToDiagnostic());
        }
    }

    private static bool IsGenerated(SyntaxTree tree) => tree.FilePath.EndsWith(".g.cs", StringComparison.Ordinal);

    /// <summary>Tells whether only generators import our namespace. MSBuild's usings come before them.</summary>
    private static bool NeedsGeneratedUsing(SymbolAnalysisContext context, SyntaxReference attribute)
    {
        bool IsImport(UsingDirectiveSyntax directive) =>
            directive is { Alias: null, Name: { } name } && name.ToString() is "Apa10x" or "global::Apa10x";
        bool IsGlobal(UsingDirectiveSyntax directive) => directive.GlobalKeyword.IsKind(SyntaxKind.GlobalKeyword);
        bool Imports(SyntaxTree tree) => tree.GetCompilationUnitRoot(context.CancellationToken).Usings.Any(directive =>
            IsImport(directive) && (tree == attribute.SyntaxTree || IsGlobal(directive)));
        bool IsUnseen(SyntaxTree tree) =>
            IsGenerated(tree) && !tree.FilePath.EndsWith(".GlobalUsings.g.cs", StringComparison.Ordinal);

        SyntaxTree[] importers = [.. context.Compilation.SyntaxTrees.Where(Imports)];
        return importers.Length > 0 && importers.All(IsUnseen);
    }
}
