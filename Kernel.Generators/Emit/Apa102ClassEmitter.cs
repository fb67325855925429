namespace Apa10x.Generators.Emit;

/// <summary>Writes <c>Apa102Encoder</c>: each of its calls for one shared level and for a level for each pixel.</summary>
internal static class Apa102ClassEmitter
{
    private const string PixelsDoc = """/// <param name="pixels">The pixels, nearest LED first.</param>""";
    private const string OrderDoc = """/// <param name="order">The colour order on the wire.</param>""";
    private const string EndFrameDoc = """/// <param name="endFrame">What follows the pixels.</param>""";
    private const string RefusalDoc = """/// <exception cref="ArgumentException">The destination is too short or overlaps a source, or a value is out of range. Nothing is written.</exception>""";
    private const string TryRefusalDoc = """/// <exception cref="ArgumentException">The destination overlaps a source, or a value is out of range. Nothing is written.</exception>""";

    private static readonly LevelForm[] s_forms =
    [
        new(new(1, 3, 3, LevelSource.Shared), "int", "level", "The level of every pixel, from 0 to 31.", "Apa102Frame.CheckLevel(level);", "(byte)level"),
        new(
            new(1, 3, 3, LevelSource.PerPixel),
            "ReadOnlySpan<byte>",
            "levels",
            "A level from 0 to 31 for each pixel.",
            "Apa102Frame.CheckLevels(levels, pixels.Length, destination);",
            "ref MemoryMarshal.GetReference(levels)"),
    ];

    public static string Emit()
    {
        var writer = new SourceWriter();
        writer.Block("namespace Apa10x", () =>
        {
            writer.Write("using System.Runtime.CompilerServices;\nusing System.Runtime.InteropServices;\nusing Apa10x.Generated;\n");
            writer.Write("/// <remarks>A frame is four zero bytes, then 111, a 5-bit level and three colours for each pixel, then the end frame. No member allocates, and all are thread-safe.</remarks>");
            writer.Block("partial class Apa102Encoder", () =>
            {
                WriteDefaults(writer);
                Array.ForEach(s_forms, form => WriteCalls(writer, form));
                Array.ForEach(s_forms, form => WriteCore(writer, form));
            });
        });
        writer.KernelNamespace(() => Array.ForEach(s_forms, form => new KernelEmitter(writer, form.Shape).EmitForEveryOrder()));
        return writer.ToString();
    }

    private static void WriteDefaults(SourceWriter writer) => writer.Write($$"""
        /// <summary>Gets the length of a whole frame with the default end frame.</summary>
        /// <param name="pixelCount">The number of pixels.</param>
        /// <returns>The length in bytes.</returns>
        /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
        public static int GetEncodedLength(int pixelCount) => Apa102Frame.GetLength(pixelCount, EndFrame.Zeros);

        /// <summary>Gets the length of a whole frame.</summary>
        /// <param name="pixelCount">The number of pixels.</param>
        {{EndFrameDoc}}
        /// <returns>The length in bytes.</returns>
        /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
        public static int GetEncodedLength(int pixelCount, EndFrame endFrame) => Apa102Frame.GetLength(pixelCount, endFrame);

        /// <summary>Encodes a whole frame at level 31, in BGR order, with the default end frame.</summary>
        {{PixelsDoc}}
        /// <param name="destination">Receives the frame.</param>
        /// <returns>The bytes written.</returns>
        {{RefusalDoc}}
        {{SourceWriter.Optimize}}
        public static int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination) =>
            Write(pixels, destination, Apa102Frame.MaxLevel, ColorOrder.Bgr, EndFrame.Zeros, isFramed: true, throwIfShort: true);

        /// <summary>Encodes a whole frame at level 31, in BGR order, with the default end frame, if it fits.</summary>
        {{PixelsDoc}}
        /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
        /// <param name="bytesWritten">The frame's length, or 0.</param>
        /// <returns>Whether the frame fitted.</returns>
        {{TryRefusalDoc}}
        public static bool TryEncode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten) =>
            TryEncode(pixels, destination, out bytesWritten, Apa102Frame.MaxLevel);

        """);

    private static void WriteCalls(SourceWriter writer, LevelForm form)
    {
        string levelDocs = $"""/// <param name="{form.Name}">{form.Doc}</param>""" + "\n" + OrderDoc;
        string parameters = $"{form.Type} {form.Name}, ColorOrder order = ColorOrder.Bgr";
        writer.Write($$"""
            /// <summary>Encodes a whole frame.</summary>
            {{PixelsDoc}}
            /// <param name="destination">Receives the frame.</param>
            {{levelDocs}}
            {{EndFrameDoc}}
            /// <returns>The bytes written.</returns>
            {{RefusalDoc}}
            {{SourceWriter.Optimize}}
            public static int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, {{parameters}}, EndFrame endFrame = EndFrame.Zeros) =>
                Write(pixels, destination, {{form.Name}}, order, endFrame, isFramed: true, throwIfShort: true);

            /// <summary>Encodes a whole frame if it fits.</summary>
            {{PixelsDoc}}
            /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
            /// <param name="bytesWritten">The frame's length, or 0.</param>
            {{levelDocs}}
            {{EndFrameDoc}}
            /// <returns>Whether the frame fitted.</returns>
            {{TryRefusalDoc}}
            {{SourceWriter.Optimize}}
            public static bool TryEncode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten, {{parameters}}, EndFrame endFrame = EndFrame.Zeros) =>
                (bytesWritten = Write(pixels, destination, {{form.Name}}, order, endFrame, isFramed: true, throwIfShort: false)) != 0;

            /// <summary>Packs pixels with no start or end frame, for drivers that do their own framing.</summary>
            {{PixelsDoc}}
            /// <param name="destination">Receives four bytes for each pixel.</param>
            {{levelDocs}}
            /// <returns>The bytes written.</returns>
            {{RefusalDoc}}
            {{SourceWriter.Optimize}}
            public static int Pack(ReadOnlySpan<Rgb> pixels, Span<byte> destination, {{parameters}}) =>
                Write(pixels, destination, {{form.Name}}, order, EndFrame.Zeros, isFramed: false, throwIfShort: true);

            """);
    }

    private static void WriteCore(SourceWriter writer, LevelForm form)
    {
        writer.Write($$"""
            {{SourceWriter.Inline}}
            private static int Write(ReadOnlySpan<Rgb> pixels, Span<byte> destination, {{form.Type}} {{form.Name}}, ColorOrder order, EndFrame endFrame, bool isFramed, bool throwIfShort)
            {
                {{form.Check}}
                EncoderSupport.CheckOrder(order);
                int length = isFramed ? Apa102Frame.GetLength(pixels.Length, endFrame) : EncoderSupport.GetLength(pixels.Length, Apa102Frame.BytesPerPixel, 0);
                if (!EncoderSupport.HasRoom(pixels, destination, length, throwIfShort))
                {
                    return 0;
                }

                ref byte payload = ref MemoryMarshal.GetReference(destination);
                if (isFramed)
                {
                    payload = ref Apa102Frame.WriteFraming(ref payload, pixels.Length, endFrame);
                }

                ref byte source = ref Unsafe.As<Rgb, byte>(ref MemoryMarshal.GetReference(pixels));
                {{form.Shape.Name}}.Run(ref source, ref payload, (uint)pixels.Length, ref {{form.Shape.Name}}.GetTables(order), {{form.Argument}});
                return length;
            }
            """);
        writer.BlankLine();
    }

    private sealed record LevelForm(KernelShape Shape, string Type, string Name, string Doc, string Check, string Argument);
}
