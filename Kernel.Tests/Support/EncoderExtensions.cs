using Apa10x.Simulation;

namespace Apa10x.Tests.Support;

/// <summary>Short ways to encode pixels, and to see what LEDs make of them.</summary>
internal static class EncoderExtensions
{
    public static byte[] Frame(this LedEncoder encoder, Rgb[] pixels) =>
        encoder.Frame(pixels.ToBytes(), PixelFormat.Rgb);

    public static byte[] Frame(this LedEncoder encoder, byte[] pixels, PixelFormat format)
    {
        byte[] frame = Sample.Bytes(encoder.GetEncodedLength(pixels.Length / format.BytesPerPixel()));
        Assert.Equal(frame.Length, encoder.Encode(pixels, format, frame));
        return frame;
    }

    /// <summary>Encodes pixels, and reads them back from simulated LEDs.</summary>
    public static SimulatedPixel[] Shown(
        this LedEncoder encoder,
        byte[] pixels,
        PixelFormat format = PixelFormat.Rgb) => [.. encoder.Light(pixels, format).Pixels];

    /// <inheritdoc cref="Shown"/>
    public static WidePixel[] ShownWide(this LedEncoder encoder, byte[] pixels, PixelFormat format = PixelFormat.Rgb) =>
        [.. encoder.Light(pixels, format).WidePixels];

    private static SimulatedStrip Light(this LedEncoder encoder, byte[] pixels, PixelFormat format)
    {
        int ledCount = encoder.CountLeds(pixels.Length / format.BytesPerPixel());
        var options = new SimulationOptions { Channels = encoder.Channels.Letters };
        using var leds = new SimulatedStrip(encoder.ChipInfo.Chip, ledCount, options);
        leds.Write(encoder.Frame(pixels, format), encoder.RequestedClockHz);
        Thread.Sleep(encoder.ChipInfo.LatchMicroseconds > 0 ? 2 : 0);
        Assert.Empty(leds.Violations);
        return leds;
    }
}
