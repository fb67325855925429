using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators.Parse;

/// <summary>Reads a class and its attribute into plain values.</summary>
internal static class DeclarationParser
{
    public const string AttributeName = "Apa10x.OneWireEncoderAttribute";

    /// <summary>Gives null where the compiler already reports the attribute as wrong.</summary>
    public static EncoderDeclaration? Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        AttributeData attribute = context.Attributes[0];
        AttributeData? first = context.TargetSymbol.GetAttributes().FirstOrDefault(other => other.AttributeClass?.ToDisplayString() == AttributeName);
        if (attribute != first
            || attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) is not AttributeSyntax { ArgumentList.Arguments: var arguments } syntax
            || attribute.ConstructorArguments.Length != 1
            || attribute.ConstructorArguments[0] is not { Kind: TypedConstantKind.Enum } chip
            || attribute.NamedArguments.Any(argument => argument.Value.Kind is TypedConstantKind.Error or TypedConstantKind.Array))
        {
            return null;
        }

        Location Locate(string? name) => (arguments.FirstOrDefault(argument => argument.NameEquals?.Name.Identifier.ValueText == name) ?? (SyntaxNode)syntax).GetLocation();

        TypeDeclarationSyntax[] types = [.. context.TargetNode.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Reverse()];
        INamespaceSymbol space = context.TargetSymbol.ContainingNamespace;
        return new EncoderDeclaration(
            new TargetType(space.IsGlobalNamespace ? null : space.ToDisplayString(), new(types.Select(Redeclare)), GetFileName(context.TargetSymbol)),
            new([new Setting("Chip", chip.Value, Locate(null)), .. attribute.NamedArguments.Select(argument => new Setting(argument.Key, argument.Value.Value, Locate(argument.Key)))]),
            syntax.GetLocation(),
            new(types.Select(Check).OfType<Problem>()));
    }

    private static Problem? Check(TypeDeclarationSyntax type)
    {
        string name = type.Identifier.ValueText;
        if (type.Modifiers.Any(SyntaxKind.FileKeyword))
        {
            return new(Diagnostics.FileLocal, type.Identifier.GetLocation(), $"'{name}' is file-local, so generated code cannot join it. Replace 'file' with 'internal'.");
        }

        return type.Modifiers.Any(SyntaxKind.PartialKeyword)
            ? null
            : new(Diagnostics.NotPartial, type.Identifier.GetLocation(), $"'{name}' is not partial, so the encoder cannot be added to it. Add the 'partial' modifier.");
    }

    private static string Redeclare(TypeDeclarationSyntax type)
    {
        string keyword = type is RecordDeclarationSyntax record ? $"record {record.ClassOrStructKeyword.Text}".TrimEnd() : type.Keyword.Text;
        string parameters = type.TypeParameterList is { } list ? $"<{string.Join(", ", list.Parameters.Select(parameter => parameter.Identifier.Text))}>" : "";
        return $"partial {keyword} {type.Identifier.Text}{parameters}";
    }

    private static string GetFileName(ISymbol type)
    {
        // File names ignore case and cannot spell generics, so an FNV-1a hash of the full name tells classes apart.
        uint hash = type.ToDisplayString().Aggregate(2166136261, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return $"{new string([.. type.Name.Where(char.IsLetterOrDigit)])}.{hash:X8}.g.cs";
    }
}
