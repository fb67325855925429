using System.CodeDom.Compiler;
using Apa10x.Generators.Plan;
using Apa10x.Generators.Writing;

namespace Apa10x.Generators.Classes;

/// <summary>
/// Writes the file of a marked class. Its public members only forward to file-local classes in our own namespace, so
/// that no name of the user's is in scope there.
/// </summary>
internal sealed class EncoderClassEmitter(IndentedTextWriter writer, EncoderSpec spec)
{
    private const string Frame = "global::Apa10x.Generated.Frame";
    private const string Destination = "global::System.Span<byte> destination";

    private string Qualifier => $"{spec.Target.KernelAlias ?? "global"}::Apa10x.";

    public static string Emit(EncoderSpec spec) =>
        Code.File(writer => new EncoderClassEmitter(writer, spec).WriteFile());

    private void WriteFile()
    {
        writer.Lines("""
            // Nobody can mend a warning in this file, such as one about a hidden member or CLS compliance.
            // The exception is RS0016, which asks a library to record its new public members.
            #pragma warning disable
            #pragma warning restore RS0016

            """);
        string? alias = spec.Target.KernelAlias;
        if (alias is not null)
        {
            writer.Lines($"extern alias {alias};\n");
        }

        string[] outer = spec.Target.Namespace is null ? [] : [$"namespace {spec.Target.Namespace}"];
        WriteNested([.. outer, .. spec.Target.Declarations]);
        writer.Namespace("Apa10x.Generated", () =>
        {
            if (alias is not null)
            {
                writer.Lines($"using {alias}::Apa10x;\n");
            }

            new FrameClassEmitter(writer, spec).Emit();
        });
    }

    private void WriteNested(string[] declarations)
    {
        if (declarations.Length > 1)
        {
            writer.Block(declarations[0], () => WriteNested([.. declarations.Skip(1)]));
            return;
        }

        new RemarksEmitter(writer, spec).Emit();
        writer.Block(declarations[0] + ListInterfaces(), () =>
        {
            WriteClockAndLength();
            foreach (PixelFormat source in spec.Sources)
            {
                WriteEncode(source);
            }

            if (spec.Line is not null)
            {
                WriteExpand();
            }
        });
    }

    /// <summary>A static class can have no interface, and cannot be a type argument.</summary>
    private string ListInterfaces() =>
        spec.Target.IsStatic ? "" : $" :\n    {string.Join(",\n    ", spec.Sources.Select(NameInterface))}";

    private string NameInterface(PixelFormat source) =>
        $"{Qualifier}IFrameEncoder<{EncoderMember.NamePixel(source, Qualifier)}>";

    private void WriteClockAndLength() => writer.Lines($"""
        /// <summary>The SPI clock at which these frames {(spec.Line is null ? "can" : "must")} be sent.</summary>
        public const int ClockHz = {spec.ClockHz};

        /// <summary>Gets the length of a whole frame.</summary>
        /// <param name="pixelCount">The number of pixels.</param>
        /// <returns>{spec.BytesPerPixel} bytes for each pixel, and those around them.</returns>
        /// <exception cref="global::System.ArgumentOutOfRangeException">
        /// The count is negative, or the length overflows.
        /// </exception>
        public static int GetEncodedLength(int pixelCount) =>
            {Frame}.GetLength(pixelCount);

        """);

    private void WriteEncode(PixelFormat source)
    {
        string pixel = EncoderMember.NamePixel(source, Qualifier);
        writer.Lines(spec.Target.IsStatic ? [] : [$"static int {NameInterface(source)}.ClockHz => ClockHz;", ""]);
        writer.Lines($$"""
            /// <summary>Encodes a whole frame.</summary>
            /// <param name="pixels">The pixels, nearest LED first.</param>
            /// <param name="destination">Receives the frame.</param>
            /// <returns>The bytes written.</returns>
            /// <exception cref="global::System.ArgumentException">
            /// The destination is too short or overlaps the pixels. It is left untouched.
            /// </exception>
            public static int Encode(
                global::System.ReadOnlySpan<{{pixel}}> pixels,
                {{Destination}}) =>
                {{Frame}}.Encode(pixels, destination, throwIfShort: true);

            /// <summary>Encodes a whole frame if it fits.</summary>
            /// <param name="pixels">The pixels, nearest LED first.</param>
            /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
            /// <param name="bytesWritten">The frame's length, or 0.</param>
            /// <returns>Whether the frame fitted.</returns>
            /// <exception cref="global::System.ArgumentException">The destination overlaps the pixels.</exception>
            public static bool TryEncode(
                global::System.ReadOnlySpan<{{pixel}}> pixels,
                {{Destination}},
                out int bytesWritten)
            {
                bytesWritten = {{Frame}}.Encode(pixels, destination, throwIfShort: false);
                return bytesWritten != 0 || {{Frame}}.GetLength(pixels.Length) == 0;
            }

            """);
    }

    private void WriteExpand() => writer.Lines($"""
        /// <summary>Turns bytes into symbols and adds nothing, for drivers that do their own framing.</summary>
        /// <param name="wireBytes">The bytes as the chip is to receive them.</param>
        /// <param name="destination">Receives {spec.Slots} bytes for each.</param>
        /// <returns>The bytes written.</returns>
        /// <exception cref="global::System.ArgumentException">
        /// The destination is too short or overlaps the source. It is left untouched.
        /// </exception>
        public static int Expand(
            global::System.ReadOnlySpan<byte> wireBytes,
            {Destination}) =>
            {Frame}.Expand(wireBytes, destination);
        """);
}
