namespace Apa10x.Generators.Emit;

/// <summary>Writes <c>Ws2801Encoder</c>, whose frame is the pixels alone.</summary>
internal static class Ws2801ClassEmitter
{
    private static readonly KernelShape s_shape = new(Slots: 1, Stride: 3, Channels: 3);

    public static string Emit()
    {
        var writer = new SourceWriter();
        writer.Block("namespace Apa10x", () =>
        {
            writer.Write("using System.Runtime.CompilerServices;\nusing System.Runtime.InteropServices;\nusing Apa10x.Generated;\n");
            writer.Write("""
                /// <remarks>
                /// A frame is three colours for each pixel. A clock that rests for 500 µs latches it, so send it as one transfer and
                /// wait that long before the next. No member allocates, and all are thread-safe.
                /// </remarks>
                """);
            writer.Block("partial class Ws2801Encoder", () => WriteMembers(writer));
        });
        writer.KernelNamespace(() => new KernelEmitter(writer, s_shape).EmitForEveryOrder());
        return writer.ToString();
    }

    private static void WriteMembers(SourceWriter writer) => writer.Write($$"""
        /// <summary>Gets the length of a whole frame.</summary>
        /// <param name="pixelCount">The number of pixels.</param>
        /// <returns>{{s_shape.BytesPerPixel}} bytes for each pixel.</returns>
        /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
        public static int GetEncodedLength(int pixelCount) => EncoderSupport.GetLength(pixelCount, {{s_shape.BytesPerPixel}}, 0);

        /// <summary>Encodes a whole frame.</summary>
        /// <param name="pixels">The pixels, nearest LED first.</param>
        /// <param name="destination">Receives the frame.</param>
        /// <param name="order">The colour order on the wire.</param>
        /// <returns>The bytes written.</returns>
        /// <exception cref="ArgumentException">The destination is too short or overlaps the pixels, or the order has no name. Nothing is written.</exception>
        public static int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, ColorOrder order = ColorOrder.Rgb) =>
            Write(pixels, destination, order, throwIfShort: true);

        /// <summary>Encodes a whole frame if it fits.</summary>
        /// <param name="pixels">The pixels, nearest LED first.</param>
        /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
        /// <param name="bytesWritten">The frame's length, or 0.</param>
        /// <param name="order">The colour order on the wire.</param>
        /// <returns>Whether the frame fitted.</returns>
        /// <exception cref="ArgumentException">The destination overlaps the pixels, or the order has no name. Nothing is written.</exception>
        public static bool TryEncode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten, ColorOrder order = ColorOrder.Rgb) =>
            (bytesWritten = Write(pixels, destination, order, throwIfShort: false)) != 0 || pixels.IsEmpty;

        {{SourceWriter.Optimize}}
        private static int Write(ReadOnlySpan<Rgb> pixels, Span<byte> destination, ColorOrder order, bool throwIfShort)
        {
            EncoderSupport.CheckOrder(order);
            int length = GetEncodedLength(pixels.Length);
            if (!EncoderSupport.HasRoom(pixels, destination, length, throwIfShort))
            {
                return 0;
            }

            ref byte source = ref Unsafe.As<Rgb, byte>(ref MemoryMarshal.GetReference(pixels));
            {{s_shape.Name}}.Run(ref source, ref MemoryMarshal.GetReference(destination), (uint)pixels.Length, ref {{s_shape.Name}}.GetTables(order));
            return length;
        }
        """);
}
