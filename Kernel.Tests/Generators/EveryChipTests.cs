extern alias generator;

using generator::Apa10x.Generators.Parse;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Apa10x.Tests.Generators;

/// <summary>One project with a class for each chip, and for the orders and gains that change a pixel's plan.</summary>
public class EveryChipTests
{
    private static readonly Case[] s_cases =
    [
        .. ChipInfo.All.Select(chip => new Case(chip.Chip, chip.PixelFormat)),
        new(Chip.Ws2801, PixelFormat.Rgbwc, Channels: "cxw"),
        new(Chip.Ws2814, PixelFormat.Rgb, Channels: "xgrb"),
        new(Chip.Ws2814, PixelFormat.Rgbw, Channels: "rgbc"),
        new(Chip.Sm16825, PixelFormat.Rgbwc, Channels: "cbgrw", Gain: 19),
    ];

    private static readonly Lazy<GeneratorRun> s_run =
        new(() => GeneratorHost.Default.Run([.. s_cases.Select((each, index) => each.Declare($"Case{index}"))]));

    [Fact]
    public void Each_compiles_with_no_warning()
    {
        Assert.Empty(s_run.Value.Reports);
        using var image = new MemoryStream();
        Compilation project = WithWarningsOn(s_run.Value);
        GeneratorRun.AssertNoWarning(project.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics);
    }

    [Fact]
    public void The_check_for_hidden_types_knows_every_type_that_the_kernels_name()
    {
        // Only a name that is looked up through a using can be hidden.
        IEnumerable<string> names =
            from file in s_run.Value.Files
            let kernels = file.SyntaxTree.GetRoot().ChildNodes().Last()
            from name in kernels.DescendantNodes(node => node is not UsingDirectiveSyntax).OfType<SimpleNameSyntax>()
            where name.Parent is not MemberAccessExpressionSyntax access || access.Name != name
            select name.Identifier.ValueText;
        INamespaceSymbol[] imported = [.. ProjectChecks.ImportedNamespaces.Append("Apa10x").Select(FindNamespace)];
        string[] types = [.. names.Distinct().Where(name => imported.Any(space => space.GetTypeMembers(name).Any()))];

        Assert.Contains("Unsafe", types);
        Assert.Empty(types.Except(ProjectChecks.UsedTypes));
    }

    private static INamespaceSymbol FindNamespace(string fullName) => fullName.Split('.').Aggregate(
        s_run.Value.Output.GlobalNamespace,
        (space, name) => space.GetMembers(name).OfType<INamespaceSymbol>().Single());

    /// <summary>Generated files turn warnings off for odd projects' sake, but must have none of their own.</summary>
    private static Compilation WithWarningsOn(GeneratorRun run) => run.Files.Aggregate(run.Output, (project, file) =>
    {
        string text = file.SourceText.ToString().Replace("#pragma warning disable", "");
        SyntaxTree tree = file.SyntaxTree;
        return project.ReplaceSyntaxTree(
            tree, CSharpSyntaxTree.ParseText(text, (CSharpParseOptions)tree.Options, tree.FilePath));
    });

    private sealed record Case(Chip Chip, PixelFormat Source, string? Channels = null, int? Gain = null)
    {
        public string Declare(string name)
        {
            string attribute = ChipInfo.Get(Chip).Timing is null ? "ClockedEncoder" : "OneWireEncoder";
            string channels = Channels is null ? "" : $", Channels = \"{Channels}\"";
            string gain = Gain is null ? "" : $", Gain = {Gain}";
            string pixel = Source == PixelFormat.White ? "byte" : $"{Source}";
            return $$"""
                [{{attribute}}(Chip.{{Chip}}{{channels}}{{gain}})]
                static partial class {{name}}
                {
                    public static byte[] Frame(byte[] bytes)
                    {
                        var pixels = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, {{pixel}}>(bytes);
                        byte[] frame = new byte[GetEncodedLength(pixels.Length)];
                        System.Array.Fill(frame, (byte)0x5A);
                        return frame[..Encode(pixels, frame)];
                    }
                }
                """;
        }
    }
}
