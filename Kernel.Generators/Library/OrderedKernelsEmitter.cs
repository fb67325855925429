using Apa10x.Generators.Kernels;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Library;

/// <summary>Writes the kernels that take the colour order as an argument, and the methods that run them.</summary>
internal static class OrderedKernelsEmitter
{
    private static readonly KernelShape s_reorder = new(Slots: 1, Stride: 3, ChannelCount: 3);

    private static readonly Entry[] s_entries =
    [
        new("Reorder", s_reorder, LevelParameter: "", LevelArgument: ""),
        new("WithLevel", s_reorder with { Level = LevelSource.Shared }, ", byte level", ", level"),
        new("WithLevels", s_reorder with { Level = LevelSource.PerPixel }, ", ref byte levels", ", ref levels"),
    ];

    public static string Emit()
    {
        var writer = new SourceWriter();
        writer.Block("namespace Apa10x", () =>
        {
            writer.Write("using System.Runtime.CompilerServices;\nusing Apa10x.Generated;\n");
            writer.Block("partial class OrderedKernels", () => Array.ForEach(s_entries, entry => Write(writer, entry)));
        });
        writer.KernelNamespace(() =>
        {
            foreach (Entry entry in s_entries)
            {
                new KernelEmitter(writer, entry.Shape).Emit(new(LibraryGenerator.Sets, SourceWriter.Inline)
                {
                    WriteTables = () => WriteTablesForEveryOrder(writer, entry.Shape),
                });
            }
        });
        return writer.ToString();
    }

    private static void Write(SourceWriter writer, Entry entry)
    {
        string kernel = entry.Shape.Name;
        writer.Write($"""
            {SourceWriter.Inline}
            public static partial void {entry.Method}(
                ref byte source, ref byte destination, nuint count, ColorOrder order{entry.LevelParameter}) =>
                {kernel}.Run(
                    ref source, ref destination, count, ref {kernel}.GetTables(order){entry.LevelArgument});
            """);
        writer.BlankLine();
    }

    private static void WriteTablesForEveryOrder(SourceWriter writer, KernelShape shape)
    {
        KernelTables Plan(ColorOrder order) =>
            new(shape, ChannelMap.Create(PixelFormat.Rgb, order, shape.ChannelCount), symbols: null);

        writer.Write($"""
            /// <summary>Gets the tables for a colour order.</summary>
            {SourceWriter.Inline}
            public static ref byte GetTables(ColorOrder order) =>
                ref Unsafe.AsRef(in Data[(int)order * {Plan(ColorOrder.Rgb).ToArray().Length}]);
            """);
        writer.BlankLine();
        TableEmitter.WriteData(
            writer,
            from ColorOrder order in Enum.GetValues(typeof(ColorOrder))
            from section in Plan(order).Sections
            select section with { Name = $"{order} {section.Name}" });
    }

    private sealed record Entry(string Method, KernelShape Shape, string LevelParameter, string LevelArgument);
}
