extern alias generator;

using System.Reflection;
using generator::Apa10x.Generators.Library;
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
        new(Chip.Ws2812b, PixelFormat.Rgb, Channels: "bxr"),
        new(Chip.Ws2812b, PixelFormat.Rgbw, Channels: "wgr"),
        new(Chip.Tm1814, PixelFormat.Rgbw, Channels: "bgwr", Gain: 63),
        new(Chip.Tm1829, PixelFormat.Rgb, Channels: "brg"),
        new(Chip.Ucs8903, PixelFormat.Rgb48, Channels: "gbr"),
        new(Chip.Apa102, PixelFormat.Rgbw, Channels: "wrb"),
        new(Chip.Apa102, PixelFormat.Rgb, Channels: "rxb"),
        new(Chip.Hd108, PixelFormat.Rgb48, Channels: "grb", Gain: 0),
        new(Chip.Lpd6803, PixelFormat.Rgb, Channels: "grb"),
        new(Chip.P9813, PixelFormat.Rgb, Channels: "rgb"),
    ];

    private static readonly Lazy<GeneratorRun> s_run =
        new(() => GeneratorHost.Default.Run([.. s_cases.Select((each, index) => each.Declare($"Case{index}"))]));

    /// <summary>Around the counts at which a wider path starts, and beyond one batch of packed pixels.</summary>
    private static readonly int[] s_pixelCounts = [1, 2, 17, 33, 107, 193, 601];

    [Fact]
    public void Each_compiles_with_no_warning_and_gives_the_run_time_encoders_frames()
    {
        Assert.Empty(s_run.Value.Reports);
        using var image = new MemoryStream();
        Compilation project = WithWarningsOn(s_run.Value);
        GeneratorRun.AssertNoWarning(project.Emit(image, xmlDocumentationStream: Stream.Null).Diagnostics);

        var assembly = Assembly.Load(image.ToArray());
        Assert.All(s_cases, (each, index) =>
        {
            MethodInfo frame = assembly.GetType($"Case{index}")!.GetMethod("Frame")!;
            foreach (int count in s_pixelCounts)
            {
                byte[] pixels = Sample.Bytes(count * each.Source.BytesPerPixel());
                Assert.Equal(each.EncodeAtRunTime(pixels), frame.CreateDelegate<Func<byte[], byte[]>>()(pixels));
            }
        });
    }

    [Fact]
    public void No_emitted_line_is_over_120_columns()
    {
        string[] files =
        [
            .. s_run.Value.Files.Select(file => file.SourceText.ToString()),
            KernelCatalogEmitter.EmitRunTime(),
            KernelCatalogEmitter.EmitBuiltIn(),
        ];
        IEnumerable<string> tooLong = files.SelectMany(text => text.Split('\n')).Where(line => line.Length > 120);
        Assert.True(!tooLong.Any(), string.Join('\n', tooLong.Distinct()));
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
        public byte[] EncodeAtRunTime(byte[] pixels)
        {
            var encoder = new LedEncoder(Chip, new() { Channels = Channels, Gain = Gain });
            byte[] frame = new byte[encoder.GetEncodedLength(pixels.Length / Source.BytesPerPixel())];
            encoder.Encode(pixels, Source, frame);
            return frame;
        }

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
