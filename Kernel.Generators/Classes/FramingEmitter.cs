using Apa10x.Generators.Plan;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Classes;

/// <summary>Writes the code for all of a frame but its pixels: start, header, trailer and end.</summary>
internal sealed class FramingEmitter
{
    private const int BytesPerLine = 16;

    private readonly SourceWriter _writer;
    private readonly EncoderSpec _spec;
    private readonly Edge _start;
    private readonly Edge _end;
    private readonly byte[] _header;
    private readonly byte[] _trailer;

    public FramingEmitter(SourceWriter writer, EncoderSpec spec)
    {
        (_writer, _spec) = (writer, spec);
        FrameFormat format = spec.Chip.Format;
        _start = CreateEdge("Start", format.Start);
        _end = CreateEdge("End", format.End);
        _header = ToSpiBytes(format.GetHeader(spec.Setting));
        _trailer = ToSpiBytes(format.GetTrailer(spec.Setting));
    }

    /// <summary>Writes the constants, and the methods that give lengths.</summary>
    public void WriteMembers()
    {
        Edge[] edges = [_start, _end];
        foreach (Edge edge in edges.Where(each => each is { Growth: null, IsEmpty: false }))
        {
            _writer.Write($"private const int {edge.Length} = {edge.FixedLength};");
        }

        _writer.BlankLine();
        WriteData("Header", _header);
        WriteData("Trailer", _trailer);
        _writer.Write($"""
            {SourceWriter.Inline}
            public static int GetLength(int pixelCount) => EncoderSupport.GetLength(
                pixelCount,
                bytesPerPixel: {_spec.BytesPerPixel},
                framingLength: {SumLengths()});
            """);
        _writer.BlankLine();
        foreach (Edge edge in edges.Where(each => each.Growth is not null))
        {
            WriteGrowingLength(edge.Name, edge.Growth!);
        }
    }

    /// <summary>Writes statements that frame <c>destination</c>, and leave <c>output</c> at the first pixel.</summary>
    public void WriteStatements()
    {
        _writer.Write("ref byte output = ref MemoryMarshal.GetReference(destination);");
        if (!_end.IsEmpty || _trailer.Length > 0)
        {
            _writer.Write($"ref byte end = ref Unsafe.Add(ref output, (uint)(length - {_end.Length}));");
        }

        WriteFill("end", _end);
        if (_trailer.Length > 0)
        {
            _writer.Write("end = ref Unsafe.Subtract(ref end, Trailer.Length);");
            WriteCopy("end", "Trailer");
        }

        if (!_start.IsEmpty)
        {
            WriteFill("output", _start);
            _writer.Write($"output = ref Unsafe.Add(ref output, {_start.Length});");
        }

        if (_header.Length > 0)
        {
            WriteCopy("output", "Header");
            _writer.Write("output = ref Unsafe.Add(ref output, Header.Length);");
        }
    }

    private string SumLengths()
    {
        string?[] terms =
        [
            _start.IsEmpty ? null : _start.Length,
            _header.Length == 0 ? null : "Header.Length",
            _trailer.Length == 0 ? null : "Trailer.Length",
            _end.IsEmpty ? null : _end.Length,
        ];
        return string.Join(" + ", terms.OfType<string>().DefaultIfEmpty("0"));
    }

    /// <summary>A one-wire chip has a reset where a clocked one has its start and end frames.</summary>
    private Edge CreateEdge(string name, Filler filler) => _spec.Line is { } line
        ? new(name, line.Symbols.Invert ? byte.MaxValue : byte.MinValue, line.ResetLength, Growth: null)
        : new(name, filler.Byte, filler.GetLength(pixelCount: 0), Growth: filler.StepBits == 0 ? null : filler);

    private byte[] ToSpiBytes(byte[] packedBytes)
    {
        if (_spec.Line is null)
        {
            return packedBytes;
        }

        int slots = _spec.Slots;
        byte[] table = _spec.Line.Symbols.Tabulate(value => value, entrySize: slots);
        return [.. packedBytes.SelectMany(value => table.Skip(value * slots).Take(slots))];
    }

    private void WriteData(string name, byte[] bytes)
    {
        if (bytes.Length == 0)
        {
            return;
        }

        _writer.Block($"private static ReadOnlySpan<byte> {name} =>", open: "[", close: "];", writeBody: () =>
        {
            for (int first = 0; first < bytes.Length; first += BytesPerLine)
            {
                _writer.Write(string.Join(" ", bytes.Skip(first).Take(BytesPerLine).Select(each => $"0x{each:X2},")));
            }
        });
    }

    private void WriteGrowingLength(string name, Filler filler)
    {
        string bits = filler.PixelsPerStep == 1
            ? "(long)pixelCount"
            : $"(pixelCount + {filler.PixelsPerStep - 1}L) / {filler.PixelsPerStep}";
        bits = filler.StepBits == 1 ? bits : $"{bits} * {filler.StepBits}";
        bits = filler.FixedBits == 0 ? bits : $"{filler.FixedBits} + ({bits})";
        bits = filler.MinBits == 0 ? bits : $"Math.Max({bits}, {filler.MinBits})";
        _writer.Write($$"""
            /// <summary>A longer chain needs more clocks to carry the data through.</summary>
            {{SourceWriter.Inline}}
            private static int Get{{name}}Length(int pixelCount)
            {
                long bits = {{bits}};
                return unchecked((int)((bits + 7) >> 3));
            }
            """);
        _writer.BlankLine();
    }

    private void WriteFill(string place, Edge edge)
    {
        if (!edge.IsEmpty)
        {
            _writer.Write($"Unsafe.InitBlockUnaligned(ref {place}, 0x{edge.Value:X2}, (uint){edge.Length});");
        }
    }

    private void WriteCopy(string place, string data) => _writer.Write(
        $"Unsafe.CopyBlockUnaligned(ref {place}, ref MemoryMarshal.GetReference({data}), (uint){data}.Length);");

    /// <summary>One byte, repeated at the start or the end of a frame.</summary>
    /// <param name="Name">Which of the two.</param>
    /// <param name="Value">The byte.</param>
    /// <param name="FixedLength">How often, if that does not depend on the pixel count.</param>
    /// <param name="Growth">How it depends on the pixel count, or null.</param>
    private sealed record Edge(string Name, byte Value, int FixedLength, Filler? Growth)
    {
        public bool IsEmpty => Growth is null && FixedLength == 0;

        /// <summary>Gets an expression for the length.</summary>
        public string Length => IsEmpty ? "0" : Growth is null ? $"{Name}Length" : $"Get{Name}Length(pixelCount)";
    }
}
