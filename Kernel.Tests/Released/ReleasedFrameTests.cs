using System.IO.Hashing;

namespace Apa10x.Tests.Released;

/// <summary>
/// Users snapshot our frames, so the bytes of 0.1.0 stay. frames-0.1.0.txt has the hash that commit 4483b80 gives for
/// each chip and kind of option. A line changes only to correct a wrong result, and then says so.
/// </summary>
[Trait(Category.Name, Category.EveryPath)]
public class ReleasedFrameTests
{
    private const int Width = 19;
    private const int Height = 17;
    private const int Pixels = Width * Height;
    private const int FramesOfEachFormat = 3;

    private static readonly int[] s_everySeventh = [.. Enumerable.Range(0, Pixels).Select(i => i * 7 % Pixels)];

    private static readonly LedOptions s_tone = new()
    {
        Gamma = 2.2,
        WhiteBalance = new(255, 176, 240),
        Brightness = 0.8,
    };

    private static readonly PowerLimit s_reachedLimit = new(2500)
    {
        RedMilliamps = 16.3,
        GreenMilliamps = 11,
        BlueMilliamps = 15,
        WhiteMilliamps = 19,
        IdleMilliamps = 0.7,
    };

    private static readonly LedOptions s_everything = s_tone with
    {
        ColorTemperature = 4000,
        Dither = true,
        PowerLimit = s_reachedLimit,
        Layout = Matrix(Wiring.SerpentineRows),
    };

    private static readonly Dictionary<string, LedOptions> s_kinds = new()
    {
        ["plain"] = new(),
        ["order"] = new() { Order = ColorOrder.Brg },
        ["order-runs"] = new() { OrderRuns = [new(70, ColorOrder.Gbr), new(300, ColorOrder.Rbg)], Brightness = 0.6 },
        ["line"] = new() { Invert = true, ResetMicroseconds = 400, Gamma = 2 },
        ["level"] = new() { Level = 9, EndFrame = EndFrame.Ones, PowerLimit = new(1500) },
        ["brightness"] = new() { Brightness = 0.5 },
        ["fade"] = new() { Brightness = 0.97, Gamma = 2.6 },
        ["balance"] = new() { WhiteBalance = new(255, 176, 240), Brightness = 0.3 },
        ["temperature"] = new() { ColorTemperature = 2700 },
        ["tone"] = s_tone,
        ["dither"] = new() { Gamma = 2.2, Brightness = 0.4, Dither = true },
        ["hd"] = s_tone with { HighDynamicRange = true },
        ["white"] = new() { ExtractWhite = true },
        ["white-tone"] = s_tone with { ExtractWhite = true },
        ["power-spare"] = new() { PowerLimit = new(50_000) },
        ["power-reached"] = new() { Gamma = 2.2, PowerLimit = s_reachedLimit },
        ["serpentine"] = new() { Layout = Matrix(Wiring.SerpentineRows) },
        ["columns"] = new() { Layout = Matrix(Wiring.SerpentineColumns), Dither = true, Brightness = 0.7 },
        ["table"] = new() { Layout = PixelLayout.FromIndices(s_everySeventh) },
        ["everything"] = s_everything,
        ["everything-hd"] = s_everything with { HighDynamicRange = true },
        ["everything-white"] = s_everything with { ExtractWhite = true },
    };

    private static readonly string[][] s_lines =
    [
        .. File.ReadLines(Path.Combine(Workspace.Repository, "Kernel.Tests", "Released", "frames-0.1.0.txt"))
            .Select(line => line.Split(' ')),
    ];

    public static TheoryData<string> Chips => [.. s_lines.Select(words => words[0]).Distinct()];

    [Theory]
    [MemberData(nameof(Chips))]
    public void Frames_keep_their_released_bytes(string chip) => Assert.All(
        s_lines.Where(words => words[0] == chip),
        words => Assert.Equal(words[2], HashFrames(ChipInfo.Parse(chip), kind: words[1])));

    private static PixelLayout Matrix(Wiring wiring) => PixelLayout.FromMatrix(new(Width, Height) { Wiring = wiring });

    private static string HashFrames(ChipInfo chip, string kind)
    {
        // By default these two get 4 slots, which suit their later revisions too.
        int? slots = chip.Chip is Chip.Ws2813 or Chip.Ws2815 ? 3 : null;
        var encoder = new LedEncoder(chip.Chip, s_kinds[kind] with { Slots = slots });
        PixelFormat[] formats =
            [PixelFormat.Rgb, PixelFormat.Bgr, PixelFormat.Rgba, PixelFormat.Bgra, PixelFormat.Rgb48, chip.PixelFormat];
        var hash = new XxHash64();
        for (int frame = 0; frame < formats.Length * FramesOfEachFormat; frame++)
        {
            PixelFormat format = formats[frame / FramesOfEachFormat];
            hash.Append(encoder.Frame(Sample.Bytes(Pixels * format.BytesPerPixel(), seed: frame), format));
            encoder.Brightness *= kind == "fade" ? 0.8 : 1;
        }

        return $"{hash.GetCurrentHashAsUInt64():X16}";
    }
}
