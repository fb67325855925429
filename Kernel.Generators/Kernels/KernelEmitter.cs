using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes the class of one kernel: a dispatcher, the scalar path and one for each instruction set.</summary>
internal sealed class KernelEmitter(SourceWriter writer, KernelShape shape)
{
    /// <summary>The tables' layout is the same for every content.</summary>
    private readonly KernelTables _layout = new(
        shape,
        channelMap: new int[shape.ChannelCount],
        shape.IsOneWire ? new SymbolTables(TimingSolver.Candidates(shape.Slots)[0], Invert: false) : null);

    private string Parameters => $"ref byte source, ref byte destination, nuint count, ref byte tables{LevelParameter}";

    private string LevelParameter => shape.Level switch
    {
        LevelSource.Shared => ", byte level",
        LevelSource.PerPixel => ", ref byte levels",
        _ => "",
    };

    private string Arguments => Parameters.Replace("byte ", "").Replace("nuint ", "");

    public void Emit(KernelStyle style)
    {
        IPathEmitter[] paths = [.. style.Sets.Select(CreatePath)];
        string job = $"Turns each {shape.Stride}-byte pixel into {shape.BytesPerPixel} bytes for the wire.";
        writer.Write($"/// <summary>{job} Callers check the lengths.</summary>");
        writer.Block($"file static class {shape.Name}", () =>
        {
            WriteOffsets();
            style.WriteTables?.Invoke();
            WriteDispatcher(style.EntryAttribute, paths);

            writer.Write("/// <summary>The path for short runs and for processors without SIMD.</summary>");
            var scalar = new ScalarEmitter(writer, shape, style.WriteScalarBulkLoop);
            WriteMethod(style.EntryAttribute, "public static SimdPath RunScalar", scalar.Emit);
            foreach (IPathEmitter path in paths)
            {
                WriteMethod(SourceWriter.Optimize, $"private static SimdPath Run{path.Set.Name}", path.WriteBody);
                path.WriteHelpers();
            }
        });
    }

    private IPathEmitter CreatePath(InstructionSet set) => set switch
    {
        { Size: VectorSize.Bits512 } when shape.IsOneWire => new SpreadPathEmitter(writer, shape, set),
        { IsX86: false } when shape.UsesNeonLineCode || shape.UsesNeonPacker => new NeonCallEmitter(writer, shape),
        { IsX86: false } when shape.UsesNeonReorder => new NeonReorderEmitter(writer, shape),
        _ => new BlockPathEmitter(writer, shape, set, _layout),
    };

    private void WriteOffsets()
    {
        writer.Write("// Where each section starts in the tables.");
        foreach (TableSection section in _layout.Sections.Where(section => section.Name is not ("Header" or "Symbols")))
        {
            writer.Write($"private const nuint {section.Name} = {section.Offset};");
        }

        writer.BlankLine();
    }

    private void WriteDispatcher(string attribute, IPathEmitter[] paths)
    {
        writer.Write("/// <summary>Runs the widest supported path that pays at this count, and tells which.</summary>");
        WriteSignature(attribute, "public static SimdPath Run");
        writer.Block("", () =>
        {
            foreach (IPathEmitter path in paths)
            {
                writer.Block(
                    $"if ({path.Set.Condition} && count >= {path.MinPixels})",
                    () => writer.Write($"return Run{path.Set.Name}({Arguments});"));
            }

            writer.Write($"return RunScalar({Arguments});");
        });
    }

    /// <summary>Writes a method that is unchecked, since a user's project may check for overflow.</summary>
    private void WriteMethod(string attribute, string declaration, Action writeBody)
    {
        WriteSignature(attribute, declaration);
        writer.Block("", () => writer.Block("unchecked", writeBody));
    }

    private void WriteSignature(string attribute, string declaration)
    {
        writer.Write(attribute);
        writer.WriteWrapped($"{declaration}({Parameters})");
    }
}
