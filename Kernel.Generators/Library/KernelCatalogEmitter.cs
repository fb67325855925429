using System.CodeDom.Compiler;
using Apa10x.Generators.Classes;
using Apa10x.Generators.Kernels;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Library;

/// <summary>Writes every kernel that the run-time encoder or a built-in clocked encoder can need.</summary>
internal static class KernelCatalogEmitter
{
    private const string Throw = """throw new UnreachableException($"No kernel was generated for {shape.Name}.")""";

    private const string Arguments = "ref source, ref destination, count, ref tables";

    /// <summary>A delegate to a static method goes through a stub, and one to a lambda does not.</summary>
    private const string Lambda = $"{Code.Optimize}\n    ({Arguments}) =>";

    /// <summary>The pixels that are fused with the line code. Any other goes a byte at a time, once or twice.</summary>
    private static readonly (int Stride, int Channels)[] s_oneWirePixels =
        [(1, 1), (1, 2), (1, 3), (3, 3), (4, 3), (3, 4), (4, 4)];

    private static readonly int[] s_slots =
        [.. Enumerable.Range(SymbolPair.MinSlots, SymbolPair.MaxSlots - SymbolPair.MinSlots + 1)];

    private static readonly PixelFormat[] s_colorFormats =
        [PixelFormat.Rgb, PixelFormat.Bgr, PixelFormat.Rgba, PixelFormat.Bgra, PixelFormat.Rgb48];

    /// <summary>Gets the instruction sets, with the AVX-512 wrappers that have software twins for the tests.</summary>
    private static InstructionSet[] Sets =>
        [.. InstructionSet.All.Select(set => set.IsAvx512 ? set with { Class = "Avx512Ops" } : set)];

    public static string EmitRunTime() => WriteCatalog(writer =>
    {
        var emitter = new KernelEmitter(writer, Access: "private") { Sets = Sets, ServesRunTime = true };
        VectorKernel[] vectors = [.. ListVectorKernels()];
        ScalarShape[] scalars = [.. ListScalarShapes()];
        ScalarShape[] words = [.. ListWordShapes()];
        WriteFind(
            writer,
            "public static partial VectorBody Find(KernelShape shape) => shape.Name",
            otherwise: Throw,
            [.. vectors.Select(each => $"\"{each.Shape.Name}\" => {Lambda}\n    {each.Shape.Name}.Run({Arguments}),")]);
        WriteFind(
            writer,
            "private static partial ScalarBody FindByForm(ScalarShape shape) => shape.Name",
            otherwise: Throw,
            [.. scalars.Select(each => $"\"{each.Name}\" => {each.Name}.Run,")]);
        WriteFind(
            writer,
            "private static partial ScalarBody? FindByWord(string key) => key",
            otherwise: "null",
            [.. words.Select((each, i) => $"\"{each.Key}\" =>\n    Words{i}.Run,")]);
        Array.ForEach(vectors, kernel => emitter.Emit(kernel.Shape.Name, kernel));

        // A kernel's code needs only the layout of its tables, so any content will do.
        var anyScalar = ScalarKernel.Plan(stride: 1, PixelPacking.OneByte, symbols: null);
        Array.ForEach(scalars, shape => emitter.Emit(shape.Name, anyScalar with { Shape = shape }));
        for (int i = 0; i < words.Length; i++)
        {
            emitter.Emit($"Words{i}", anyScalar with { Shape = words[i] });
        }
    });

    public static string EmitBuiltIn() => WriteCatalog(writer =>
    {
        writer.Lines($"""
            public const int Ws2801ClockHz = {ChipInfo.Get(Chip.Ws2801).DefaultClockHz};
            public const int Apa102ClockHz = {ChipInfo.Get(Chip.Apa102).DefaultClockHz};

            """);
        FrameFormat apa102 = ChipInfo.Get(Chip.Apa102).Format;
        WriteOrdered(writer, "Ws2801", ChipInfo.Get(Chip.Ws2801).Format, LevelSource.None);
        WriteOrdered(writer, "Apa102", apa102, LevelSource.Argument);
        WriteOrdered(writer, "Apa102WithLevels", apa102, LevelSource.PerPixel);
        foreach (EndFrame end in new[] { EndFrame.Zeros, EndFrame.Ones })
        {
            var framing = new Framing(apa102.Start, apa102.GetEnd(end), apa102, setting: 0, symbols: null);
            writer.Block($"public static class Apa102EndingIn{end}", new FramingEmitter(writer, framing).Emit);
        }
    });

    private static string WriteCatalog(Action<IndentedTextWriter> writeMembers) => Code.File(writer =>
        writer.Namespace("Apa10x", () => writer.Block("partial class KernelCatalog", () => writeMembers(writer))));

    private static IEnumerable<VectorKernel> ListVectorKernels()
    {
        static VectorKernel Plan(KernelShape shape) => new(
            new FusedPixel(shape, new int[shape.ChannelCount], Level: 0),
            shape.IsOneWire ? new SymbolTables(TimingSolver.Candidates(shape.Slots)[0], Invert: false) : null);

        VectorKernel packer = PackTables.Plan(stride: 1, PixelPacking.OneByte);
        return
        [
            .. from slots in s_slots
               from pixel in s_oneWirePixels
               select Plan(new(slots, pixel.Stride, pixel.Channels)),
            Plan(new(Slots: 1, Stride: 3, ChannelCount: 3)),
            Plan(new(Slots: 1, Stride: 4, ChannelCount: 3)),
            Plan(new(Slots: 1, Stride: 4, ChannelCount: 4)),
            Plan(new(Slots: 1, Stride: 3, ChannelCount: 3, LevelSource.Shared)),
            Plan(new(Slots: 1, Stride: 4, ChannelCount: 3, LevelSource.Shared)),
            packer,
            packer with { Shape = KernelShape.ForPacking(PackForm.Fields) },
        ];
    }

    /// <summary>Lists what <see cref="ScalarKernel.Plan"/> can give for the chips of the catalogue.</summary>
    private static IEnumerable<ScalarShape> ListScalarShapes() =>
    [
        new(ScalarForm.Copy, Reads: 3),
        new(ScalarForm.Copy, Reads: 4),
        new(ScalarForm.Copy, Reads: 3, Level: LevelSource.Shared),
        .. from reads in (int[])[3, 6]
           from width in (int[])[4, 8]
           select new ScalarShape(ScalarForm.Merge, reads, width),
        .. from reads in ChipInfo.All.Select(chip => chip.Format.PixelBytes).Prepend(1).Distinct()
           from slots in s_slots.Prepend(1)
           select new ScalarShape(ScalarForm.LookUp, reads, slots),
        .. from reads in Enumerable.Range(3, 3)
           from slots in s_slots.Where(slots => 2 * slots > sizeof(ulong))
           select new ScalarShape(ScalarForm.LookUp, reads, slots, Copies: 2),
    ];

    /// <summary>Lists the word formulas of the clocked chips, in their own order.</summary>
    private static IEnumerable<ScalarShape> ListWordShapes() =>
        from format in ChipInfo.All.Where(chip => chip.Timing is null).Select(chip => chip.Format).Distinct()
        from source in s_colorFormats.Select(SourceLayout.Of)
        where source.Bits <= Math.Max(8, format.ChannelBits)
        let pixel = PixelPacking.Plan(format, format.Order, source, format.GetSetting(given: null))
        let shape = ScalarKernel.Plan(source.Stride, pixel, symbols: null).Shape
        group shape by shape.Key into alike
        select alike.First();

    private static void WriteFind(IndentedTextWriter writer, string method, string otherwise, string[] arms) =>
        writer.Block($"{method} switch", () => writer.Lines([.. arms, $"_ => {otherwise},"]), close: "};");

    /// <summary>Writes a method for RGB pixels that takes the colour order, and kernels with tables for each.</summary>
    private static void WriteOrdered(IndentedTextWriter writer, string name, FrameFormat format, LevelSource level)
    {
        var source = SourceLayout.Of(PixelFormat.Rgb);
        PackedByte[][] pixels =
        [
            .. from ColorOrder order in Enum.GetValues(typeof(ColorOrder))
               select PixelPacking.Plan(format, format.Order.With(order), source, setting: 0),
        ];
        VectorKernel[] vectors =
        [
            .. from pixel in pixels
               let fused = FusedPixel.Find(slots: 1, source.Stride, pixel)!
               select new VectorKernel(fused with { Shape = fused.Shape with { Level = level } }, symbols: null),
        ];
        ScalarKernel[] scalars = [.. pixels.Select(pixel => ScalarKernel.Plan(source.Stride, pixel, symbols: null))];
        WordFormula? word = level == LevelSource.None ? null : scalars[(int)ColorOrder.Bgr].Shape.Word;
        (string parameter, string argument) = KernelEmitter.PassLevel(level);
        string Tables(string kernel, IEnumerable<TableSection> tables) =>
            $"ref Unsafe.Add(ref {name}{kernel}.Tables, (uint)order * {TableSection.Join(tables).Length})";

        writer.Lines($$"""
            {{Code.Inline}}
            public static void Write{{name}}(
                ref byte source, ref byte destination, nuint count, ColorOrder order{{parameter}})
            {
                ref byte tables = {{Tables("Vectors", vectors[0].Tables)}};
                nuint done = {{name}}Vectors.Run(ref source, ref destination, count, ref tables{{argument}});
                if (done < count)
                {
                    tables = {{Tables("Scalar", scalars[0].Tables)}};
                    {{Code.Advance("source", $"done * {source.Stride}")}}
                    {{Code.Advance("destination", $"done * {format.PixelBytes}")}}
                    {{name}}Scalar.Run(ref source, ref destination, count - done, ref tables{{argument}});
                }
            }

            """);
        var emitter = new KernelEmitter(writer, Access: "private") { Sets = Sets };
        emitter.Emit($"{name}Vectors", vectors[0], vectors.Skip(1).SelectMany(kernel => kernel.Tables));
        emitter.Emit(
            $"{name}Scalar",
            scalars[0] with { Shape = scalars[0].Shape with { Level = level, Word = word } },
            scalars.Skip(1).SelectMany(kernel => kernel.Tables));
    }
}
