using System.Drawing;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>A chain of LEDs on a port: the pixels, the encoder that suits the port, and the frame buffer.</summary>
/// <remarks>
/// <c>Show</c> and <see cref="Dispose"/> may be called from any thread; they take turns, so frames never mix.
/// <see cref="Pixels"/> is plain memory: a change made during <c>Show</c> lands in that frame or the next.
/// </remarks>
public sealed class LedStrip : IDisposable
{
    private readonly Lock _gate = new();
    private readonly ISpiPort _port;
    private readonly bool _leaveOpen;
    private readonly Rgb[] _pixels;
    private readonly byte[] _colorBytes;
    private readonly byte[] _frame;
    private readonly PortWriter _writer;
    private bool _isDisposed;

    /// <summary>Plans a strip for a port. Nothing is sent yet.</summary>
    /// <param name="port">The port. The strip owns it, and disposes it even if this constructor throws.</param>
    /// <param name="chip">The LEDs' chip.</param>
    /// <param name="pixelCount">The number of LEDs. With a layout, the number of source pixels.</param>
    /// <param name="options">Changes to the defaults.</param>
    /// <param name="leaveOpen">Whether the caller keeps the port instead.</param>
    /// <exception cref="TimingException">The port has no clock that fits the chip.</exception>
    /// <exception cref="ArgumentException">A setting is invalid, or a frame is too long for one transfer.</exception>
    public LedStrip(ISpiPort port, Chip chip, int pixelCount, LedOptions? options = null, bool leaveOpen = false)
    {
        ArgumentNullException.ThrowIfNull(port);
        (_port, _leaveOpen) = (port, leaveOpen);
        try
        {
            _writer = new PortWriter(port, ChipInfo.Get(chip).LatchMicroseconds);
            Encoder = new LedEncoder(chip, options ?? new LedOptions(), port, ledCount: Math.Max(pixelCount, 0));
            Encoder.CheckPixelCount(pixelCount, port);
            _frame = new byte[Encoder.GetEncodedLength(pixelCount)];
            _pixels = new Rgb[pixelCount];
            _colorBytes = new byte[(long)pixelCount * ColorPixels.BytesPerPixel];
        }
        catch when (!leaveOpen)
        {
            port.Dispose();
            throw;
        }
    }

    /// <summary>Gets the pixels that <see cref="Show()"/> sends. They start black.</summary>
    public Span<Rgb> Pixels => _pixels;

    /// <summary>Gets the encoder, which has the chosen clock and the power estimate.</summary>
    public LedEncoder Encoder { get; }

    /// <summary>Gets the chosen timing, or <see langword="null"/> for a clocked chip.</summary>
    public Waveform? Waveform => Encoder.Waveform;

    /// <summary>Gets how long one frame takes on the wire, with its reset or latch.</summary>
    public TimeSpan FrameDuration => Encoder.GetFrameDuration(_pixels.Length);

    /// <summary>Gets the most frames a second that the wire can carry.</summary>
    public double MaxFrameRate => Encoder.GetMaxFrameRate(_pixels.Length);

    /// <summary>Gets what could go wrong with this chip on this port, each with its cure.</summary>
    public IReadOnlyList<string> Warnings => Encoder.Warnings;

    /// <inheritdoc cref="LedEncoder.Brightness"/>
    public double Brightness
    {
        get => Encoder.Brightness;
        set => Encoder.Brightness = value;
    }

    /// <summary>Sends <see cref="Pixels"/>. It allocates nothing.</summary>
    /// <exception cref="IOException">The port failed. The next call tries again.</exception>
    /// <exception cref="ObjectDisposedException">The strip is disposed.</exception>
    public void Show() => Show(Pixels);

    /// <summary>Sends your own pixels, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">One for each LED.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<Rgb> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgb);

    /// <summary>Sends pixels with an explicit white, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">One for each LED.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<Rgbw> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgbw);

    /// <summary>Sends pixels with a warm and a cold white, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">One for each LED.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<Rgbwc> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgbwc);

    /// <summary>Sends 16-bit linear pixels, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">One for each LED.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<Rgb48> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgb48);

    /// <summary>Sends <see cref="Color"/> values, in place of <see cref="Pixels"/>. Their alpha is ignored.</summary>
    /// <param name="pixels">One for each LED.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<Color> pixels) => Show(pixels, ColorAlpha.Ignore);

    /// <summary>Sends <see cref="Color"/> values, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">One for each LED.</param>
    /// <param name="alpha">What their alpha means.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<Color> pixels, ColorAlpha alpha)
    {
        PixelFormat format = ColorPixels.GetFormat(alpha);
        if (pixels.Length != _pixels.Length)
        {
            throw new ArgumentException(
                $"There are {pixels.Length} colours, but the strip has {_pixels.Length} pixels.", nameof(pixels));
        }

        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            ColorPixels.Copy(pixels, _colorBytes);
            if (alpha == ColorAlpha.Level)
            {
                Encoder.EncodeWithLevels(_colorBytes, _frame);
            }
            else
            {
                Encoder.Encode(_colorBytes, format, _frame);
            }

            _writer.Send(_frame, Encoder.RequestedClockHz);
        }
    }

    /// <summary>Sends an image or video buffer as it is, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">Packed pixels, one for each LED.</param>
    /// <param name="format">Their format.</param>
    /// <exception cref="ArgumentException">The length or format does not suit the strip. Nothing is sent.</exception>
    /// <exception cref="IOException">The port failed. The next call tries again.</exception>
    /// <exception cref="ObjectDisposedException">The strip is disposed.</exception>
    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        long expected = (long)_pixels.Length * format.BytesPerPixel();
        if (pixels.Length != expected)
        {
            throw new ArgumentException(
                $"The buffer has {pixels.Length} bytes; "
                + $"{_pixels.Length} pixels in {format} format take exactly {expected}.",
                nameof(pixels));
        }

        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            Encoder.Encode(pixels, format, _frame);
            _writer.Send(_frame, Encoder.RequestedClockHz);
        }
    }

    /// <summary>Waits for the last frame, and disposes the port unless the caller keeps it. LEDs stay lit.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            if (_isDisposed)
            {
                return;
            }

            _isDisposed = true;
            using ISpiPort? owned = _leaveOpen ? null : _port;
            _writer.DrainIfWorking();
        }
    }
}
