using Apa10x.Generators.Emit;

namespace Apa10x.Generators.Lanes;

/// <summary>Writes the transpositions that need no vectors, and read and write nothing beyond their pixels.</summary>
internal static class ScalarTranspositionEmitter
{
    public static void Emit(SourceWriter writer)
    {
        foreach (LaneShape shape in LaneShape.All)
        {
            EmitKernel(writer, shape);
        }

        EmitTranspose(writer);
    }

    private static void EmitKernel(SourceWriter writer, LaneShape shape)
    {
        string header = $"""
            {SourceWriter.Optimize}
            private static void {shape.Method("Scalar")}(
                ref byte source, ref byte destination, int pixels, ref LaneGroup group0, LaneGather gather)
            """;
        writer.Block(header, () =>
        {
            shape.DeclareGroups(writer);
            writer.Write("int[] offsets = gather.Offsets;\nint stride = gather.Stride;");
            writer.Block("for (int pixel = 0; pixel < pixels; pixel++)", () =>
                writer.Block("foreach (int offset in offsets)", () => EmitWireByte(writer, shape)));
        });
    }

    private static void EmitWireByte(SourceWriter writer, LaneShape shape)
    {
        writer.Write("""
            // A channel that the source lacks has a negative offset. Any byte will do for it, once masked.
            int absent = offset >> 31;
            ref byte first = ref Unsafe.Add(ref source, (pixel * stride) + (offset & ~absent));
            """);
        for (int group = 0; group < shape.Groups; group++)
        {
            writer.Write($"ulong planes{group} = (ulong)~absent & ~group{group}.DarkLanes & (");
            for (int row = 0; row < LaneShape.GroupSize; row++)
            {
                string load = $"Unsafe.Add(ref first, group{group}.Starts[{row}])";
                string end = row == LaneShape.GroupSize - 1 ? ");" : "";
                writer.Write(row == 0 ? $"    {load}" : $"    | ((ulong){load} << {8 * row}){end}");
            }

            writer.Write($"planes{group} = TransposeBits(planes{group});");
        }

        for (int word = 0; word < 8; word++)
        {
            for (int group = 0; group < shape.WordSize; group++)
            {
                string value = group < shape.Groups ? $"(byte)(planes{group} >> {8 * (7 - word)})" : "0";
                writer.Write($"Unsafe.Add(ref destination, {(word * shape.WordSize) + group}) = {value};");
            }
        }

        writer.Write($"destination = ref Unsafe.Add(ref destination, {shape.BytesPerWireByte});");
    }

    private static void EmitTranspose(SourceWriter writer)
    {
        const string Header = $"""
            /// <summary>Moves bit b of byte n to bit n of byte b, by swapping ever larger blocks.</summary>
            {SourceWriter.Inline}
            private static ulong TransposeBits(ulong rows)
            """;
        writer.Block(Header, () => writer.Write("""
            ulong difference = (rows ^ (rows >> 7)) & 0x00AA_00AA_00AA_00AA;
            rows ^= difference ^ (difference << 7);
            difference = (rows ^ (rows >> 14)) & 0x0000_CCCC_0000_CCCC;
            rows ^= difference ^ (difference << 14);
            difference = (rows ^ (rows >> 28)) & 0x0000_0000_F0F0_F0F0;
            return rows ^ difference ^ (difference << 28);
            """));
    }
}
