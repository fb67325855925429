namespace Apa10x.Benchmarks;

public enum ColorJob
{
    PlainWs2812b,
    PlainApa102,
    PlainRgbw,
    Brightness,
    BrightnessApa102,
    Tone,
    ToneApa102,
    Calibrated,
    Fade,
    Serpentine,
    Columns,
    SpareLimit,
    ReachedLimit,
    ReachedLimitOneColor,
    Dither,
    ExtractWhite,
    HighDynamicRange,
    Everything,
    EverythingApa102,
    EverythingRgbw,
}

/// <summary>A <see cref="LedEncoder"/> with some colour options, and the frames that it is timed on.</summary>
internal sealed class ColorCase
{
    private const int Pixels = 1024;

    /// <summary>A changing picture goes round this many, each brighter or darker than the one before.</summary>
    private const int Pictures = 8;

    private static readonly LedOptions s_dimmed = new() { WhiteBalance = new(255, 176, 240), Brightness = 0.8 };
    private static readonly LedOptions s_tone = s_dimmed with { Gamma = 2.2 };

    /// <summary>Well under what the darkest picture would draw, so every frame is limited.</summary>
    private static readonly PowerLimit s_reached = new(3000);

    private static readonly LedOptions s_everything = s_tone with
    {
        Dither = true,
        PowerLimit = s_reached,
        Layout = Matrix(Wiring.SerpentineRows),
    };

    private readonly LedEncoder _encoder;
    private readonly PlacedBuffer[] _pictures;
    private readonly PlacedBuffer _output;
    private readonly PixelFormat _format;
    private readonly bool _fades;
    private readonly bool _isOneColor;
    private int _frame;

    public ColorCase(ColorJob job)
    {
        (Chip chip, LedOptions options, _) = Describe(job);
        _encoder = new LedEncoder(chip, options);
        _format = job >= ColorJob.Everything ? PixelFormat.Bgra : PixelFormat.Rgb;
        (_fades, _isOneColor) = (job == ColorJob.Fade, job == ColorJob.ReachedLimitOneColor);
        _pictures = [.. Enumerable.Range(0, options.PowerLimit == s_reached ? Pictures : 1).Select(CreatePicture)];
        _output = PlacedBuffer.ForOutput(_encoder.GetEncodedLength(Pixels));
    }

    /// <summary>Gives the job of the same chip with no option.</summary>
    public static ColorJob GetPlain(ColorJob job) => Describe(job).Chip switch
    {
        Chip.Apa102 => ColorJob.PlainApa102,
        Chip.Sk6812Rgbw => ColorJob.PlainRgbw,
        _ => ColorJob.PlainWs2812b,
    };

    public static (Chip Chip, LedOptions Options, string Name) Describe(ColorJob job) => job switch
    {
        ColorJob.PlainWs2812b => (Chip.Ws2812b, new(), "WS2812B, no option"),
        ColorJob.PlainApa102 => (Chip.Apa102, new(), "APA102, no option"),
        ColorJob.PlainRgbw => (Chip.Sk6812Rgbw, new(), "SK6812 RGBW, no option"),
        ColorJob.Brightness => (Chip.Ws2812b, s_dimmed, "WS2812B, brightness and balance"),
        ColorJob.BrightnessApa102 => (Chip.Apa102, s_dimmed, "APA102, brightness and balance"),
        ColorJob.Tone => (Chip.Ws2812b, s_tone, "WS2812B, toned"),
        ColorJob.ToneApa102 => (Chip.Apa102, s_tone, "APA102, toned"),
        ColorJob.Calibrated => (
            Chip.Ws2812b,
            s_tone with { RedGamma = 1.8, GreenGamma = 1.75, BlueGamma = 1.9 },
            "WS2812B, a gamma for each colour"),
        ColorJob.Fade => (Chip.Ws2812b, s_tone, "WS2812B, toned, a new brightness each frame"),
        ColorJob.Serpentine =>
            (Chip.Ws2812b, new() { Layout = Matrix(Wiring.SerpentineRows) }, "WS2812B, a serpentine matrix"),
        ColorJob.Columns =>
            (Chip.Ws2812b, new() { Layout = Matrix(Wiring.SerpentineColumns) }, "WS2812B, a matrix wired in columns"),
        ColorJob.SpareLimit =>
            (Chip.Ws2812b, new() { PowerLimit = new(100_000) }, "WS2812B, an unreached limit"),
        ColorJob.ReachedLimit =>
            (Chip.Ws2812b, new() { Gamma = 2.2, PowerLimit = s_reached }, "WS2812B, gamma and a reached limit"),
        ColorJob.ReachedLimitOneColor => Describe(ColorJob.ReachedLimit) with { Name = "The same, in one colour" },
        ColorJob.Dither => (Chip.Ws2812b, new() { Gamma = 2.2, Dither = true }, "WS2812B, gamma and dithering"),
        ColorJob.ExtractWhite => (Chip.Sk6812Rgbw, new() { ExtractWhite = true }, "SK6812 RGBW, white extraction"),
        ColorJob.HighDynamicRange =>
            (Chip.Apa102, new() { Gamma = 2.2, HighDynamicRange = true }, "APA102, HD and gamma"),
        ColorJob.Everything => (Chip.Ws2812b, s_everything, "WS2812B, everything on"),
        ColorJob.EverythingApa102 =>
            (Chip.Apa102, s_everything with { HighDynamicRange = true }, "APA102, everything on, and HD"),
        _ => (Chip.Sk6812Rgbw, s_everything with { ExtractWhite = true }, "SK6812 RGBW, everything on, and extraction"),
    };

    public int Encode()
    {
        _frame = (_frame + 1) & byte.MaxValue;
        if (_fades)
        {
            _encoder.Brightness = (_frame + 1) / 257.0;
        }

        return _encoder.Encode(_pictures[_frame & (_pictures.Length - 1)].Span, _format, _output.Span);
    }

    private static PixelLayout Matrix(Wiring wiring) => PixelLayout.FromMatrix(new(32, 32) { Wiring = wiring });

    private PlacedBuffer CreatePicture(int index)
    {
        var picture = PlacedBuffer.ForInput(Pixels * (_format == PixelFormat.Bgra ? 4 : 3));
        var random = new Random(index);
        int ceiling = 256 - (index * 5 % Pictures * 9);
        foreach (ref byte value in picture.Span)
        {
            value = (byte)(_isOneColor ? ceiling - 1 : random.Next(ceiling));
        }

        return picture;
    }
}
