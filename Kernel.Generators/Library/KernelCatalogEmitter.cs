using Apa10x.Generators.Kernels;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Library;

/// <summary>Writes every kernel that the run-time encoder can need, and the switches that find them.</summary>
internal static class KernelCatalogEmitter
{
    /// <summary>
    /// The pixels that are fused with the line code. Any other is packed and then expanded a byte at a time, as
    /// (1, 1), or as (1, 2) if each byte goes twice to make v × 257.
    /// </summary>
    private static readonly (int Stride, int Channels)[] s_oneWirePixels =
        [(1, 1), (1, 2), (1, 3), (3, 3), (4, 3), (3, 4), (4, 4)];

    private static readonly KernelShape[] s_shapes =
    [
        .. from slots in Enumerable.Range(SymbolPair.MinSlots, SymbolPair.MaxSlots - SymbolPair.MinSlots + 1)
           from pixel in s_oneWirePixels
           select new KernelShape(slots, pixel.Stride, pixel.Channels),
        new(Slots: 1, Stride: 3, ChannelCount: 3),
        new(Slots: 1, Stride: 4, ChannelCount: 3),
        new(Slots: 1, Stride: 4, ChannelCount: 4),
        new(Slots: 1, Stride: 3, ChannelCount: 3, LevelSource.Shared),
        new(Slots: 1, Stride: 4, ChannelCount: 3, LevelSource.Shared),
    ];

    private static readonly PackForm[] s_packForms = [PackForm.Bytes, PackForm.Fields];

    public static string Emit()
    {
        var writer = new SourceWriter();
        writer.Block("namespace Apa10x", () =>
        {
            writer.Write("""
                using System.Diagnostics;
                using System.Runtime.CompilerServices;
                using Apa10x.Generated;

                """);
            writer.Block("partial class KernelCatalog", () =>
            {
                WriteFind(writer);
                WriteFindPack(writer);
            });
        });
        writer.KernelNamespace(() =>
        {
            // These are called through delegates, with tables that are made at run time.
            var style = new KernelStyle(LibraryGenerator.Sets, SourceWriter.Optimize);
            foreach (KernelShape shape in s_shapes)
            {
                var bulkLoop = new SideBySideLoopEmitter(writer, shape);
                new KernelEmitter(writer, shape).Emit(style with { WriteScalarBulkLoop = bulkLoop.Emit });
            }

            foreach (PackForm form in s_packForms)
            {
                new PackEmitter(writer, $"Pack{form}").Emit(form, style);
            }
        });
        return writer.ToString();
    }

    private static void WriteFind(SourceWriter writer) =>
        WriteSwitch(writer, "public static partial KernelBodies Find(KernelShape shape) => shape", () =>
        {
            foreach (KernelShape shape in s_shapes)
            {
                writer.Write($"""
                    ({shape.Slots}, {shape.Stride}, {shape.ChannelCount}, LevelSource.{shape.Level}) => new(
                        {GetBody(shape, "Run")},
                        {GetBody(shape, "RunScalar")}),
                    """);
            }

            writer.Write("""_ => throw new UnreachableException($"No kernel was generated for {shape.Name}."),""");
        });

    private static void WriteFindPack(SourceWriter writer) =>
        WriteSwitch(writer, "public static partial KernelBody FindPack(PackForm form) => form", () =>
        {
            foreach (PackForm form in s_packForms)
            {
                writer.Write($"PackForm.{form} => Pack{form}.Run,");
            }

            writer.Write("""_ => throw new UnreachableException($"No kernel was generated for {form}."),""");
        });

    private static void WriteSwitch(SourceWriter writer, string header, Action writeArms) =>
        writer.Block($"{header} switch", writeArms, close: "};");

    private static string GetBody(KernelShape shape, string method) => shape.Level == LevelSource.None
        ? $"{shape.Name}.{method}"
        : $"static (ref source, ref destination, count, ref tables) => {shape.Name}.{method}(\n"
            + "        ref source, ref destination, count, ref tables,\n"
            + "        level: Unsafe.Add(ref tables, KernelTables.LevelOffset))";
}
