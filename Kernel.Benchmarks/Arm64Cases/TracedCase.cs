using System.Runtime.InteropServices;
using Apa10x.Dpi;

namespace Apa10x.Benchmarks;

/// <summary>Encodes one frame. A warm-up has another picture, so that a power limit must search again.</summary>
internal delegate void Frame(bool isWarmUp);

/// <summary>A frame of 1,024 seeded random pixels for each strip or lane.</summary>
/// <param name="Name">What chooses the case on the command line.</param>
/// <param name="Title">Its row in the table.</param>
/// <param name="Prepare">Makes the encoder, which is not traced.</param>
internal sealed record TracedCase(string Name, string Title, Func<Frame> Prepare)
{
    private const int Pixels = 1024;
    private const int DpiLanes = 24;

    private static readonly byte[] s_noise = MakeNoise();
    private static readonly byte[] s_dimmerNoise = [.. s_noise[..(4 * Pixels)].Select(value => (byte)(value * 7 / 8))];
    private static readonly byte[] s_output = new byte[32 * Pixels];
    private static readonly LedOptions s_tone = new() { Brightness = 0.437, WhiteBalance = new Rgb(255, 176, 240) };
    private static readonly LedOptions s_gamma = s_tone with { Gamma = 2.2 };
    private static readonly LedOptions s_limit = new() { Gamma = 2.2, PowerLimit = new(2000) };

    private delegate int Encode<TPixel>(ReadOnlySpan<TPixel> pixels, Span<byte> destination);

    public static TracedCase[] All { get; } =
    [
        new("plain", "WS2812B", () => Strip(Chip.Ws2812b, new())),
        new("brightness", "WS2812B, brightness and balance", () => Strip(Chip.Ws2812b, s_tone)),
        new("gamma", "WS2812B, gamma too", () => Strip(Chip.Ws2812b, s_gamma)),
        new("dither", "WS2812B, dithering too", () => Strip(Chip.Ws2812b, s_gamma with { Dither = true })),
        new("limit", "WS2812B, gamma and a reached limit", () => Strip(Chip.Ws2812b, s_limit)),
        new("all", "WS2812B, everything on", EverythingOn),
        new("plain4", "WS2812B in 4 slots", () => FourSlots(new())),
        new("brightness4", "4 slots, brightness and balance", () => FourSlots(s_tone)),
        new("gamma4", "4 slots, gamma too", () => FourSlots(s_gamma)),
        new("limit4", "4 slots, gamma and a reached limit", () => FourSlots(s_limit)),
        new("plainA", "APA102", () => Strip(Chip.Apa102, new())),
        new("brightnessA", "APA102, brightness and balance", () => Strip(Chip.Apa102, s_tone)),
        new("gammaA", "APA102, gamma too", () => Strip(Chip.Apa102, s_gamma)),
        new("hd", "APA102, HD with gamma", () => Strip(Chip.Apa102, new() { Gamma = 2.2, HighDynamicRange = true })),
        new("lanes8", "8 lanes", () => Lanes(8, new())),
        new("gammaLanes8", "8 lanes, gamma and brightness", () => Lanes(8, s_gamma)),
        new("lanes16", "16 lanes", () => Lanes(16, new())),
        new("dpi24", "A DPI frame of 24 lanes", DpiFrame),
        new("slots3", "Generated class, 3 slots", () => Class<Rgb>(Slots3Encoder.Encode)),
        new("slots4", "Generated class, 4 slots", () => Class<Rgb>(Slots4Encoder.Encode)),
        new("slots4Rgbw", "Generated class, 4 slots, RGBW", () => Class<Rgbw>(Slots4RgbwEncoder.Encode)),
        new("slots5", "Generated class, 5 slots", () => Class<Rgb>(Slots5Encoder.Encode)),
        new("slots6", "Generated class, 6 slots", () => Class<Rgb>(Slots6Encoder.Encode)),
        new("slots7", "Generated class, 7 slots", () => Class<Rgb>(Slots7Encoder.Encode)),
        new("slots8", "Generated class, 8 slots", () => Class<Rgb>(Slots8Encoder.Encode)),
        new("classA", "`Apa102Encoder`", () => Class<Rgb>((pixels, output) => Apa102Encoder.Encode(pixels, output))),
    ];

    /// <summary>Real boards get four slots. The symbols are table data, so any clock costs the same.</summary>
    private static Frame FourSlots(LedOptions options) =>
        Strip(Chip.Ws2812b, options with { Slots = 4, ClockHz = 3_200_000 });

    private static Frame EverythingOn()
    {
        var matrix = PixelLayout.FromMatrix(new MatrixLayout(32, 32) { Wiring = Wiring.SerpentineRows });
        LedOptions options = s_gamma with { Dither = true, Layout = matrix, PowerLimit = new(2000) };
        return Strip(Chip.Ws2812b, options, PixelFormat.Bgra);
    }

    private static Frame Strip(Chip chip, LedOptions options, PixelFormat format = PixelFormat.Rgb)
    {
        var encoder = new LedEncoder(chip, options);
        int length = Pixels * (format == PixelFormat.Rgb ? 3 : 4);
        (byte[] warmUp, byte[] pixels, byte[] output) = (s_dimmerNoise, s_noise, s_output);
        return isWarmUp => encoder.Encode((isWarmUp ? warmUp : pixels).AsSpan(0, length), format, output);
    }

    private static Frame Lanes(int count, LedOptions options)
    {
        var encoder = new LaneEncoder(Chip.Ws2812b, [.. Enumerable.Repeat(Pixels, count)], options);
        byte[] planes = new byte[encoder.EncodedLength];
        byte[] pixels = s_noise[..(3 * Pixels * count)];
        return _ => encoder.Encode(pixels, PixelFormat.Rgb, planes);
    }

    private static Frame DpiFrame()
    {
        var request = new DpiRequest(Chip.Ws2812b, [.. Enumerable.Repeat(Pixels, DpiLanes)], options: null);
        var strip = new DpiStrip(new MemoryScreen(DpiPlan.ForOverlay(request).Mode), request);
        return _ => strip.Show(s_noise, PixelFormat.Rgb);
    }

    private static Frame Class<TPixel>(Encode<TPixel> encode)
        where TPixel : struct =>
        _ => encode(MemoryMarshal.Cast<byte, TPixel>(s_noise.AsSpan())[..Pixels], s_output);

    private static byte[] MakeNoise()
    {
        byte[] noise = new byte[3 * Pixels * DpiLanes];
        new Random(1).NextBytes(noise);
        return noise;
    }
}
