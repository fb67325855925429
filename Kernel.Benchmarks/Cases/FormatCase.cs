using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x.Benchmarks;

/// <summary>A chip for each kind of frame format. The source is the chip's own 8-bit pixel, or else as named.</summary>
public enum FormatKind
{
    Ws2805,
    Fw1906,
    Ws2816,
    Ucs8903,
    Ucs8903Rgb48,
    Sm16825,
    Tm1814,
    Tm1829,
    Hd108,
    Hd108Rgb48,
    Lpd8806,
    Lpd6803,
    P9813,
}

/// <summary>Makes the case of each kind of format: <see cref="LedEncoder"/> at the chip's default clock.</summary>
internal static class FormatCase
{
    public static FrameCase Create(FormatKind kind, int pixels) => kind switch
    {
        FormatKind.Ws2805 => OneWire<FormatLoops.Ws2805>(new(Chip.Ws2805), PixelFormat.Rgbwc, pixels),
        FormatKind.Fw1906 => OneWire<FormatLoops.Fw1906>(new(Chip.Fw1906), PixelFormat.Rgbwc, pixels),
        FormatKind.Ws2816 => OneWire<FormatLoops.Ws2816>(new(Chip.Ws2816), PixelFormat.Rgb, pixels),
        FormatKind.Ucs8903 => OneWire<FormatLoops.Ucs8903>(
            new(Chip.Ucs8903), PixelFormat.Rgb, pixels, new() { DoublesBytes = true }),
        FormatKind.Ucs8903Rgb48 => OneWire<FormatLoops.Ucs8903Rgb48>(new(Chip.Ucs8903), PixelFormat.Rgb48, pixels),
        FormatKind.Sm16825 => OneWire<FormatLoops.Sm16825>(
            new(Chip.Sm16825, new() { Gain = 1 }),
            PixelFormat.Rgbwc,
            pixels,
            new() { DoublesBytes = true, Trailer = [0x08, 0x42, 0x10, 0x9F] }),
        FormatKind.Tm1814 => OneWire<FormatLoops.Tm1814>(
            new(Chip.Tm1814, new() { Gain = 32 }),
            PixelFormat.Rgbw,
            pixels,
            new() { RestsHigh = true, Header = [0x20, 0x20, 0x20, 0x20, 0xDF, 0xDF, 0xDF, 0xDF] }),
        FormatKind.Tm1829 => OneWire<FormatLoops.Tm1829>(
            new(Chip.Tm1829), PixelFormat.Rgb, pixels, new() { RestsHigh = true, Cap = 0xFE }),
        FormatKind.Hd108 => Hd108<FormatLoops.Hd108>(PixelFormat.Rgb, pixels),
        FormatKind.Hd108Rgb48 => Hd108<FormatLoops.Hd108Rgb48>(PixelFormat.Rgb48, pixels),
        FormatKind.Lpd8806 =>
            Clocked<FormatLoops.Lpd8806>(Chip.Lpd8806, pixels, (pixels + 31) / 32, (pixels + 31) / 32),
        FormatKind.Lpd6803 => Clocked<FormatLoops.Lpd6803>(Chip.Lpd6803, pixels, start: 4, end: (pixels + 7) / 8),
        _ => Clocked<FormatLoops.P9813>(Chip.P9813, pixels, start: 4, end: 4),
    };

    private static Case<TLoop> Clocked<TLoop>(Chip chip, int pixels, int start, int end)
        where TLoop : struct, IPixelLoop =>
        new(new LedEncoder(chip), PixelFormat.Rgb, pixels, new(new byte[start], new byte[end], Table: []));

    private static Case<TLoop> Hd108<TLoop>(PixelFormat format, int pixels)
        where TLoop : struct, IPixelLoop
    {
        byte[] end = [.. Enumerable.Repeat(byte.MaxValue, (pixels + 7) / 8)];
        return new(new LedEncoder(Chip.Hd108, new() { Gain = 31 }), format, pixels, new(new byte[16], end, Table: []));
    }

    private static Case<TLoop> OneWire<TLoop>(LedEncoder encoder, PixelFormat format, int pixels, Line? line = null)
        where TLoop : struct, IPixelLoop
    {
        line ??= new();
        SymbolPair symbols = encoder.Waveform!.Symbols;
        byte[] Expand(params byte[] wire) =>
            [.. ScalarLoop.Expand(wire, symbols.Zero, symbols.One).Select(slots => (byte)(slots ^ line.Rest))];
        byte[] Tabulate(int cap) => ScalarLoop.Tabulate(value =>
        {
            byte capped = (byte)Math.Min(value, cap);
            return line.DoublesBytes ? Expand(capped, capped) : Expand(capped);
        });

        (byte[] header, byte[] trailer) = (Expand(line.Header), Expand(line.Trailer));
        int resetLength = (encoder.GetEncodedLength(0) - header.Length - trailer.Length) / 2;
        byte[] reset = [.. Enumerable.Repeat(line.Rest, resetLength)];
        byte[] table = [.. Tabulate(byte.MaxValue), .. Tabulate(line.Cap)];
        return new(encoder, format, pixels, new(Head: [.. reset, .. header], Tail: [.. trailer, .. reset], table));
    }

    /// <summary>What a one-wire baseline needs to know beyond the symbols.</summary>
    private sealed record Line
    {
        public byte[] Header { get; init; } = [];

        public byte[] Trailer { get; init; } = [];

        public bool RestsHigh { get; init; }

        public bool DoublesBytes { get; init; }

        public byte Cap { get; init; } = byte.MaxValue;

        public byte Rest => RestsHigh ? byte.MaxValue : byte.MinValue;
    }

    /// <summary>All that a baseline can work out before the first frame.</summary>
    private sealed record Prepared(byte[] Head, byte[] Tail, byte[] Table);

    private sealed class Case<TLoop>(LedEncoder encoder, PixelFormat format, int pixels, Prepared prepared)
        : FrameCase(pixels, TLoop.Stride, encoder.GetEncodedLength(pixels))
        where TLoop : struct, IPixelLoop
    {
        public override int Ours() => encoder.Encode(Input, format, Output);

        public override int Scalar() => Loop(Input, Output, prepared);

        [MethodImpl(Tuned)]
        private static int Loop(ReadOnlySpan<byte> pixels, Span<byte> frame, Prepared prepared)
        {
            prepared.Head.CopyTo(frame);
            ref byte table = ref MemoryMarshal.GetArrayDataReference(prepared.Table);
            ref byte pixel = ref MemoryMarshal.GetReference(pixels);
            ref byte end = ref Unsafe.Add(ref pixel, pixels.Length);
            ref byte output = ref frame[prepared.Head.Length];
            while (Unsafe.IsAddressLessThan(ref pixel, ref end))
            {
                TLoop.Write(ref pixel, ref output, ref table);
                pixel = ref Unsafe.Add(ref pixel, TLoop.Stride);
                output = ref Unsafe.Add(ref output, TLoop.OutputLength);
            }

            int tailStart = (int)Unsafe.ByteOffset(ref frame[0], ref output);
            prepared.Tail.CopyTo(frame[tailStart..]);
            return tailStart + prepared.Tail.Length;
        }
    }
}
