using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Apa10x.Tests.Generators;

/// <summary>A class that cannot be filled gets one diagnostic that says what to change.</summary>
public class ClassDiagnosticTests
{
    private const string OneWire = "[OneWireEncoder(Chip.Apa104)]";
    private const string Clocked = "[ClockedEncoder(Chip.Hd108)]";
    private const string Bytes = "System.Span<byte> to";

    [Theory]
    [InlineData($"{OneWire} class E;", "APA001", "E", "Add the 'partial' modifier")]
    [InlineData($"{Clocked} record E;", "APA001", "E", "Add the 'partial' modifier")]
    [InlineData($"class Outer {{ {OneWire} partial class E; }}", "APA001", "Outer", "'Outer' is not partial")]
    [InlineData($"{OneWire} file partial class E;", "APA009", "E", "Replace 'file'")]
    [InlineData($"file partial class F {{ {Clocked} partial class E; }}", "APA009", "F", "Replace 'file'")]
    [InlineData($"{OneWire} {Clocked} partial class E;", "APA015", "ClockedEncoder(Chip.Hd108)", "class of its own")]
    [InlineData(
        $"{Clocked} partial class E; {OneWire} partial class E;", "APA015", "OneWireEncoder(Chip.Apa104)", "both")]
    public void A_class_that_cannot_take_a_generated_part(string source, string id, string code, string words) =>
        GeneratorHost.Default.Run(source).AssertRefuses(id, code, words);

    [Theory]
    [InlineData($"{OneWire} partial class E {{ const int ClockHz = 1; }}", "ClockHz")]
    [InlineData($"{OneWire} partial class E {{ int ClockHz(int unit) => 1; }}", "ClockHz")]
    [InlineData($"{OneWire} partial record E(int ClockHz);", "ClockHz")]
    [InlineData($"{OneWire} partial class E; partial class E {{ class Expand; }}", "Expand")]
    [InlineData($"{OneWire} partial class E {{ long GetEncodedLength(int n) => n; }}", "GetEncodedLength")]
    [InlineData($"{OneWire} partial class E<Encode>;", "Encode")]
    [InlineData($"{OneWire} partial class TryEncode;", "TryEncode")]
    [InlineData($"{OneWire} partial class E {{ void Expand(System.ReadOnlySpan<byte> b, {Bytes}) {{ }} }}", "Expand")]
    [InlineData(
        $"{Clocked} partial class E {{ public static partial int Encode(System.ReadOnlySpan<Rgb48> from, {Bytes}); }}",
        "Encode")]
    [InlineData(
        $"{Clocked} partial class E {{ void TryEncode(System.ReadOnlySpan<Rgb> from, {Bytes}, in int n) {{ }} }}",
        "TryEncode")]
    public void A_name_that_a_generated_member_needs(string source, string name) =>
        GeneratorHost.Default.Run(source).AssertRefuses("APA013", name, $"adds a member '{name}'");

    [Fact]
    public void An_abstract_member_that_would_be_hidden() => GeneratorHost.Default
        .Run($"abstract class B {{ public abstract int ClockHz {{ get; }} }} {OneWire} abstract partial class E : B;")
        .AssertRefuses("APA013", "E", "would hide the abstract 'B.ClockHz'");

    [Theory]
    [InlineData("namespace Apa10x { struct Rgb { long _wide; } }", "Rgb")]
    [InlineData("namespace Apa10x { class Generated; }", "Generated")]
    [InlineData("namespace Apa10x.Generated { class Unsafe; }", "Unsafe")]
    [InlineData("namespace System { static class Math; }", "Math")]
    [InlineData("namespace System { class Vector128; }", "Vector128")]
    [InlineData("namespace System { enum EncoderSupport; }", "EncoderSupport")]
    [InlineData("class @var;", "@var")]
    [InlineData("namespace Apa10x { struct @nuint; }", "@nuint")]
    [InlineData("global using nuint = System.UInt32;", "nuint")]
    [InlineData("class MethodImpl : System.Attribute;", "MethodImpl")]
    public void A_type_that_hides_one_that_the_kernels_use(string rival, string code) =>
        (GeneratorHost.Default with { Prefix = "" })
            .Run("namespace N { [Apa10x.OneWireEncoder(Apa10x.Chip.Apa104)] partial class E; }", rival)
            .AssertRefuses("APA014", code, "Rename it");

    [Fact]
    public void A_polyfill_that_a_friend_assembly_shows()
    {
        CSharpCompilation friend = (GeneratorHost.Default with { AssemblyName = "Friend" }).Compile("""
            [assembly: System.Runtime.CompilerServices.InternalsVisibleTo("User")]
            namespace System.Runtime.CompilerServices { static class Unsafe; }
            """);
        GeneratorHost user = GeneratorHost.Default with
        {
            References = [GeneratorHost.Kernel, friend.ToMetadataReference()],
        };
        user.Run($"{OneWire} partial class E;")
            .AssertRefuses("APA014", OneWire[1..^1], "Reference Friend through an extern alias");
        Assert.Empty((user with { AssemblyName = "Stranger" }).Run($"{OneWire} partial class E;").Reports);
    }

    [Theory]
    [InlineData(LanguageVersion.CSharp7_3, "7.3")]
    [InlineData(LanguageVersion.CSharp10, "10.0")]
    [InlineData(LanguageVersion.CSharp11, "11.0")]
    public void An_old_language_version(LanguageVersion version, string name) =>
        (GeneratorHost.Default with { Version = version })
            .Run($"{OneWire} partial class E {{ }}")
            .AssertRefuses("APA012", OneWire[1..^1], $"needs C# 12 or later, but this project uses C# {name}.");

    [Fact]
    public void An_error_cannot_be_turned_off()
    {
        CSharpCompilationOptions silent = GeneratorHost.Default.Options
            .WithSpecificDiagnosticOptions([new("APA001", ReportDiagnostic.Suppress)]);
        (GeneratorHost.Default with { Options = silent })
            .Run($"\n#pragma warning disable\n{OneWire} class E;")
            .AssertRefuses("APA001", "E", "partial");
    }

    [Fact]
    public async Task A_class_that_another_generator_marks()
    {
        GeneratorHost host = GeneratorHost.Default;
        GeneratorRun run = host.Run($"{OneWire} class Reported;", "partial class Split;");

        // What other generators write joins the project after ours has run.
        Compilation project = run.Output.AddSyntaxTrees(
            (host with { Prefix = "// <auto-generated/>\nusing Apa10x; " }).Parse($"{Clocked} partial class Whole;"),
            host.Parse($"{OneWire} partial class Split;", path: "Split.g.cs"),
            host.Parse($"{OneWire} class Filled {{ void TryEncode() {{ }} }}", path: "Filled.g.cs"));
        IEnumerable<Diagnostic> reports =
            await project.WithAnalyzers([GeneratorHost.Analyzer]).GetAnalyzerDiagnosticsAsync();
        Assert.Equal(
            ["APA011 'Split' is marked in generated code", "APA011 'Whole' is marked in generated code"],
            reports.Select(report => $"{report.Id} {report.GetMessage(null).Split(" and ")[0]}").Order());
    }

    [Theory]
    [InlineData("Usings.g.cs", "", 1)]
    [InlineData("Usings.g.cs", "using Apa10x;", 0)]
    [InlineData("Project.GlobalUsings.g.cs", "", 0)]
    public async Task A_class_whose_using_another_generator_writes(string path, string ownUsing, int expected)
    {
        // The class is not partial, so it stays empty even where the generator sees it.
        GeneratorHost host = GeneratorHost.Default with { Prefix = "" };
        Compilation project = host.Run($"{ownUsing} {OneWire} class E;").Output
            .AddSyntaxTrees(host.Parse("global using Apa10x;", path));
        IEnumerable<Diagnostic> reports =
            await project.WithAnalyzers([GeneratorHost.Analyzer]).GetAnalyzerDiagnosticsAsync();
        Assert.Equal(expected, reports.Count());
        Assert.All(reports, report => Assert.Contains("Add 'using Apa10x;'", report.GetMessage(null)));
    }

    [Theory]
    [InlineData("[OneWireEncoder] partial class E;", "CS7036")]
    [InlineData("[OneWireEncoder(\"apa104\")] partial class E;", "CS1503")]
    [InlineData("[OneWireEncoder(Chip.Nope)] partial class E;", "CS0117")]
    [InlineData("[OneWireEncoder(Chip.Apa104, ClockHz = 2.4, Slots = new[] { 3 })] partial class E;", "CS0266")]
    [InlineData("[ClockedEncoder(Chip.Ws2801, Slots = 3)] partial class E;", "CS0246")]
    [InlineData("[OneWireEncoder(Chip.Apa104, ClockHz = )] partial class ;", "CS1525")]
    [InlineData($"{OneWire} partial class E; {OneWire} partial class E;", "CS0579")]
    [InlineData($"{OneWire} partial struct E;", "CS0592")]
    [InlineData($"{OneWire} partial record struct E;", "CS0592")]
    [InlineData($"{OneWire} partial interface E;", "CS0592")]
    [InlineData($"{Clocked} enum E;", "CS0592")]
    [InlineData($"{Clocked} delegate void E();", "CS0592")]
    [InlineData($"partial interface I<out T> {{ {Clocked} partial class E; }}", "CS8427")]
    public void What_the_compiler_refuses_is_left_to_it(string source, string id)
    {
        GeneratorRun run = GeneratorHost.Default.Run(source);
        Assert.Empty(run.Reports);
        SemanticModel ownFile = run.Output.GetSemanticModel(run.Output.SyntaxTrees.First());
        Assert.Contains(id, ownFile.GetDiagnostics().Select(diagnostic => diagnostic.Id));
    }
}
