extern alias generator;

using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Apa10x.Tests.Generators;

/// <summary>A user's project: every warning, overflow checks, no unsafe code, and the oldest C# that works.</summary>
internal sealed record GeneratorHost
{
    private static readonly MetadataReference[] s_framework =
    [
        .. Directory.GetFiles(Path.GetDirectoryName(typeof(object).Assembly.Location)!, "System.*.dll")
            .Where(path => !path.Contains("Native", StringComparison.Ordinal))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static MetadataReference Kernel { get; } = MetadataReference.CreateFromFile(typeof(Rgb).Assembly.Location);

    public static GeneratorHost Default { get; } = new();

    public static DiagnosticAnalyzer Analyzer => new generator::Apa10x.Generators.UnseenClassAnalyzer();

    public string AssemblyName { get; init; } = "User";

    public LanguageVersion Version { get; init; } = LanguageVersion.CSharp12;

    public MetadataReference[] References { get; init; } = [Kernel];

    /// <summary>Gets the text in front of each source.</summary>
    public string Prefix { get; init; } = "using Apa10x; ";

    public CSharpCompilationOptions Options { get; init; } = new(
        OutputKind.DynamicallyLinkedLibrary,
        checkOverflow: true,
        warningLevel: 9999,
        nullableContextOptions: NullableContextOptions.Enable);

    private CSharpParseOptions ParseOptions => new(Version, DocumentationMode.Diagnose);

    public SyntaxTree Parse(string source, string path = "") =>
        CSharpSyntaxTree.ParseText(Prefix + source, ParseOptions, path);

    public CSharpCompilation Compile(params string[] sources) => CSharpCompilation.Create(
        AssemblyName,
        sources.Select((source, index) => Parse(source, path: $"{index}.cs")),
        [.. s_framework, .. References],
        Options);

    public GeneratorDriver CreateDriver() => CSharpGeneratorDriver.Create(
        [new generator::Apa10x.Generators.EncoderGenerator().AsSourceGenerator()],
        parseOptions: ParseOptions,
        driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true));

    public GeneratorRun Run(params string[] sources)
    {
        GeneratorDriver driver = CreateDriver().RunGeneratorsAndUpdateCompilation(
            Compile(sources), out Compilation output, out var diagnostics);
        GeneratorRunResult result = driver.GetRunResult().Results.Single();
        Assert.Null(result.Exception);
        return new([.. result.GeneratedSources], [.. diagnostics], output);
    }
}
