using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators.Parse;

/// <summary>Reads a class and its attribute into plain values.</summary>
internal static class DeclarationParser
{
    /// <summary>Leaves room in a file system's 255 bytes, should the user have the generated files saved.</summary>
    private const int MaxNameLength = 60;

    /// <summary>Gives null where the compiler itself is sure to refuse the attribute.</summary>
    public static EncoderDeclaration? Parse(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        var type = (INamedTypeSymbol)context.TargetSymbol;
        AttributeData attribute = context.Attributes[0];

        // A class comes here once for each of its attributes, and the first speaks for all.
        if (attribute != EncoderAttributes.Of(type).FirstOrDefault()
            || attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) is not AttributeSyntax syntax)
        {
            return null;
        }

        var arguments = new ArgumentReader(attribute, syntax, context.SemanticModel);
        Problem? unseenArgument = arguments.FindUnseen(cancellation);
        if (unseenArgument is null && !arguments.AreWellFormed)
        {
            return null;
        }

        TypeDeclarationSyntax[] nesting =
            [.. context.TargetNode.AncestorsAndSelf().OfType<TypeDeclarationSyntax>().Reverse()];
        var project = new ProjectChecks(context.SemanticModel, attribute.AttributeClass!, syntax);
        Problem?[] problems =
        [
            unseenArgument,
            ClassChecks.CheckAttributes(type, cancellation),
            .. nesting.Select(ClassChecks.CheckModifiers),
            project.CheckLanguageVersion(),
            project.CheckTypeNames(),
        ];
        INamespaceSymbol space = type.ContainingNamespace;
        return new EncoderDeclaration(
            new TargetType(
                Namespace: space.IsGlobalNamespace ? null : space.ToDisplayString(),
                Declarations: new(nesting.Select(Redeclare)),
                GetFileName(type),
                project.KernelAlias,
                type.IsStatic),
            IsClocked: EncoderAttributes.GetName(attribute) == EncoderAttributes.Clocked,
            Settings: new(unseenArgument is null ? arguments.Read() : []),
            syntax.GetLocation(),
            Namesakes: new(ClassChecks.FindNamesakes(type)),
            Problems: new(problems.OfType<Problem>()));
    }

    /// <summary>Repeats only what every part must say. The user's parts give the modifiers, bases and limits.</summary>
    private static string Redeclare(TypeDeclarationSyntax type)
    {
        static string Name(TypeParameterSyntax parameter) =>
            $"{parameter.VarianceKeyword.Text} {parameter.Identifier.Text}".TrimStart();

        string keyword = type is RecordDeclarationSyntax record
            ? $"record {record.ClassOrStructKeyword.Text}".TrimEnd()
            : type.Keyword.Text;
        string parameters = type.TypeParameterList is { } list
            ? $"<{string.Join(", ", list.Parameters.Select(Name))}>"
            : "";
        return $"partial {keyword} {type.Identifier.Text}{parameters}";
    }

    private static string GetFileName(ISymbol type)
    {
        // File names ignore case and cannot spell generics, so an FNV-1a hash of the full name tells classes apart.
        const uint OffsetBasis = 2166136261, Prime = 16777619;
        uint hash = type.ToDisplayString().Aggregate(OffsetBasis, (sum, letter) => unchecked((sum ^ letter) * Prime));
        return $"{string.Concat(type.Name.Where(char.IsLetterOrDigit).Take(MaxNameLength))}.{hash:X8}.g.cs";
    }
}
