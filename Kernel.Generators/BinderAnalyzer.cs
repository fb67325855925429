using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;

namespace Apa10x.Generators;

/// <summary>
/// Reports <c>LedOptions</c> or <c>PowerLimit</c> going through the generated configuration binder, which PublishAot
/// and PublishTrimmed turn on. That binder skips init-only properties without a word, so a power limit would be lost.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class BinderAnalyzer : DiagnosticAnalyzer
{
    private const string GeneratedBinder = "Microsoft.Extensions.Configuration.Binder.SourceGeneration";

    /// <summary>A generic type can have properties of ever new types, so the search needs an end.</summary>
    private const int MaxTypes = 1000;

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Diagnostics.LostInBinder);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterOperationAction(Analyze, OperationKind.Invocation);
    }

    private static void Analyze(OperationAnalysisContext context)
    {
        var call = (IInvocationOperation)context.Operation;
        if (call.TargetMethod.ContainingNamespace.ContainingNamespace is not { Name: "Extensions" }
            || call.Syntax is not InvocationExpressionSyntax syntax)
        {
            return;
        }

        IMethodSymbol? interceptor = call.SemanticModel.GetInterceptorMethod(syntax, context.CancellationToken);
        if (interceptor?.ContainingNamespace.ToDisplayString() == GeneratedBinder && FindLost(call) is { } lost)
        {
            string message = $"The generated configuration binder cannot set the properties of '{lost.Name}', so its "
                + "settings are lost, and with them a power limit. Bind LedSettings of the package Apa10x.Controller.";
            context.ReportDiagnostic(Diagnostic.Create(Diagnostics.LostInBinder, syntax.GetLocation(), message));
        }
    }

    /// <summary>Searches the type that a call binds, and all that it holds.</summary>
    private static ITypeSymbol? FindLost(IInvocationOperation call)
    {
        var seen = new HashSet<ITypeSymbol>(SymbolEqualityComparer.Default);
        var open = new Queue<ITypeSymbol>(call.TargetMethod.TypeArguments.Concat(ListArgumentTypes(call)));
        while (open.Count > 0 && seen.Count < MaxTypes)
        {
            ITypeSymbol type = open.Dequeue();
            if (type is { Name: "LedOptions" or "PowerLimit", ContainingAssembly.Name: "Apa10x.Kernel" })
            {
                return type;
            }

            foreach (ITypeSymbol held in seen.Add(type) ? ListHeldTypes(type) : [])
            {
                open.Enqueue(held);
            }
        }

        return null;
    }

    /// <summary>Gives the types behind Get(typeof(T)) and Bind(instance).</summary>
    private static IEnumerable<ITypeSymbol> ListArgumentTypes(IInvocationOperation call) => call.Arguments
        .Select(argument => argument.Value switch
        {
            ITypeOfOperation named => named.TypeOperand,
            IConversionOperation { Type.SpecialType: SpecialType.System_Object } boxed => boxed.Operand.Type,
            _ => null,
        })
        .OfType<ITypeSymbol>();

    private static ImmutableArray<ITypeSymbol> ListHeldTypes(ITypeSymbol type) => type switch
    {
        IArrayTypeSymbol array => [array.ElementType],
        INamedTypeSymbol { BaseType: { } parent } named =>
            [parent, .. named.TypeArguments, .. ListPropertyTypes(named)],
        INamedTypeSymbol anInterface => anInterface.TypeArguments,
        _ => [],
    };

    private static IEnumerable<ITypeSymbol> ListPropertyTypes(INamedTypeSymbol type) =>
        from property in type.GetMembers().OfType<IPropertySymbol>()
        where property is { IsStatic: false, DeclaredAccessibility: Accessibility.Public }
        select property.Type;
}
