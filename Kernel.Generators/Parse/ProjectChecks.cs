using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Generators.Parse;

/// <summary>Finds what in the user's project would keep the generated code from compiling as it is meant.</summary>
internal sealed class ProjectChecks
{
    private const LanguageVersion MinVersion = LanguageVersion.CSharp12;
    private const string KernelNamespace = "Apa10x";
    private const string GeneratedNamespace = "Apa10x.Generated";

    /// <summary>Keywords that turn into plain names wherever a type has them.</summary>
    private static readonly string[] s_weakKeywords = ["var", "nint", "nuint"];

    /// <summary>What the kernels take from the framework, by the namespaces that they import.</summary>
    private static readonly Dictionary<string, string[]> s_frameworkTypes = new()
    {
        ["System"] = ["BitConverter", "Math", "ReadOnlySpan", "Span"],
        ["System.Buffers.Binary"] = ["BinaryPrimitives"],
        ["System.Diagnostics"] = ["Debug"],
        ["System.Numerics"] = ["BitOperations"],
        ["System.Runtime.CompilerServices"] = ["MethodImplAttribute", "MethodImplOptions", "Unsafe"],
        ["System.Runtime.InteropServices"] = ["MemoryMarshal"],
        ["System.Runtime.Intrinsics"] = ["Vector128", "Vector256", "Vector512"],
        ["System.Runtime.Intrinsics.Arm"] = ["AdvSimd"],
        ["System.Runtime.Intrinsics.X86"] = ["Avx2", "Avx512Vbmi", "Ssse3"],
    };

    private static readonly string[] s_kernelTypes = ["EncoderSupport", "Rgb", "Rgb48", "Rgbw", "Rgbwc"];

    private readonly SemanticModel _model;
    private readonly AttributeSyntax _attribute;
    private readonly INamespaceSymbol? _kernel;

    public ProjectChecks(SemanticModel model, INamedTypeSymbol attributeClass, AttributeSyntax attribute)
    {
        (_model, _attribute) = (model, attribute);
        _kernel = FindNamespace(KernelNamespace);
        if (!FindTypes(attributeClass.Name, [_kernel]).Contains(attributeClass, SymbolEqualityComparer.Default))
        {
            _kernel = attributeClass.ContainingNamespace;
            KernelAlias = FindAlias(attributeClass.ContainingAssembly);
        }
    }

    public static IEnumerable<string> ImportedNamespaces => s_frameworkTypes.Keys;

    public static IEnumerable<string> UsedTypes => FrameworkTypes.Concat(s_kernelTypes);

    /// <summary>Gets the extern alias of Apa10x.Kernel, if the global namespace does not hold its types.</summary>
    public string? KernelAlias { get; }

    private static IEnumerable<string> FrameworkTypes => s_frameworkTypes.Values.SelectMany(names => names);

    private Compilation Compilation => _model.Compilation;

    public Problem? CheckLanguageVersion()
    {
        LanguageVersion version = ((CSharpCompilation)Compilation).LanguageVersion;
        return version >= MinVersion ? null : new(
            Diagnostics.OldLanguage,
            _attribute.GetLocation(),
            $"The generated encoder needs C# 12 or later, but this project uses C# {version.ToDisplayString()}. "
            + "Set <LangVersion> to 12 or later, or leave it out.");
    }

    /// <summary>
    /// The kernels import their types inside their own namespace, which beats the user's types, usings and aliases.
    /// What remains is a type in one of those very namespaces, or one that is named like a keyword.
    /// </summary>
    public Problem? CheckTypeNames()
    {
        INamespaceSymbol?[] imported = [.. ImportedNamespaces.Append(GeneratedNamespace).Select(FindNamespace)];
        IEnumerable<ISymbol?> rivals =
        [
            Compilation.Assembly.GetTypeByMetadataName(KernelNamespace),
            Compilation.Assembly.GetTypeByMetadataName(GeneratedNamespace),
            .. s_weakKeywords.Select(FindOuterType),

            // An attribute is looked up with and without its suffix, each time all the way out.
            FindOuterType("MethodImpl") is ITypeSymbol outer && IsAttribute(outer) ? outer : null,
            .. FrameworkTypes.Select(name => FindRival(name, imported)),
            .. s_kernelTypes.Select(name => FindRival(name, [.. imported, _kernel])),
        ];
        if (rivals.OfType<ISymbol>().FirstOrDefault() is not { } rival)
        {
            return null;
        }

        Location? source = rival.Locations.FirstOrDefault(
            location => location.SourceTree is { } file && Compilation.ContainsSyntaxTree(file));
        string cure = source is null
            ? $"Reference {rival.ContainingAssembly?.Name} through an extern alias."
            : "Rename it, or move it to a namespace of your own.";
        return new(
            Diagnostics.TypeClash,
            source ?? _attribute.GetLocation(),
            $"'{rival}' hides the '{rival.Name}' that the generated encoder needs. {cure}");
    }

    private static bool IsAttribute(ITypeSymbol type) =>
        type.BaseType is { } parent && (parent.ToDisplayString() == "System.Attribute" || IsAttribute(parent));

    /// <summary>Finds a type or an alias in the scopes around the kernels' namespace.</summary>
    private ISymbol? FindOuterType(string name)
    {
        int outsideNamespaces = _attribute.Ancestors().OfType<MemberDeclarationSyntax>().Last().SpanStart;
        IEnumerable<ISymbol> found =
        [
            .. _model.LookupNamespacesAndTypes(outsideNamespaces, name: name),
            .. FindTypes(name, [FindNamespace(KernelNamespace), FindNamespace(GeneratedNamespace)]),
        ];
        return found.FirstOrDefault(
            symbol => symbol is IAliasSymbol or INamedTypeSymbol { Arity: 0, IsFileLocal: false });
    }

    /// <summary>Where two types have one name, gives the one that is neither the framework's nor ours.</summary>
    private ISymbol? FindRival(string name, INamespaceSymbol?[] scopes)
    {
        bool IsOurs(ISymbol symbol) => symbol.ContainingAssembly?.Name is { } assembly
            && (assembly == "Apa10x.Kernel" || assembly.StartsWith("System.", StringComparison.Ordinal));

        return FindTypes(name, scopes)
            .GroupBy(symbol => symbol.MetadataName)
            .FirstOrDefault(namesakes => namesakes.Count() > 1)
            ?.OrderBy(IsOurs)
            .First();
    }

    private IEnumerable<ISymbol> FindTypes(string name, INamespaceSymbol?[] scopes) => scopes
        .SelectMany(scope => scope?.GetTypeMembers(name) ?? [])
        .Where(type => !type.IsFileLocal && Compilation.IsSymbolAccessibleWithin(type, Compilation.Assembly));

    /// <summary>Finds a namespace as <c>global::</c> does: merged over the project and its references.</summary>
    private INamespaceSymbol? FindNamespace(string fullName)
    {
        INamespaceSymbol? space = Compilation.GlobalNamespace;
        foreach (string name in fullName.Split('.'))
        {
            space = space?.GetMembers(name).OfType<INamespaceSymbol>().FirstOrDefault();
        }

        return space;
    }

    private string? FindAlias(IAssemblySymbol assembly)
    {
        string? alias = Compilation.References
            .Where(each => SymbolEqualityComparer.Default.Equals(Compilation.GetAssemblyOrModuleSymbol(each), assembly))
            .SelectMany(reference => reference.Properties.Aliases)
            .FirstOrDefault();
        return alias is null || SyntaxFacts.GetKeywordKind(alias) == SyntaxKind.None ? alias : $"@{alias}";
    }
}
