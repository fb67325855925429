using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace Apa10x;

/// <summary>Encodes frames for a chip and settings that are chosen at run time, on the same kernels as the generated classes.</summary>
/// <remarks>
/// No encode call allocates. Any number of threads may share an encoder; with colour options, their calls take turns.
/// Dithering and <see cref="EstimatedMilliamps"/> follow one sequence of frames, so with those, give each strip its own encoder.
/// </remarks>
public sealed class LedEncoder
{
    private const int TooShort = -1;

    private readonly FramePlan _frame;
    private readonly ColorStage _color;

    /// <summary>By <see cref="PixelFormat"/>; null where the pixels need converting first.</summary>
    private readonly PixelWriter?[] _directWriters;

    /// <summary>Plans an encoder.</summary>
    /// <param name="chip">The LEDs' chip.</param>
    /// <param name="options">Changes to the defaults.</param>
    /// <param name="port">The port to plan for. Without one, the clock is taken to be exact.</param>
    /// <exception cref="TimingException">Nothing fits the chip's timing.</exception>
    /// <exception cref="ArgumentException">A setting is invalid. The exception names it.</exception>
    public LedEncoder(Chip chip, LedOptions? options = null, ISpiProfile? port = null)
    {
        options ??= new LedOptions();
        ChipInfo = ChipInfo.Get(chip);
        OptionRules.Check(ChipInfo, options);
        Order = options.Order ?? ChipInfo.Order;
        _frame = new FramePlan(ChipInfo, options, port);
        Warnings = _frame.Warnings;

        SymbolTables? symbols = Waveform is null ? null : new(Waveform.Symbols, options.Invert);
        _directWriters = [.. Enum.GetValues<PixelFormat>().Select(format => IsDirect(format) ? PixelWriter.Create(ChipInfo, options, symbols, format) : null)];
        _color = new ColorStage(ChipInfo, options, symbols, _frame.BytesPerPixel);
        Brightness = options.Brightness;
    }

    /// <summary>Gets the widest path that the encoders use on this processor.</summary>
    public static SimdPath SimdPath =>
        Avx2.IsSupported ? SimdPath.Avx2 : Ssse3.IsSupported ? SimdPath.Ssse3 : AdvSimd.Arm64.IsSupported ? SimdPath.Neon : SimdPath.Scalar;

    /// <summary>Gets the facts about the chip.</summary>
    public ChipInfo ChipInfo { get; }

    /// <summary>Gets the colour order on the wire.</summary>
    public ColorOrder Order { get; }

    /// <summary>Gets the clock that the port really produces.</summary>
    public SpiClock Clock => _frame.Clock;

    /// <summary>Gets the request that makes the port produce <see cref="Clock"/>.</summary>
    public int RequestedClockHz => _frame.RequestedClockHz;

    /// <summary>Gets the chosen timing, or <see langword="null"/> for a clocked chip.</summary>
    public Waveform? Waveform => _frame.OneWire?.Waveform;

    /// <summary>Gets what could go wrong with these settings, each with its cure.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Gets or sets the share of full light, from 0 to 1. It may change on every frame.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number or is out of range.</exception>
    public double Brightness
    {
        get => _color.Brightness;
        set => _color.Brightness = Require.InRange(value, 0, 1, nameof(Brightness));
    }

    /// <summary>Gets the current of the last frame by the model of <see cref="LedOptions.PowerLimit"/>, or <see langword="null"/> with no limit or no frame yet.</summary>
    public double? EstimatedMilliamps => _color.EstimatedMilliamps;

    /// <summary>Gets where the pixels start in a frame.</summary>
    internal int StartLength => _frame.StartLength;

    internal int BytesPerPixel => _frame.BytesPerPixel;

    /// <summary>Gets the length of a whole frame.</summary>
    /// <param name="pixelCount">The number of pixels.</param>
    /// <returns>The length in bytes.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
    public int GetEncodedLength(int pixelCount) => _frame.GetLength(pixelCount);

    /// <summary>Gets how long a frame takes on the wire.</summary>
    /// <param name="pixelCount">The number of pixels.</param>
    /// <returns>The time, with the resets or the latch.</returns>
    public TimeSpan GetFrameDuration(int pixelCount) => TimeSpan.FromSeconds(GetFrameSeconds(pixelCount));

    /// <summary>Gets the most frames a second that the wire can carry.</summary>
    /// <param name="pixelCount">The number of pixels.</param>
    /// <returns>The rate with no time between frames.</returns>
    public double GetMaxFrameRate(int pixelCount) => 1 / GetFrameSeconds(pixelCount);

    /// <summary>Encodes a whole frame.</summary>
    /// <param name="pixels">The pixels.</param>
    /// <param name="destination">Receives the frame.</param>
    /// <returns>The bytes written.</returns>
    /// <exception cref="ArgumentException">
    /// The destination is too short or overlaps the pixels, or the pixels do not suit the chip, the layout or the power limit. Nothing is written.
    /// </exception>
    public int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination) => Write(pixels, PixelFormat.Rgb, destination, throwIfShort: true);

    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})"/>
    public int Encode(ReadOnlySpan<Rgbw> pixels, Span<byte> destination) => Write(pixels, PixelFormat.Rgbw, destination, throwIfShort: true);

    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})"/>
    public int Encode(ReadOnlySpan<Rgb48> pixels, Span<byte> destination) => Write(pixels, PixelFormat.Rgb48, destination, throwIfShort: true);

    /// <summary>Encodes a whole frame straight from an image or video buffer.</summary>
    /// <param name="pixels">Packed pixels, with no padding between rows.</param>
    /// <param name="format">Their format.</param>
    /// <param name="destination">Receives the frame.</param>
    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})" path="/returns|/exception"/>
    public int Encode(ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> destination) =>
        Write(ref MemoryMarshal.GetReference(pixels), CountPixels(pixels, format), format, destination, throwIfShort: true);

    /// <summary>Encodes a whole frame if it fits.</summary>
    /// <param name="pixels">The pixels.</param>
    /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <returns>Whether the frame fitted.</returns>
    /// <exception cref="ArgumentException">The destination overlaps the pixels, or the pixels do not suit the chip, the layout or the power limit.</exception>
    public bool TryEncode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten) =>
        Report(Write(pixels, PixelFormat.Rgb, destination, throwIfShort: false), out bytesWritten);

    /// <summary>Encodes a whole frame straight from an image or video buffer, if it fits.</summary>
    /// <param name="pixels">Packed pixels, with no padding between rows.</param>
    /// <param name="format">Their format.</param>
    /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <inheritdoc cref="TryEncode(ReadOnlySpan{Rgb}, Span{byte}, out int)" path="/returns|/exception"/>
    public bool TryEncode(ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> destination, out int bytesWritten) =>
        Report(Write(ref MemoryMarshal.GetReference(pixels), CountPixels(pixels, format), format, destination, throwIfShort: false), out bytesWritten);

    /// <summary>Refuses a strip whose frames could not be encoded, or not be sent through the port.</summary>
    internal void CheckPixelCount(int pixelCount, ISpiProfile port)
    {
        _color.CheckPixelCount(pixelCount);
        if (DescribeTooLong(pixelCount, port) is { } problem)
        {
            throw new ArgumentException(problem, nameof(pixelCount));
        }
    }

    /// <summary>Words the problem if a frame that must be one transfer is too long for the port.</summary>
    internal string? DescribeTooLong(int pixelCount, ISpiProfile? port)
    {
        int length = GetEncodedLength(pixelCount);
        return port is null || length <= port.MaxTransferLength || ChipInfo.Protocol == ChipProtocol.Apa102
            ? null
            : $"{pixelCount} {ChipInfo.Name} pixels take {length} bytes, but this port sends at most {port.MaxTransferLength} unbroken ({GetMostPixels(port.MaxTransferLength)} pixels), "
                + $"and a pause would latch part of the frame. {port.GetTransferLimitCure(length) ?? "Use fewer pixels on each port."}";
    }

    /// <summary>Gets how many pixels of a one-wire or WS2801 frame fit in a length.</summary>
    internal int GetMostPixels(int length) => Math.Max(0, (length - (2 * StartLength)) / BytesPerPixel);

    private static bool Report(int length, out int bytesWritten)
    {
        bytesWritten = Math.Max(length, 0);
        return length != TooShort;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int CountPixels(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        if ((uint)format > (uint)PixelFormat.Rgb48)
        {
            Require.Defined(format, nameof(format));
        }

        (int count, int leftOver) = Math.DivRem(pixels.Length, format.BytesPerPixel());
        return leftOver == 0
            ? count
            : throw new ArgumentException($"{pixels.Length} bytes are not whole {format} pixels: {leftOver} are left over. Check the format, and leave out row padding.", nameof(pixels));
    }

    private double GetFrameSeconds(int pixelCount) => (GetEncodedLength(pixelCount) * 8.0 / Clock.Hertz) + (ChipInfo.LatchMicroseconds / 1e6);

    private bool IsDirect(PixelFormat format) =>
        format == ChipInfo.PixelFormat || (format <= PixelFormat.Bgra && ChipInfo.PixelFormat != PixelFormat.White);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Write<TPixel>(ReadOnlySpan<TPixel> pixels, PixelFormat format, Span<byte> destination, bool throwIfShort) =>
        Write(ref Unsafe.As<TPixel, byte>(ref MemoryMarshal.GetReference(pixels)), pixels.Length, format, destination, throwIfShort);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Write(ref byte pixels, int count, PixelFormat format, Span<byte> destination, bool throwIfShort)
    {
        int length = _frame.GetLength(count);
        ReadOnlySpan<byte> source = MemoryMarshal.CreateReadOnlySpan(ref pixels, EncoderSupport.GetLength(count, format.BytesPerPixel(), 0));
        PixelWriter? writer = _color.IsIdentity ? _directWriters[(int)format] : null;
        if (writer is null)
        {
            CheckFormat(format);
            _color.CheckPixelCount(count);
        }

        if (!EncoderSupport.HasRoom(source, destination, length, throwIfShort))
        {
            return TooShort;
        }

        ref byte payload = ref _frame.WriteFraming(ref MemoryMarshal.GetReference(destination), length, count);
        if (writer is null)
        {
            _color.Write(ref pixels, format, ref payload, count);
        }
        else
        {
            writer.Write(ref pixels, ref payload, 0, count);
        }

        return length;
    }

    private void CheckFormat(PixelFormat format)
    {
        if (format is PixelFormat.Rgbw or PixelFormat.White && format != ChipInfo.PixelFormat)
        {
            throw new ArgumentException($"{ChipInfo.Name} has no {(format == PixelFormat.Rgbw ? "fourth" : "single white")} channel, so it cannot show {format} pixels. Pass {ChipInfo.PixelFormat} pixels.", nameof(format));
        }
    }
}
