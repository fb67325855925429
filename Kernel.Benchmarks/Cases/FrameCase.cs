using System.Runtime.CompilerServices;

namespace Apa10x.Benchmarks;

public enum Shape
{
    Slots3,
    Slots4,
    Slots4Rgbw,
    Slots5,
    Slots6,
    Slots7,
    Slots8,
    Apa102,
}

/// <summary>One shape of frame at one length: our encoder, the scalar loop with the same framing, and a copy of as many bytes.</summary>
internal abstract class FrameCase(int pixels, int stride, int frameLength, byte[] table)
{
    /// <summary>Keeps the baseline out of tier 0, as ours is.</summary>
    private const MethodImplOptions Tuned = MethodImplOptions.AggressiveOptimization;

    private readonly int _pixels = pixels;
    private readonly byte[] _table = table;
    private readonly PlacedBuffer _input = PlacedBuffer.ForInput(pixels * stride);
    private readonly PlacedBuffer _output = PlacedBuffer.ForOutput(frameLength);
    private readonly PlacedBuffer _original = PlacedBuffer.ForInput(frameLength);

    public Span<byte> Input => _input.Span;

    public Span<byte> Output => _output.Span;

    public static FrameCase Create(Shape shape, int pixels) => shape switch
    {
        Shape.Slots3 => new Slots3Case(pixels),
        Shape.Slots4 => new Slots4Case(pixels),
        Shape.Slots4Rgbw => new Slots4RgbwCase(pixels),
        Shape.Slots5 => new Slots5Case(pixels),
        Shape.Slots6 => new Slots6Case(pixels),
        Shape.Slots7 => new Slots7Case(pixels),
        Shape.Slots8 => new Slots8Case(pixels),
        _ => new Apa102Case(pixels),
    };

    public abstract int Ours();

    public abstract int Scalar();

    public void Copy() => _original.Span.CopyTo(Output);

    /// <summary>Refuses to time a baseline whose frame differs from ours.</summary>
    public FrameCase Verify()
    {
        byte[] scalar = Output[..Scalar()].ToArray();
        Copy();
        return Output[..Ours()].SequenceEqual(scalar) ? this : throw new InvalidOperationException($"{GetType().Name}: the scalar loop's frame differs from ours.");
    }

    private sealed class Slots3Case(int pixels) : FrameCase(pixels, 3, Slots3Encoder.GetEncodedLength(pixels), ScalarLoop.Tabulate("100", "110"))
    {
        public override int Ours() => Slots3Encoder.Encode(_input.As<Rgb>(_pixels), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) => ScalarLoop.OneWire(pixels, frame, table, slots: 3, channels: 3, resetLength: 90);
    }

    private sealed class Slots4Case(int pixels) : FrameCase(pixels, 3, Slots4Encoder.GetEncodedLength(pixels), ScalarLoop.Tabulate("1000", "1110"))
    {
        public override int Ours() => Slots4Encoder.Encode(_input.As<Rgb>(_pixels), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) => ScalarLoop.OneWire(pixels, frame, table, slots: 4, channels: 3, resetLength: 120);
    }

    private sealed class Slots4RgbwCase(int pixels) : FrameCase(pixels, 4, Slots4RgbwEncoder.GetEncodedLength(pixels), ScalarLoop.Tabulate("1000", "1100"))
    {
        public override int Ours() => Slots4RgbwEncoder.Encode(_input.As<Rgbw>(_pixels), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) => ScalarLoop.OneWire(pixels, frame, table, slots: 4, channels: 4, resetLength: 120);
    }

    private sealed class Slots5Case(int pixels) : FrameCase(pixels, 3, Slots5Encoder.GetEncodedLength(pixels), ScalarLoop.Tabulate("11000", "11100"))
    {
        public override int Ours() => Slots5Encoder.Encode(_input.As<Rgb>(_pixels), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) => ScalarLoop.OneWire(pixels, frame, table, slots: 5, channels: 3, resetLength: 150);
    }

    private sealed class Slots6Case(int pixels) : FrameCase(pixels, 3, Slots6Encoder.GetEncodedLength(pixels), ScalarLoop.Tabulate("110000", "111100"))
    {
        public override int Ours() => Slots6Encoder.Encode(_input.As<Rgb>(_pixels), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) => ScalarLoop.OneWire(pixels, frame, table, slots: 6, channels: 3, resetLength: 180);
    }

    private sealed class Slots7Case(int pixels) : FrameCase(pixels, 3, Slots7Encoder.GetEncodedLength(pixels), ScalarLoop.Tabulate("1100000", "1111100"))
    {
        public override int Ours() => Slots7Encoder.Encode(_input.As<Rgb>(_pixels), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) => ScalarLoop.OneWire(pixels, frame, table, slots: 7, channels: 3, resetLength: 225);
    }

    private sealed class Slots8Case(int pixels) : FrameCase(pixels, 3, Slots8Encoder.GetEncodedLength(pixels), ScalarLoop.Tabulate("11100000", "11111000"))
    {
        public override int Ours() => Slots8Encoder.Encode(_input.As<Rgb>(_pixels), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) => ScalarLoop.OneWire(pixels, frame, table, slots: 8, channels: 3, resetLength: 240);
    }

    private sealed class Apa102Case(int pixels) : FrameCase(pixels, 3, Apa102Encoder.GetEncodedLength(pixels), [])
    {
        public override int Ours() => Apa102Encoder.Encode(_input.As<Rgb>(_pixels), Output);

        public override int Scalar() => Loop(Input, Output, _pixels);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, int count) => ScalarLoop.Apa102(pixels, frame, count);
    }
}
