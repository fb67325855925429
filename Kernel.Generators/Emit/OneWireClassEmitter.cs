using Apa10x.Generators.Plan;
using static System.FormattableString;

namespace Apa10x.Generators.Emit;

/// <summary>Writes the public members of a <c>[OneWireEncoder]</c> class, and the two kernels behind them.</summary>
internal sealed class OneWireClassEmitter
{
    private readonly SourceWriter _writer = new();
    private readonly EncoderSpec _spec;
    private readonly KernelShape _pixelShape;
    private readonly KernelShape _byteShape;

    private OneWireClassEmitter(EncoderSpec spec)
    {
        _spec = spec;
        _pixelShape = new KernelShape(Symbols.Slots, spec.Chip.PixelFormat.BytesPerPixel(), spec.Chip.Channels);
        _byteShape = new KernelShape(Symbols.Slots, Stride: 1, Channels: 1);
    }

    private SymbolPair Symbols => _spec.Symbols.Symbols;

    private string PixelType => _spec.Chip.PixelFormat == PixelFormat.White ? "byte" : $"global::Apa10x.{_spec.Chip.PixelFormat}";

    public static string Emit(EncoderSpec spec) => new OneWireClassEmitter(spec).Emit();

    private string Emit()
    {
        string[] outer = _spec.Target.Namespace is null ? [] : [$"namespace {_spec.Target.Namespace}"];
        WriteType([.. outer, .. _spec.Target.Declarations]);
        _writer.KernelNamespace(() =>
        {
            WriteFrameClass();
            int[] channelMap = ChannelMap.Create(_spec.Chip.PixelFormat, _spec.Order, _pixelShape.Channels);
            new KernelEmitter(_writer, _pixelShape).EmitWithTables(new KernelTables(_pixelShape, channelMap, _spec.Symbols));
            new KernelEmitter(_writer, _byteShape).EmitWithTables(new KernelTables(_byteShape, [0], _spec.Symbols));
        });
        return _writer.ToString();
    }

    private void WriteType(string[] declarations)
    {
        if (declarations.Length > 1)
        {
            _writer.Block(declarations[0], () => WriteType([.. declarations.Skip(1)]));
            return;
        }

        WriteTimingTable();
        _writer.Block(declarations[0], WriteMembers);
    }

    private void WriteTimingTable()
    {
        var waveform = new Waveform(_spec.Timing, new SpiClock(_spec.ClockHz), Symbols);
        string order = _spec.Chip.PixelFormat == PixelFormat.White ? "one level on all three channels" : $"{_spec.Order.ToString().ToUpperInvariant()}{(_spec.Chip.Channels == 4 ? "W" : "")} order";
        _writer.Write(Invariant($"""
            /// <remarks>
            /// {_spec.Chip.Name} at {waveform.Clock}, {order}. A zero is {Symbols.Zero} and a one is {Symbols.One}{(_spec.Symbols.Invert ? ", both sent inverted" : "")}.
            /// {_spec.ResetLength} bytes ({_spec.ResetLength * 8e6 / _spec.ClockHz:0.#} µs) of reset stand before and after the pixels. No member allocates, and all are thread-safe.
            /// <code>
            /// Pulse   Time (ns)  Window           Margin (ns)
            """));
        foreach (Pulse pulse in waveform.Pulses.Where(pulse => pulse.Window != TimingWindow.Any))
        {
            _writer.Write(Invariant($"/// {pulse.Name,-6}  {pulse.DurationNs,9:0.0}  {pulse.Window,-15}  {pulse.MarginNs,11:0.0}{(pulse.MarginNs < 0 ? "  violation, accepted" : "")}"));
        }

        _writer.Write("/// </code>\n/// </remarks>");
    }

    private void WriteMembers() => _writer.Write($$"""
        /// <summary>The SPI clock at which these frames must be sent.</summary>
        public const int ClockHz = {{_spec.ClockHz}};

        /// <summary>Gets the length of a whole frame.</summary>
        /// <param name="pixelCount">The number of pixels.</param>
        /// <returns>{{_pixelShape.BytesPerPixel}} bytes for each pixel, and {{2 * _spec.ResetLength}} for the two resets.</returns>
        /// <exception cref="global::System.ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
        public static int GetEncodedLength(int pixelCount) =>
            global::Apa10x.Generated.Frame.GetLength(pixelCount);

        /// <summary>Encodes a whole frame: reset, pixels, reset.</summary>
        /// <param name="pixels">The pixels, nearest LED first.</param>
        /// <param name="destination">Receives the frame.</param>
        /// <returns>The bytes written.</returns>
        /// <exception cref="global::System.ArgumentException">The destination is too short or overlaps the pixels. It is left untouched.</exception>
        public static int Encode(global::System.ReadOnlySpan<{{PixelType}}> pixels, global::System.Span<byte> destination) =>
            global::Apa10x.Generated.Frame.Encode(pixels, destination, throwIfShort: true);

        /// <summary>Encodes a whole frame if it fits.</summary>
        /// <param name="pixels">The pixels, nearest LED first.</param>
        /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
        /// <param name="bytesWritten">The frame's length, or 0.</param>
        /// <returns>Whether the frame fitted.</returns>
        /// <exception cref="global::System.ArgumentException">The destination overlaps the pixels.</exception>
        public static bool TryEncode(global::System.ReadOnlySpan<{{PixelType}}> pixels, global::System.Span<byte> destination, out int bytesWritten) =>
            (bytesWritten = global::Apa10x.Generated.Frame.Encode(pixels, destination, throwIfShort: false)) != 0;

        /// <summary>Turns bytes that are already in wire order into symbols, with no reset, for drivers that do their own framing.</summary>
        /// <param name="wireBytes">The bytes as the chip is to receive them.</param>
        /// <param name="destination">Receives {{Symbols.Slots}} bytes for each.</param>
        /// <returns>The bytes written.</returns>
        /// <exception cref="global::System.ArgumentException">The destination is too short or overlaps the source. It is left untouched.</exception>
        public static int Expand(global::System.ReadOnlySpan<byte> wireBytes, global::System.Span<byte> destination) =>
            global::Apa10x.Generated.Frame.Expand(wireBytes, destination);
        """);

    private void WriteFrameClass()
    {
        _writer.Write($$"""
            /// <summary>Checks the arguments and writes the resets. Optimised from the first call, since an LED program makes few.</summary>
            file static class Frame
            {
                private const int ResetLength = {{_spec.ResetLength}};
                private const byte Idle = {{(_spec.Symbols.Invert ? "0xFF" : "0x00")}};

                {{SourceWriter.Inline}}
                public static int GetLength(int pixelCount) => EncoderSupport.GetLength(pixelCount, {{_pixelShape.BytesPerPixel}}, 2 * ResetLength);

                {{SourceWriter.Optimize}}
                public static int Encode(ReadOnlySpan<{{PixelType}}> pixels, Span<byte> destination, bool throwIfShort)
                {
                    int length = GetLength(pixels.Length);
                    if (!EncoderSupport.HasRoom(pixels, destination, length, throwIfShort))
                    {
                        return 0;
                    }

                    ref byte frame = ref MemoryMarshal.GetReference(destination);
                    Unsafe.InitBlockUnaligned(ref frame, Idle, ResetLength);
                    Unsafe.InitBlockUnaligned(ref Unsafe.Add(ref frame, (uint)(length - ResetLength)), Idle, ResetLength);
                    ref byte source = ref Unsafe.As<{{PixelType}}, byte>(ref MemoryMarshal.GetReference(pixels));
                    {{_pixelShape.Name}}.Run(ref source, ref Unsafe.Add(ref frame, ResetLength), (uint)pixels.Length, ref {{_pixelShape.Name}}.Tables);
                    return length;
                }

                {{SourceWriter.Optimize}}
                public static int Expand(ReadOnlySpan<byte> source, Span<byte> destination)
                {
                    int length = EncoderSupport.GetLength(source.Length, {{Symbols.Slots}}, 0);
                    EncoderSupport.HasRoom(source, destination, length, throwIfShort: true);
                    {{_byteShape.Name}}.Run(ref MemoryMarshal.GetReference(source), ref MemoryMarshal.GetReference(destination), (uint)source.Length, ref {{_byteShape.Name}}.Tables);
                    return length;
                }
            }
            """);
        _writer.BlankLine();
    }
}
