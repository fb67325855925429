namespace Apa10x.Generators.Emit;

/// <summary>Writes a kernel for every shape that the run-time encoder can need, and the switch that finds it.</summary>
internal static class KernelCatalogEmitter
{
    private static readonly KernelShape[] s_shapes =
    [
        .. from slots in Enumerable.Range(SymbolPair.MinSlots, SymbolPair.MaxSlots - SymbolPair.MinSlots + 1)
           from pixel in ((int Stride, int Channels)[])[(1, 3), (3, 3), (4, 3), (3, 4), (4, 4)]
           select new KernelShape(slots, pixel.Stride, pixel.Channels),
        new(1, 3, 3),
        new(1, 4, 3),
        new(1, 4, 4),
        new(1, 3, 3, LevelSource.Shared),
        new(1, 4, 3, LevelSource.Shared),
    ];

    public static string Emit()
    {
        var writer = new SourceWriter();
        writer.Block("namespace Apa10x", () =>
        {
            writer.Write("using System.Runtime.CompilerServices;\nusing Apa10x.Generated;\n");
            writer.Block("partial class KernelCatalog", () =>
            {
                writer.Block("public static partial KernelBodies Find(KernelShape shape) => shape switch", close: "};", writeBody: () =>
                {
                    foreach (KernelShape shape in s_shapes)
                    {
                        writer.Write($"({shape.Slots}, {shape.Stride}, {shape.Channels}, LevelSource.{shape.Level}) => new({Body(shape, "Run")}, {Body(shape, "RunScalar")}),");
                    }

                    writer.Write("""_ => throw new System.Diagnostics.UnreachableException($"No kernel was generated for {shape.Name}."),""");
                });
            });
        });
        writer.KernelNamespace(() => Array.ForEach(s_shapes, shape => new KernelEmitter(writer, shape).EmitForRunTime()));
        return writer.ToString();
    }

    private static string Body(KernelShape shape, string method) => shape.Level == LevelSource.None
        ? $"{shape.Name}.{method}"
        : $"static (ref source, ref destination, count, ref tables) => {shape.Name}.{method}(ref source, ref destination, count, ref tables, Unsafe.Add(ref tables, KernelTables.LevelOffset))";
}
