namespace Apa10x.Generators.Emit;

/// <summary>Writes a kernel's scalar path: one table load and one wide store for each byte, with no bounds checks.</summary>
internal sealed class ScalarEmitter(SourceWriter writer, KernelShape shape)
{
    private IEnumerable<int> Channels => Enumerable.Range(0, shape.Channels);

    private string Header => $"(0x{KernelTables.PixelMarker:X2} | {(shape.Level == LevelSource.Shared ? "level" : "levels")})";

    public void Emit()
    {
        writer.Block("if (count == 0)", () => writer.Write("return SimdPath.Scalar;"));
        foreach (int channel in Channels)
        {
            writer.Write($"nuint offset{channel} = Unsafe.Add(ref tables, {channel});");
        }

        writer.Write($"ref byte lastPixel = ref Unsafe.Add(ref source, (count - 1) * {shape.Stride});");
        if (shape.IsOneWire)
        {
            EmitOneWire();
        }
        else
        {
            EmitClocked();
        }

        writer.Write("return SimdPath.Scalar;");
    }

    private static string Source(int channel) => $"Unsafe.Add(ref source, offset{channel})";

    private static string Output(int offset) => offset == 0 ? "destination" : $"Unsafe.Add(ref destination, {offset})";

    private void EmitOneWire()
    {
        foreach (int channel in Channels)
        {
            int offset = KernelTables.SymbolTablesOffset + (2 * channel);
            writer.Write($"ref byte symbols{channel} = ref Unsafe.Add(ref tables, Unsafe.Add(ref tables, {offset}) | (Unsafe.Add(ref tables, {offset + 1}) << 8));");
        }

        string type = shape.EntrySize == sizeof(uint) ? "uint" : "ulong";
        string Entry(int channel) => $"ref Unsafe.Add(ref symbols{channel}, (nuint){Source(channel)} * {shape.EntrySize})";
        void WritePixel(bool isLast)
        {
            foreach (int channel in Channels)
            {
                bool wouldOverrun = isLast && channel == shape.Channels - 1 && shape.Slots < shape.EntrySize;
                writer.Write(wouldOverrun
                    ? $"\n// The next store has covered the spare bytes of each entry so far. None follows this one.\nUnsafe.CopyBlockUnaligned(ref {Output(channel * shape.Slots)}, {Entry(channel)}, {shape.Slots});"
                    : $"Unsafe.WriteUnaligned(ref {Output(channel * shape.Slots)}, Unsafe.ReadUnaligned<{type}>({Entry(channel)}));");
            }
        }

        Loop(() => WritePixel(isLast: false));
        WritePixel(isLast: true);
    }

    private void EmitClocked()
    {
        void WritePixel()
        {
            if (shape.Level != LevelSource.None)
            {
                writer.Write($"destination = (byte){Header};");
            }

            foreach (int channel in Channels)
            {
                writer.Write($"{Output(shape.LevelBytes + channel)} = {Source(channel)};");
            }
        }

        if (shape.Level != LevelSource.None)
        {
            writer.BlankLine();
            writer.Write("// A reversed or straight order takes one word a pixel. The load runs into the next pixel, so it stops before the last.");
            WordLoop("offset0 == 2 && offset1 == 1", $"(BinaryPrimitives.ReverseEndianness(word) | 0xFF) & (0xFFFFFF00 | (uint){Header})");
            WordLoop("offset0 == 0 && offset1 == 1", $"(word << 8) | (uint){Header}");
        }

        Loop(WritePixel);
        WritePixel();
    }

    private void WordLoop(string condition, string output) => writer.Block($"if (BitConverter.IsLittleEndian && {condition})", () => Loop(() =>
    {
        writer.Write("uint word = Unsafe.ReadUnaligned<uint>(ref source);");
        writer.Write($"Unsafe.WriteUnaligned(ref destination, {output});");
    }));

    private void Loop(Action writePixel) => writer.Block("while (Unsafe.IsAddressLessThan(ref source, ref lastPixel))", () =>
    {
        writePixel();
        writer.Write($"source = ref Unsafe.Add(ref source, {shape.Stride});");
        writer.Write($"destination = ref Unsafe.Add(ref destination, {shape.BytesPerPixel});");
        if (shape.Level == LevelSource.PerPixel)
        {
            writer.Write("levels = ref Unsafe.Add(ref levels, 1);");
        }
    });
}
