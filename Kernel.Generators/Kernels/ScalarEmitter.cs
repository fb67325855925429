using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Kernels;

/// <summary>Writes a kernel's scalar path: an unchecked table load and a wide store for each byte.</summary>
/// <param name="writer">The output.</param>
/// <param name="shape">The kernel.</param>
/// <param name="writeBulkLoop">See <see cref="KernelStyle.WriteScalarBulkLoop"/>.</param>
internal sealed class ScalarEmitter(SourceWriter writer, KernelShape shape, Action? writeBulkLoop)
{
    private string EntryType => shape.EntrySize == sizeof(uint) ? "uint" : "ulong";

    private IEnumerable<int> Channels => Enumerable.Range(0, shape.ChannelCount);

    /// <summary>Gets the expression for the byte in front of an APA102 pixel.</summary>
    private string PixelHeader =>
        $"(0x{Apa102Format.PixelMarker:X2} | {(shape.Level == LevelSource.Shared ? "level" : "levels")})";

    public void Emit()
    {
        writer.Block("if (count == 0)", () => writer.Write("return SimdPath.Scalar;"));
        foreach (int channel in Channels)
        {
            writer.Write($"nuint offset{channel} = {ReadHeader(channel)};");
        }

        writer.Write($"ref byte lastPixel = ref Unsafe.Add(ref source, (count - 1) * {shape.Stride});");
        if (shape.IsOneWire)
        {
            WriteOneWire();
        }
        else
        {
            WriteClocked();
        }

        writer.Write("return SimdPath.Scalar;");
    }

    private static string ReadHeader(int offset) => $"Unsafe.Add(ref tables, {offset})";

    private static string Source(int channel) => $"Unsafe.Add(ref source, offset{channel})";

    private static string Output(int offset) => offset == 0 ? "destination" : $"Unsafe.Add(ref destination, {offset})";

    private void WriteOneWire()
    {
        foreach (int channel in Channels)
        {
            int at = KernelTables.SymbolTablesOffset + (2 * channel);
            writer.Write($"""
                int symbolsOffset{channel} = {ReadHeader(at)} | ({ReadHeader(at + 1)} << 8);
                ref byte symbols{channel} = ref Unsafe.Add(ref tables, symbolsOffset{channel});
                """);
        }

        writer.BlankLine();
        writeBulkLoop?.Invoke();
        WriteLoop(() => WriteOneWirePixel(isLast: false));
        WriteOneWirePixel(isLast: true);
    }

    private void WriteOneWirePixel(bool isLast)
    {
        foreach (int channel in Channels)
        {
            string entry = $"{(isLast ? "lastEntry" : "entry")}{channel}";
            string entryOffset = $"(nuint){Source(channel)} * {shape.EntrySize}";
            writer.WriteWrapped($"ref byte {entry} = ref Unsafe.Add(ref symbols{channel}, {entryOffset});");

            string output = Output(channel * shape.Slots);
            bool wouldOverrun = isLast && channel == shape.ChannelCount - 1 && shape.Slots < shape.EntrySize;
            if (wouldOverrun)
            {
                writer.BlankLine();
                writer.Write("// So far the next store has covered each entry's spare bytes. None follows this one.");
                writer.Write($"Unsafe.CopyBlockUnaligned(ref {output}, ref {entry}, {shape.Slots});");
            }
            else
            {
                string symbols = $"Unsafe.ReadUnaligned<{EntryType}>(ref {entry})";
                writer.WriteWrapped($"Unsafe.WriteUnaligned(ref {output}, {symbols});");
            }
        }
    }

    private void WriteClocked()
    {
        if (shape.Level != LevelSource.None)
        {
            writer.BlankLine();
            writer.Write("""
                // A reversed or straight order takes one word a pixel.
                // The load runs into the next pixel, so these loops stop before the last.
                """);
            WriteWordLoop(
                order: "offset0 == 2 && offset1 == 1",
                pixel: $"(BinaryPrimitives.ReverseEndianness(word) | 0xFF) & (0xFFFFFF00 | (uint){PixelHeader})");
            WriteWordLoop(order: "offset0 == 0 && offset1 == 1", pixel: $"(word << 8) | (uint){PixelHeader}");
        }

        WriteLoop(WriteClockedPixel);
        WriteClockedPixel();
    }

    private void WriteClockedPixel()
    {
        if (shape.Level != LevelSource.None)
        {
            writer.Write($"destination = (byte){PixelHeader};");
        }

        foreach (int channel in Channels)
        {
            writer.Write($"{Output(shape.LevelBytes + channel)} = {Source(channel)};");
        }
    }

    private void WriteWordLoop(string order, string pixel) =>
        writer.Block($"if (BitConverter.IsLittleEndian && {order})", () => WriteLoop(() =>
        {
            writer.Write("uint word = Unsafe.ReadUnaligned<uint>(ref source);");
            writer.WriteWrapped($"word = {pixel};");
            writer.Write("Unsafe.WriteUnaligned(ref destination, word);");
        }));

    /// <summary>Writes a loop over all pixels but the last.</summary>
    private void WriteLoop(Action writePixel) =>
        writer.Block("while (Unsafe.IsAddressLessThan(ref source, ref lastPixel))", () =>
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
