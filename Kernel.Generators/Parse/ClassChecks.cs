using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators.Parse;

/// <summary>Finds what in a marked class would keep a generated part from joining it.</summary>
internal static class ClassChecks
{
    public static Problem? CheckModifiers(TypeDeclarationSyntax type)
    {
        string name = type.Identifier.ValueText;
        if (type.Modifiers.Any(SyntaxKind.FileKeyword))
        {
            return new(
                Diagnostics.FileLocal,
                type.Identifier.GetLocation(),
                $"'{name}' is file-local, so generated code cannot join it. Replace 'file' with 'internal'.");
        }

        return type.Modifiers.Any(SyntaxKind.PartialKeyword) ? null : new(
            Diagnostics.NotPartial,
            type.Identifier.GetLocation(),
            $"'{name}' is not partial, so the encoder cannot be added to it. Add the 'partial' modifier.");
    }

    /// <summary>The compiler refuses the same attribute twice, but not one of each.</summary>
    public static Problem? CheckAttributes(INamedTypeSymbol type, CancellationToken cancellation)
    {
        AttributeData[] attributes = [.. EncoderAttributes.Of(type)];
        string? firstName = EncoderAttributes.GetName(attributes[0]);
        AttributeData? other = attributes.FirstOrDefault(each => EncoderAttributes.GetName(each) != firstName);
        return other?.ApplicationSyntaxReference is not { } reference ? null : new(
            Diagnostics.TwoAttributes,
            reference.GetSyntax(cancellation).GetLocation(),
            $"'{type.Name}' has both [OneWireEncoder] and [ClockedEncoder]. Give each a class of its own.");
    }

    /// <summary>Lists what has a generated member's name. The plan decides which members there are.</summary>
    public static IEnumerable<Namesake> FindNamesakes(INamedTypeSymbol type)
    {
        foreach (string name in MemberNames.All)
        {
            string cause = $"The generator adds a member '{name}' to '{type.Name}'";
            IEnumerable<ISymbol> own = [type, .. type.TypeParameters, .. type.GetMembers(name)];
            foreach (ISymbol symbol in own.Where(each => each.Name == name))
            {
                yield return Create(symbol, symbol.Locations[0], $"{cause}, but that name is taken here. Rename this.");
            }

            // Hiding an inherited member is harmless, unless it is abstract.
            foreach (ISymbol symbol in FindInherited(type, name).Where(each => each.IsAbstract && type.IsAbstract))
            {
                yield return Create(
                    symbol,
                    type.Locations[0],
                    $"{cause}, which would hide the abstract '{symbol}'. Move the attribute to a class of its own.");
            }
        }
    }

    /// <summary>Gives the members with a name in the nearest base that has any.</summary>
    private static ISymbol[] FindInherited(INamedTypeSymbol type, string name) => type.BaseType switch
    {
        null => [],
        { } parent when parent.GetMembers(name) is { IsEmpty: false } members => [.. members],
        { } parent => FindInherited(parent, name),
    };

    private static Namesake Create(ISymbol symbol, Location location, string message) => new(
        symbol.Name,
        symbol is IMethodSymbol method ? DescribeParameters(method) : null,
        new Problem(Diagnostics.MemberClash, location, message));

    /// <summary>Words a signature as the plan does for its members. Here out and in count as ref.</summary>
    private static string DescribeParameters(IMethodSymbol method)
    {
        static string Describe(IParameterSymbol parameter) =>
            parameter.RefKind == RefKind.None ? $"{parameter.Type}" : $"ref {parameter.Type}";

        string parameters = string.Join(", ", method.Parameters.Select(Describe));
        return method.IsGenericMethod ? $"<{method.Arity}>{parameters}" : parameters;
    }
}
