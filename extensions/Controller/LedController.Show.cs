using System.Drawing;
using System.Runtime.InteropServices;

namespace Apa10x;

// The ways to show a frame. Each copies its pixels into the held picture, and sends that.
// After Apply has shortened the picture, a buffer may keep the length that it had at opening.
public sealed partial class LedController
{
    /// <summary>Sends <see cref="Pixels"/>. It allocates nothing.</summary>
    /// <remarks>
    /// It takes a copy, waits for the frame before, and returns while this one is sent. A port's failure is not thrown:
    /// see <see cref="Warned"/> and <see cref="LedOutput.Error"/>.
    /// </remarks>
    /// <exception cref="ObjectDisposedException">The controller is disposed.</exception>
    public void Show() => Show(_pixels);

    /// <summary>Sends your own pixels, in place of <see cref="Pixels"/>.</summary>
    /// <param name="pixels">The whole picture.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<Rgb> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgb);

    /// <summary>Sends pixels with an explicit white. A segment with no white LED shows only their colours.</summary>
    /// <inheritdoc cref="Show(ReadOnlySpan{Rgb})" path="/param|/exception"/>
    public void Show(ReadOnlySpan<Rgbw> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgbw);

    /// <summary>Sends pixels with a warm and a cold white. A segment with one white LED shows their sum.</summary>
    /// <inheritdoc cref="Show(ReadOnlySpan{Rgb})" path="/param|/exception"/>
    public void Show(ReadOnlySpan<Rgbwc> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgbwc);

    /// <summary>Sends 16-bit linear pixels.</summary>
    /// <inheritdoc cref="Show(ReadOnlySpan{Rgb})" path="/param|/exception"/>
    public void Show(ReadOnlySpan<Rgb48> pixels) => Show(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgb48);

    /// <summary>Sends <see cref="Color"/> values. Their alpha is ignored.</summary>
    /// <inheritdoc cref="Show(ReadOnlySpan{Rgb})" path="/param|/exception"/>
    public void Show(ReadOnlySpan<Color> pixels) => Show(pixels, ColorAlpha.Ignore);

    /// <summary>Sends <see cref="Color"/> values.</summary>
    /// <param name="pixels">The whole picture.</param>
    /// <param name="alpha">What their alpha means. A segment that has no white, or no level, ignores it.</param>
    /// <exception cref="ArgumentException">The length is wrong, or no segment has a use for the alpha.</exception>
    /// <exception cref="ObjectDisposedException">The controller is disposed.</exception>
    public void Show(ReadOnlySpan<Color> pixels, ColorAlpha alpha)
    {
        PixelFormat format = ColorPixels.GetFormat(alpha);
        lock (_sender.Gate)
        {
            AwaitTurn();
            Info.CheckFormat(format);
            int count = Info.PixelCount;
            if (pixels.Length < count || pixels.Length > _pixels.Length)
            {
                throw new ArgumentException(
                    $"There are {pixels.Length} colours, but the picture has {count} pixels.", nameof(pixels));
            }

            if (alpha == ColorAlpha.Level)
            {
                Frames.Encoder.CheckAlphaLevels();
            }

            ColorPixels.Copy(pixels[..count], Frames.Picture.Begin(format, alphaIsLevel: alpha == ColorAlpha.Level));
            Send();
        }
    }

    /// <summary>Sends an image or video buffer as it is.</summary>
    /// <param name="pixels">The whole picture, packed.</param>
    /// <param name="format">Its format.</param>
    /// <exception cref="ArgumentException">The length is wrong, or no segment has the format's whites.</exception>
    /// <exception cref="ObjectDisposedException">The controller is disposed.</exception>
    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        lock (_sender.Gate)
        {
            AwaitTurn();
            Info.CheckFormat(format);
            int length = Info.PixelCount * format.BytesPerPixel();
            CheckLength(pixels, length, _pixels.Length * format.BytesPerPixel());
            pixels[..length].CopyTo(Frames.Picture.Begin(format));
            Send();
        }
    }

    /// <summary>Sends a bitmap whose rows are padded. Its rows have the width of the matrix or the map.</summary>
    /// <param name="pixels">The rows from the top. The last may lack its padding.</param>
    /// <param name="format">Their format.</param>
    /// <param name="stride">The bytes from the start of one row to that of the next.</param>
    /// <inheritdoc cref="Show(ReadOnlySpan{byte}, PixelFormat)" path="/exception"/>
    public void Show(ReadOnlySpan<byte> pixels, PixelFormat format, int stride)
    {
        lock (_sender.Gate)
        {
            AwaitTurn();
            Info.CheckFormat(format);
            int rowLength = (Info.Width ?? Info.PixelCount) * format.BytesPerPixel();
            int rows = Info.PixelCount / Info.Width ?? 1;
            if (stride < rowLength)
            {
                throw new ArgumentOutOfRangeException(
                    nameof(stride), $"The stride is {stride}, but a row has {rowLength} bytes. Give at least that.");
            }

            int openedRows = Math.Max(rows, _pixels.Length / _openedInfo.Width ?? 1);
            CheckLength(pixels, ((rows - 1L) * stride) + rowLength, (long)openedRows * stride);

            Span<byte> picture = Frames.Picture.Begin(format);
            for (int row = 0; row < rows; row++)
            {
                pixels.Slice(row * stride, rowLength).CopyTo(picture[(row * rowLength)..]);
            }

            Send();
        }
    }

    /// <summary>
    /// Sends a show program's channels, in which each pixel has the format of its own segment: 3 bytes for RGB or where
    /// white is extracted, 4 for RGBW, 5 with two whites, and 1 on a white chip.
    /// </summary>
    /// <param name="channels">The whole picture: <see cref="InstallationInfo.ChannelCount"/> bytes.</param>
    /// <exception cref="ArgumentException">The length is wrong.</exception>
    /// <exception cref="ObjectDisposedException">The controller is disposed.</exception>
    public void ShowChannels(ReadOnlySpan<byte> channels)
    {
        lock (_sender.Gate)
        {
            AwaitTurn();
            CheckLength(channels, Info.ChannelCount, _openedInfo.ChannelCount, nameof(channels));
            Frames.Picture.TakeChannels(channels[..Info.ChannelCount], Info.ChannelRuns);
            Send();
        }
    }

    private void CheckLength(ReadOnlySpan<byte> pixels, long least, long most, string name = "pixels")
    {
        if (pixels.Length < least || pixels.Length > Math.Max(least, most))
        {
            throw new ArgumentException(
                $"The buffer has {pixels.Length} bytes, but the picture's {Info.PixelCount} pixels take {least}.",
                name);
        }
    }

    /// <summary>Waits for the picture of any other thread to be handed over.</summary>
    private void AwaitTurn()
    {
        _sender.AwaitShow();
        ObjectDisposedException.ThrowIf(Coordinator.IsClosed, this);
    }

    private void Send()
    {
        Coordinator.Show();
        _sender.Step();
        _sender.AwaitShow();
    }
}
