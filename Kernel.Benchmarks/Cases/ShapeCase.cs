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

/// <summary>Makes the case of each fused kernel, through a generated encoder.</summary>
/// <remarks>Each has a class of its own, so that both our call and the scalar loop see their constants.</remarks>
internal static class ShapeCase
{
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

    private sealed class Slots3Case(int pixels) : FrameCase(pixels, 3, Slots3Encoder.GetEncodedLength(pixels))
    {
        private readonly byte[] _table = ScalarLoop.Tabulate("100", "110");

        public override int Ours() => Slots3Encoder.Encode(GetPixels<Rgb>(), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) =>
            ScalarLoop.OneWire(pixels, frame, table, slots: 3, channels: 3, resetLength: 90);
    }

    private sealed class Slots4Case(int pixels) : FrameCase(pixels, 3, Slots4Encoder.GetEncodedLength(pixels))
    {
        private readonly byte[] _table = ScalarLoop.Tabulate("1000", "1110");

        public override int Ours() => Slots4Encoder.Encode(GetPixels<Rgb>(), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) =>
            ScalarLoop.OneWire(pixels, frame, table, slots: 4, channels: 3, resetLength: 120);
    }

    private sealed class Slots4RgbwCase(int pixels) : FrameCase(pixels, 4, Slots4RgbwEncoder.GetEncodedLength(pixels))
    {
        private readonly byte[] _table = ScalarLoop.Tabulate("1000", "1100");

        public override int Ours() => Slots4RgbwEncoder.Encode(GetPixels<Rgbw>(), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) =>
            ScalarLoop.OneWire(pixels, frame, table, slots: 4, channels: 4, resetLength: 120);
    }

    private sealed class Slots5Case(int pixels) : FrameCase(pixels, 3, Slots5Encoder.GetEncodedLength(pixels))
    {
        private readonly byte[] _table = ScalarLoop.Tabulate("11000", "11100");

        public override int Ours() => Slots5Encoder.Encode(GetPixels<Rgb>(), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) =>
            ScalarLoop.OneWire(pixels, frame, table, slots: 5, channels: 3, resetLength: 150);
    }

    private sealed class Slots6Case(int pixels) : FrameCase(pixels, 3, Slots6Encoder.GetEncodedLength(pixels))
    {
        private readonly byte[] _table = ScalarLoop.Tabulate("110000", "111100");

        public override int Ours() => Slots6Encoder.Encode(GetPixels<Rgb>(), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) =>
            ScalarLoop.OneWire(pixels, frame, table, slots: 6, channels: 3, resetLength: 180);
    }

    private sealed class Slots7Case(int pixels) : FrameCase(pixels, 3, Slots7Encoder.GetEncodedLength(pixels))
    {
        private readonly byte[] _table = ScalarLoop.Tabulate("1100000", "1111100");

        public override int Ours() => Slots7Encoder.Encode(GetPixels<Rgb>(), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) =>
            ScalarLoop.OneWire(pixels, frame, table, slots: 7, channels: 3, resetLength: 225);
    }

    private sealed class Slots8Case(int pixels) : FrameCase(pixels, 3, Slots8Encoder.GetEncodedLength(pixels))
    {
        private readonly byte[] _table = ScalarLoop.Tabulate("11100000", "11111000");

        public override int Ours() => Slots8Encoder.Encode(GetPixels<Rgb>(), Output);

        public override int Scalar() => Loop(Input, Output, _table);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, byte[] table) =>
            ScalarLoop.OneWire(pixels, frame, table, slots: 8, channels: 3, resetLength: 240);
    }

    private sealed class Apa102Case(int pixels) : FrameCase(pixels, 3, Apa102Encoder.GetEncodedLength(pixels))
    {
        public override int Ours() => Apa102Encoder.Encode(GetPixels<Rgb>(), Output);

        public override int Scalar() => Loop(Input, Output, PixelCount);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, int count) =>
            ScalarLoop.Apa102(pixels, frame, count);
    }
}
