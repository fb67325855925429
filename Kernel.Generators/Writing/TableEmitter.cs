namespace Apa10x.Generators.Writing;

/// <summary>Writes a kernel's tables as constant data, which the compiler stores in the assembly.</summary>
internal static class TableEmitter
{
    private const int BytesPerLine = 16;

    /// <summary>Writes the data, and a <c>Tables</c> property that refers to its start.</summary>
    public static void WriteTables(SourceWriter writer, IEnumerable<TableSection> sections)
    {
        writer.Write("""
            /// <summary>Gets the tables.</summary>
            public static ref byte Tables => ref MemoryMarshal.GetReference(Data);
            """);
        writer.BlankLine();
        WriteData(writer, sections);
    }

    public static void WriteData(SourceWriter writer, IEnumerable<TableSection> sections) =>
        writer.Block("private static ReadOnlySpan<byte> Data =>", open: "[", close: "];", writeBody: () =>
        {
            foreach (TableSection section in sections)
            {
                writer.BlankLine();
                writer.Write($"// {section.Name}. {section.Purpose}");
                for (int start = 0; start < section.Bytes.Length; start += BytesPerLine)
                {
                    IEnumerable<byte> line = section.Bytes.Skip(start).Take(BytesPerLine);
                    writer.Write(string.Join(" ", line.Select(value => $"0x{value:X2},")));
                }
            }
        });
}
