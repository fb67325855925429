using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators.Parse;

/// <summary>Reads an attribute's arguments, as they stand before any generator has run.</summary>
internal sealed class ArgumentReader(AttributeData attribute, AttributeSyntax syntax, SemanticModel model)
{
    private readonly IEnumerable<AttributeArgumentSyntax> _arguments = syntax.ArgumentList?.Arguments ?? [];

    /// <summary>Gets whether there is a chip, and every argument has a value of its property's type.</summary>
    public bool AreWellFormed =>
        attribute.ConstructorArguments.Length == 1
        && attribute.ConstructorArguments[0] is { Kind: TypedConstantKind.Enum, Value: not null }
        && attribute.NamedArguments.All(
            argument => argument.Value.Kind is TypedConstantKind.Primitive or TypedConstantKind.Enum);

    public IEnumerable<Setting> Read() =>
    [
        new("Chip", attribute.ConstructorArguments[0].Value, Locate(property: null)),
        .. attribute.NamedArguments.Select(each => new Setting(each.Key, each.Value.Value, Locate(each.Key))),
    ];

    /// <summary>
    /// Finds an argument that has no value now, but may have one once all generators have run. The compiler would then
    /// have no complaint, and the class would be empty.
    /// </summary>
    public Problem? FindUnseen(CancellationToken cancellation)
    {
        bool IsUnseen(AttributeArgumentSyntax argument) =>
            !argument.ContainsDiagnostics
            && !model.GetConstantValue(argument.Expression, cancellation).HasValue
            && argument.Expression.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().Any()
            && !IsMemberOfCompiledType(argument.Expression, cancellation);

        return _arguments.FirstOrDefault(IsUnseen) is not { } unseen ? null : new(
            Diagnostics.UnseenArgument,
            unseen.GetLocation(),
            $"The generator cannot see a constant value for '{unseen.Expression}'. It sees nothing that a source "
            + "generator writes, such as another encoder's ClockHz. Give the value itself, or a const of your own.");
    }

    /// <summary>No generator can add to another assembly's type, so a slip such as Chip.Nope stays an error.</summary>
    private bool IsMemberOfCompiledType(ExpressionSyntax expression, CancellationToken cancellation) =>
        expression is MemberAccessExpressionSyntax access
        && model.GetSymbolInfo(access.Expression, cancellation).Symbol is INamedTypeSymbol owner
        && owner.DeclaringSyntaxReferences.IsEmpty;

    private Location Locate(string? property)
    {
        SyntaxNode? argument = _arguments.FirstOrDefault(
            each => each.NameEquals?.Name.Identifier.ValueText == property);
        return (argument ?? syntax).GetLocation();
    }
}
