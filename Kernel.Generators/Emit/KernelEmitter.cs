namespace Apa10x.Generators.Emit;

/// <summary>Writes the class of one kernel: a dispatcher and its four paths.</summary>
internal sealed class KernelEmitter(SourceWriter writer, KernelShape shape)
{
    private const int BytesPerLine = 16;

    /// <summary>Gets the layout of the tables, which is the same for every content.</summary>
    public KernelTables Layout { get; } = new(shape, new int[shape.Channels], shape.IsOneWire ? new(TimingSolver.Candidates(shape.Slots)[0], false) : null);

    public string Parameters => "ref byte source, ref byte destination, nuint count, ref byte tables" + shape.Level switch
    {
        LevelSource.Shared => ", byte level",
        LevelSource.PerPixel => ", ref byte levels",
        _ => "",
    };

    private string Arguments => Parameters.Replace("byte ", "").Replace("nuint ", "");

    /// <summary>Writes a kernel with its tables. Its scalar path is inlined, so that the JIT folds the header into the code.</summary>
    public void EmitWithTables(KernelTables tables) => Emit(SourceWriter.Inline, () => WriteTables([(null, tables)]));

    /// <summary>Writes a clocked kernel with a set of tables for each colour order.</summary>
    public void EmitForEveryOrder() => Emit(SourceWriter.Inline, () => WriteTables(
    [
        .. from ColorOrder order in Enum.GetValues(typeof(ColorOrder))
           select (order.ToString(), new KernelTables(shape, ChannelMap.Create(PixelFormat.Rgb, order, shape.Channels), null)),
    ]));

    /// <summary>Writes a kernel that is called through a delegate, with tables made at run time.</summary>
    public void EmitForRunTime() => Emit(SourceWriter.Optimize, () => { });

    private void Emit(string entryAttribute, Action writeTables)
    {
        writer.Write($"/// <summary>Turns each {shape.Stride}-byte pixel into {shape.BytesPerPixel} bytes for the wire. Callers check the lengths.</summary>");
        writer.Block($"file static class {shape.Name}", () =>
        {
            writer.Write("// Where each section starts in the tables.");
            foreach (TableSection section in Layout.Sections.Where(section => section.Name is not ("Header" or "Symbols")))
            {
                writer.Write($"private const nuint {section.Name} = {section.Offset};");
            }

            writer.BlankLine();
            writeTables();
            WriteDispatcher(entryAttribute);
            writer.Write("/// <summary>The path for short runs and for processors without SIMD.</summary>");
            writer.Block($"{entryAttribute}\npublic static SimdPath RunScalar({Parameters})", () => writer.Block("unchecked", new ScalarEmitter(writer, shape).Emit));
            foreach (InstructionSet set in InstructionSet.UpTo256Bits)
            {
                var body = new VectorEmitter(writer, shape, set, Layout);
                writer.Block($"{SourceWriter.Optimize}\nprivate static SimdPath Run{set.Name}({Parameters})", () => writer.Block("unchecked", body.Emit));
            }

            WriteWideLoads();
        });
    }

    private void WriteDispatcher(string attribute)
    {
        writer.Write("/// <summary>Runs the widest path that the processor has and that pays for so many pixels, and tells which.</summary>");
        writer.Block($"{attribute}\npublic static SimdPath Run({Parameters})", () =>
        {
            foreach (InstructionSet set in InstructionSet.UpTo256Bits)
            {
                writer.Block($"if ({set.Class}.IsSupported && count >= {new VectorEmitter(writer, shape, set, Layout).MinPixels})", () => writer.Write($"return Run{set.Name}({Arguments});"));
            }

            writer.Write($"return RunScalar({Arguments});");
        });
    }

    private void WriteWideLoads()
    {
        LoadKind[] kinds = [.. new BlockPlan(shape, KernelTables.WideVector).Vectors.SelectMany(vector => vector).Select(gather => gather.Kind)];
        if (kinds.Contains(LoadKind.TwoLanes) || shape.Slots == 3)
        {
            writer.Write($"""
                /// <summary>Gives each lane a load of its own, since an AVX2 shuffle cannot cross lanes.</summary>
                {SourceWriter.Inline}
                private static Vector256<byte> LoadLanes(ref byte input, nuint low, nuint high) =>
                    Avx2.InsertVector128(Vector128.LoadUnsafe(ref input, low).ToVector256Unsafe(), Vector128.LoadUnsafe(ref input, high), 1);
                """);
            writer.BlankLine();
        }

        if (kinds.Contains(LoadKind.Broadcast) || shape.Level == LevelSource.PerPixel)
        {
            writer.Write($"""
                /// <summary>Repeats eight bytes across both lanes, which costs no more than a load.</summary>
                {SourceWriter.Inline}
                private static Vector256<byte> Broadcast(ref byte input, nuint offset) =>
                    Vector256.Create(Unsafe.ReadUnaligned<ulong>(ref Unsafe.Add(ref input, offset))).AsByte();
                """);
        }
    }

    private void WriteTables((string? Label, KernelTables Tables)[] sets)
    {
        writer.Write(sets.Length == 1
            ? "/// <summary>Gets the tables.</summary>"
            : $"/// <summary>Gets the tables for a colour order.</summary>\n{SourceWriter.Inline}");
        writer.Write(sets.Length == 1
            ? "public static ref byte Tables => ref MemoryMarshal.GetReference(Data);"
            : $"public static ref byte GetTables(ColorOrder order) => ref Unsafe.AsRef(in Data[(int)order * {Layout.ToArray().Length}]);");
        writer.BlankLine();
        writer.Block("private static ReadOnlySpan<byte> Data =>", open: "[", close: "];", writeBody: () =>
        {
            foreach ((string? label, KernelTables tables) in sets)
            {
                foreach (TableSection section in tables.Sections)
                {
                    writer.BlankLine();
                    writer.Write($"// {(label is null ? "" : label + " ")}{section.Name}. {section.Purpose}");
                    for (int start = 0; start < section.Bytes.Length; start += BytesPerLine)
                    {
                        writer.Write(string.Join(" ", section.Bytes.Skip(start).Take(BytesPerLine).Select(value => $"0x{value:X2},")));
                    }
                }
            }
        });
    }
}
