using System.CodeDom.Compiler;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Classes;

/// <summary>Writes a <see cref="Framing"/> as the methods <c>GetLength</c> and <c>WriteFraming</c>.</summary>
internal sealed class FramingEmitter(IndentedTextWriter writer, Framing framing)
{
    private const int Chunk = 32;

    public void Emit()
    {
        Part[] before = [.. Fill("Start", framing.Start), .. Copy("Header", framing.Header)];
        Part[] after =
            [.. Copy("Trailer", framing.Trailer), .. Fill("End", framing.End, framing.Trailer.Length == 0)];
        IEnumerable<string> lengths = before.Concat(after).Select(part => part.Length).DefaultIfEmpty("0");
        static string Write(Part part) => $"{part.Statements}\n{Code.Advance("next", part.Length)}";
        writer.Lines($"""
            {Code.Inline}
            public static int GetLength(int pixelCount) => EncoderSupport.GetLength(
                pixelCount,
                bytesPerPixel: {framing.BytesPerLed},
                framingLength: {string.Join(" + ", lengths)});

            /// <summary>Writes all of a frame but its pixels, and gives the place of the first pixel.</summary>
            {Code.Inline}
            """);
        writer.UncheckedMethod("public static ref byte WriteFraming(ref byte next, int pixelCount)", () => writer.Lines(
        [
            .. before.Select(Write),
            "ref byte pixels = ref next;",
            Code.Advance("next", $"(uint)pixelCount * {framing.BytesPerLed}"),
            .. after.Select((part, index) => index < after.Length - 1 ? Write(part) : part.Statements),
            "return ref pixels;",
        ]));
    }

    private Part[] Copy(string name, byte[] bytes)
    {
        if (bytes.Length == 0)
        {
            return [];
        }

        writer.Data(name, [new(name, "As it goes on the wire.", bytes)]);
        return [new($"{name}.Length", $"{name}.CopyTo(MemoryMarshal.CreateSpan(ref next, {name}.Length));")];
    }

    private Part[] Fill(string name, Filler filler, bool followsPixels = false)
    {
        int least = filler.GetLength(pixelCount: 0);
        string Set(string at, object length) => $"Unsafe.InitBlockUnaligned(ref {at}, 0x{filler.Byte:X2}, {length});";
        if (filler.StepBits == 0)
        {
            return least == 0 ? [] : [new($"{least}", Set("next", least))];
        }

        writer.Lines($$"""
            /// <summary>A longer chain needs more clocks to carry the data through.</summary>
            {{Code.Inline}}
            private static int Get{{name}}Length(int pixelCount)
            {
                ulong steps = (unchecked((uint)pixelCount) + {{filler.PixelsPerStep - 1}}UL) / {{filler.PixelsPerStep}};
                ulong bits = Math.Max({{filler.FixedBits}} + (steps * {{filler.StepBits}}), {{filler.MinBits}});
                return unchecked((int)((bits + 7) / 8));
            }

            """);

        string length = $"Get{name}Length(pixelCount)";
        string whole = Set("next", $"(uint){length}");
        return [new(length, !followsPixels ? whole : $$"""
            if (pixelCount < {{Arithmetic.DivideUp(Chunk, framing.BytesPerLed)}})
            {
                {{whole}}
                return ref pixels;
            }

            // Chunks of one length need no call. The last may reach back to where the pixels will go.
            for (int left = {{length}}; left > 0; left -= {{Chunk}})
            {
                {{Set($"Unsafe.Add(ref next, left - {Chunk})", Chunk)}}
            }

            """)];
    }

    /// <summary>An expression for a part's length, and the statements that write it at <c>next</c>.</summary>
    private sealed record Part(string Length, string Statements);
}
