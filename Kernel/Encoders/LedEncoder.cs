using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Encodes frames for a chip and settings that are chosen at run time, with generated kernels.</summary>
/// <remarks>
/// No encode call allocates. Any number of threads may share an encoder; with colour options, their calls take turns.
/// Dithering and <see cref="EstimatedMilliamps"/> follow one sequence of frames, so with those, give each strip its own
/// encoder.
/// </remarks>
public sealed class LedEncoder
{
    private const int TooShort = -1;

    private readonly LedOptions _options;
    private readonly LinePlan _line;
    private readonly Segment _segment;
    private readonly Framing _framing;

    /// <summary>Plans an encoder.</summary>
    /// <param name="chip">The LEDs' chip.</param>
    /// <param name="options">Changes to the defaults.</param>
    /// <param name="port">The port to plan for. Without one, the clock is taken to be exact.</param>
    /// <exception cref="TimingException">Nothing fits the chip's timing.</exception>
    /// <exception cref="ArgumentException">A setting is invalid. The exception names it.</exception>
    public LedEncoder(Chip chip, LedOptions? options = null, ISpiProfile? port = null)
        : this(chip, options ?? new LedOptions(), port, ledCount: null)
    {
    }

    /// <summary>Plans an encoder for frames of one length, if that is known.</summary>
    internal LedEncoder(Chip chip, LedOptions options, ISpiProfile? port, int? ledCount)
    {
        ChipInfo = ChipInfo.Get(chip);
        OptionRules.Check(ChipInfo, options);
        _options = options with { };
        _line = new(ChipInfo, options, port, ChipInfo.Format.GetPackedLength(options.Layout?.Count ?? ledCount));
        _segment = new Segment(ChipInfo, options, _line.Symbols, options.Layout?.Count ?? ledCount);
        _framing = new Framing(
            _line.Start, _line.End, ChipInfo.Format, _segment.Settings.GainOrLevel, _line.Symbols, _line.MinLength);
        KeepAlive = options.GetKeepAlive(ChipInfo);
        Warning[] warnings =
        [
            .. EncoderWarnings.ForLine(ChipInfo, options, _line, port),
            .. EncoderWarnings.ForChip(ChipInfo, options),
        ];
        Warnings = [.. warnings.Select(warning => warning.Message)];
    }

    /// <summary>Gets the widest path that the encoders use on this processor.</summary>
    public static SimdPath SimdPath => SimdSupport.Path;

    /// <summary>Gets the facts about the chip.</summary>
    public ChipInfo ChipInfo { get; }

    /// <summary>Gets the order of the colours on the wire.</summary>
    public ColorOrder Order => Channels.ColorOrder ?? ChipInfo.Order;

    /// <summary>Gets the clock that the port really produces.</summary>
    public SpiClock Clock => _line.Clock;

    /// <summary>Gets the request that makes the port produce <see cref="Clock"/>.</summary>
    public int RequestedClockHz => _line.RequestedClockHz;

    /// <summary>Gets the chosen timing, or <see langword="null"/> for a clocked chip.</summary>
    public Waveform? Waveform => _line.OneWire?.Waveform;

    /// <summary>Gets the chip's <see cref="ChipInfo.KeepAlive"/>, or the options' own.</summary>
    public TimeSpan? KeepAlive { get; }

    /// <summary>Gets what could go wrong with these settings, each with its cure.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Gets or sets the share of full light, from 0 to 1. It may change on every frame.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is not a number or is out of range.</exception>
    public double Brightness
    {
        get => _segment.Brightness;
        set => _segment.Brightness = value;
    }

    /// <summary>
    /// Gets the current of the last frame by the model of <see cref="LedOptions.PowerLimit"/>, or
    /// <see langword="null"/> with no limit or no frame yet.
    /// </summary>
    public double? EstimatedMilliamps => _segment.EstimatedMilliamps;

    internal LinePlan Line => _line;

    internal ChannelOrder Channels => _segment.Settings.Order;

    /// <summary>Gets the SPI bytes of each one-wire reset.</summary>
    internal int ResetLength => _line.OneWire?.ResetLength ?? 0;

    internal int BytesPerPixel => _segment.BytesPerLed;

    /// <summary>Gets the length of a whole frame.</summary>
    /// <param name="pixelCount">The number of pixels. With a layout, that of the source pixels.</param>
    /// <returns>The length in bytes.</returns>
    /// <exception cref="ArgumentOutOfRangeException">The count is negative, or the length overflows.</exception>
    public int GetEncodedLength(int pixelCount) => _framing.GetLength(CountLeds(pixelCount));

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
    /// The destination is too short or overlaps the pixels, or the pixels do not suit the chip, the layout or the power
    /// limit. Nothing is written.
    /// </exception>
    public int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination) =>
        Write(pixels, PixelFormat.Rgb, destination, throwIfShort: true);

    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})"/>
    public int Encode(ReadOnlySpan<Rgbw> pixels, Span<byte> destination) =>
        Write(pixels, PixelFormat.Rgbw, destination, throwIfShort: true);

    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})"/>
    public int Encode(ReadOnlySpan<Rgb48> pixels, Span<byte> destination) =>
        Write(pixels, PixelFormat.Rgb48, destination, throwIfShort: true);

    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})"/>
    public int Encode(ReadOnlySpan<Rgbwc> pixels, Span<byte> destination) =>
        Write(pixels, PixelFormat.Rgbwc, destination, throwIfShort: true);

    /// <summary>Encodes a whole frame straight from an image or video buffer.</summary>
    /// <param name="pixels">Packed pixels, with no padding between rows.</param>
    /// <param name="format">Their format.</param>
    /// <param name="destination">Receives the frame.</param>
    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})" path="/returns|/exception"/>
    public int Encode(ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> destination) =>
        Write(pixels, format, destination, throwIfShort: true);

    /// <summary>Encodes a whole frame if it fits.</summary>
    /// <param name="pixels">The pixels.</param>
    /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <returns>Whether the frame fitted.</returns>
    /// <exception cref="ArgumentException">
    /// The destination overlaps the pixels, or the pixels do not suit the chip, the layout or the power limit.
    /// </exception>
    public bool TryEncode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten) =>
        Report(Write(pixels, PixelFormat.Rgb, destination, throwIfShort: false), out bytesWritten);

    /// <summary>Encodes a whole frame straight from an image or video buffer, if it fits.</summary>
    /// <param name="pixels">Packed pixels, with no padding between rows.</param>
    /// <param name="format">Their format.</param>
    /// <param name="destination">Receives the frame, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <inheritdoc cref="TryEncode(ReadOnlySpan{Rgb}, Span{byte}, out int)" path="/returns|/exception"/>
    public bool TryEncode(
        ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> destination, out int bytesWritten) =>
        Report(Write(pixels, format, destination, throwIfShort: false), out bytesWritten);

    /// <summary>Encodes a whole frame of RGBA pixels whose alpha is the APA102 level.</summary>
    internal void EncodeWithLevels(ReadOnlySpan<byte> pixels, Span<byte> destination)
    {
        int count = PixelFormat.Rgba.CountPixels(pixels.Length);
        _segment.Check(PixelFormat.Rgba, count);
        _segment.CheckAlphaLevels();
        Span<byte> frame = destination[..GetEncodedLength(count)];
        _framing.Write(ref MemoryMarshal.GetReference(frame), frame.Length, CountLeds(count));
        Span<byte> payload = frame[GetStartLength(count)..];
        _segment.EncodeInTurn(pixels, PixelFormat.Rgba, payload, CountLeds(count), alphaIsLevel: true);
    }

    /// <summary>Gives the LEDs that show a frame of so many source pixels.</summary>
    internal int CountLeds(int pixelCount) => _segment.CountLeds(pixelCount);

    /// <summary>Gives how long a frame of so many bytes takes, with its latch.</summary>
    internal double GetSeconds(int length) => (length * 8.0 / Clock.Hertz) + (ChipInfo.LatchMicroseconds / 1e6);

    /// <summary>Gives where the pixels start in a frame: after the reset or start frame, and any header.</summary>
    internal int GetStartLength(int pixelCount) => _framing.GetStartLength(CountLeds(pixelCount));

    /// <summary>Refuses a strip whose frames could not be encoded, or not be sent through the port.</summary>
    internal void CheckPixelCount(int pixelCount, ISpiProfile port)
    {
        _segment.CheckPixelCount(pixelCount);
        if (DescribeTooLong(pixelCount, port) is { } problem)
        {
            throw Require.Refusal(problem, nameof(pixelCount));
        }
    }

    /// <summary>Words the problem if a frame that must be one transfer is too long for the port.</summary>
    internal string? DescribeTooLong(int pixelCount, ISpiProfile? port)
    {
        int length = GetEncodedLength(pixelCount);
        if (port is null || length <= port.MaxTransferLength || !ChipInfo.LatchesOnPause)
        {
            return null;
        }

        return $"{CountLeds(pixelCount)} {ChipInfo.Name} pixels take {length} bytes, but this port sends at most "
            + $"{port.MaxTransferLength} unbroken ({GetMostPixels(port.MaxTransferLength)} pixels), and a pause would "
            + $"latch part of the frame. {port.GetTransferLimitCure(length) ?? "Use fewer pixels on each port."}"
            + DescribeShorterSymbols(pixelCount, port);
    }

    /// <summary>Offers the longest symbols with which a frame would fit one transfer, with their risk.</summary>
    private string DescribeShorterSymbols(int pixelCount, ISpiProfile port)
    {
        const int FewestSlots = 3;
        for (int slots = (Waveform?.Symbols.Slots ?? 0) - 1; slots >= FewestSlots && _options.Symbols is null; slots--)
        {
            LedEncoder shorter;
            try
            {
                shorter = new(ChipInfo.Chip, _options with { Slots = slots, AcceptTimingViolations = false }, port);
            }
            catch (TimingException)
            {
                continue;
            }

            if (shorter.GetEncodedLength(pixelCount) <= port.MaxTransferLength)
            {
                string risk = port.MayPauseBetweenBytes && slots != 4
                    ? "a pause between bytes can then stretch a pulse, and give a wrong colour"
                    : FormattableString.Invariant($"the timing margin is then only {shorter.Waveform!.MarginNs:0} ns");
                return $" Or set `Slots` to {slots}, which fits {shorter.GetMostPixels(port.MaxTransferLength)} "
                    + $"pixels; the risk is that {risk}.";
            }
        }

        return "";
    }

    /// <summary>Gets how many LEDs of a chip that latches on a pause fit in a length.</summary>
    internal int GetMostPixels(int length)
    {
        int around = (2 * ResetLength) + _framing.Header.Length + _framing.Trailer.Length;
        return Math.Max(0, (length - around) / BytesPerPixel);
    }

    private static bool Report(int length, out int bytesWritten)
    {
        bytesWritten = Math.Max(length, 0);
        return length != TooShort;
    }

    private double GetFrameSeconds(int pixelCount) => GetSeconds(GetEncodedLength(pixelCount));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Write<TPixel>(
        ReadOnlySpan<TPixel> pixels, PixelFormat format, Span<byte> destination, bool throwIfShort)
    {
        ref byte first = ref Unsafe.As<TPixel, byte>(ref MemoryMarshal.GetReference(pixels));
        int count = typeof(TPixel) == typeof(byte) ? format.CountPixels(pixels.Length) : pixels.Length;
        return Write(ref first, count, format, destination, throwIfShort);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Write(ref byte pixels, int count, PixelFormat format, Span<byte> destination, bool throwIfShort)
    {
        int leds = _segment.CountLeds(count);
        int length = _framing.GetLength(leds);
        int sourceLength = EncoderSupport.GetLength(count, format.BytesPerPixel(), framingLength: 0);
        ReadOnlySpan<byte> source = MemoryMarshal.CreateReadOnlySpan(ref pixels, sourceLength);
        _segment.Check(format, count);
        if (!EncoderSupport.HasRoom(source, destination, length, throwIfShort))
        {
            return TooShort;
        }

        ref byte payload = ref _framing.Write(ref MemoryMarshal.GetReference(destination), length, leds);
        _segment.Encode(source, format, MemoryMarshal.CreateSpan(ref payload, leds * _segment.BytesPerLed), leds);
        return length;
    }
}
