using Apa10x.Dpi;
using Apa10x.Simulation;

namespace Apa10x.Tests.Lanes;

public class DpiStripTests
{
    private static readonly DpiMode s_short = RecordingScreen.UsualMode with { Height = 44, TotalHeight = 80 };

    [Theory]
    [MemberData(nameof(Sample.OneWireChips), MemberType = typeof(Sample))]
    public void The_picture_decodes_to_the_pixels_with_no_violation(Chip chip)
    {
        int[] lengths = [7, 0, 12, 3];
        ChipInfo info = ChipInfo.Get(chip);
        var screen = new RecordingScreen(s_short);
        using var strip = new DpiStrip(screen, new(chip, lengths, new() { Invert = info.RestsHigh }));
        var leds = new SimulatedLanes(chip, lengths, new() { Invert = info.RestsHigh });

        // The third frame is drawn over the first.
        byte[] pixels = [];
        for (int frame = 0; frame < 3; frame++)
        {
            pixels = Sample.Bytes(lengths.Sum() * info.PixelFormat.BytesPerPixel(), seed: frame);
            strip.Show(pixels, info.PixelFormat);
        }

        screen.ScanInto(leds);
        Assert.Equal(new LedEncoder(chip).Shown(pixels, info.PixelFormat), leds.Lanes.SelectMany(lane => lane.Pixels));
        Assert.All(leds.Lanes, lane => Assert.Equal((1, 0), (lane.FrameCount, lane.Violations.Count)));
        Assert.DoesNotContain(screen.Shown, pixel => pixel > 0b1111);
    }

    [Theory]
    [InlineData(18, 19)]
    [InlineData(27, 4, 13)]
    public void Lanes_go_out_on_their_chosen_pins_and_the_others_stay_low(params int[] gpios)
    {
        int[] lengths = [.. gpios.Select((_, lane) => 3 + lane)];
        var screen = new RecordingScreen(s_short);
        using var strip = new DpiStrip(screen, new(Chip.Ws2812b, lengths, options: null, gpios));
        Rgb[] pixels = Sample.Pixels(lengths.Sum());
        strip.Show(pixels);

        var pins = new SimulatedLanes(Chip.Ws2812b, [.. Enumerable.Repeat(5, 24)]);
        screen.ScanInto(pins);
        Assert.Equal(pixels, gpios.SelectMany((gpio, lane) => pins.Lanes[gpio - 4].Colors().Take(lengths[lane])));
        Assert.Equal(gpios.Order(), Enumerable.Range(4, 24).Where(gpio => pins.Lanes[gpio - 4].FrameCount > 0));
    }

    [Theory]
    [InlineData("DPI has no GPIO3", 3, 18)]
    [InlineData("DPI has no GPIO28", 18, 28)]
    [InlineData("Two lanes are on GPIO18", 18, 18)]
    [InlineData("1 pins for 2 lanes", 18)]
    public void Pins_that_DPI_cannot_drive_are_refused(string cause, params int[] gpios) => Assert.Contains(
        cause, Assert.Throws<ArgumentException>(() => DpiStrip.Open(Chip.Ws2812b, [1, 1], gpios: gpios)).Message);

    [Fact]
    public void Opening_turns_lit_LEDs_off()
    {
        var leds = new SimulatedLanes(Chip.Ws2812b, [2, 1]);
        leds.Write(new LaneEncoder(Chip.Ws2812b, [2, 1]).Frame(Sample.Fill(Sample.White, 3).ToBytes()));
        var screen = new RecordingScreen(s_short);
        using DpiStrip strip = Open(screen);
        screen.ScanInto(leds);
        Assert.Equal(new Rgb[3], leds.Lanes.SelectMany(lane => lane.Colors()));
    }

    [Fact]
    public void Only_the_hidden_picture_is_drawn_on_and_the_last_frame_goes_out_whole()
    {
        var screen = new RecordingScreen(s_short);
        DpiStrip strip = Open(screen);
        Assert.Equal("start 0", screen.Calls![^1]);
        screen.Calls.Clear();
        strip.Show();
        strip.Show();
        strip.Dispose();
        strip.Dispose();
        Assert.Equal(
            "wait, draw 1, flip 1, wait, draw 0, flip 0, wait, flip 0, wait, dispose", string.Join(", ", screen.Calls));
        Assert.Throws<ObjectDisposedException>(strip.Show);
    }

    [Fact]
    public void After_a_failed_flip_the_same_picture_is_still_the_hidden_one()
    {
        var screen = new RecordingScreen(s_short) { FlipError = new IOException() };
        DpiStrip strip = Open(screen);
        screen.Calls!.Clear();
        Assert.Throws<IOException>(strip.Show);
        Assert.Throws<IOException>(strip.Show);
        strip.Dispose();
        Assert.Equal(
            "wait, draw 1, flip 1, wait, draw 1, flip 1, wait, flip 0, dispose", string.Join(", ", screen.Calls));
    }

    [Fact]
    public void A_refusal_leaves_the_output_as_it_was()
    {
        var screen = new RecordingScreen(s_short);
        Assert.Throws<ArgumentException>(() => new DpiStrip(screen, new(Chip.Ws2812b, [1000], options: null)));
        Assert.Equal(["dispose"], screen.Calls);

        using DpiStrip strip = Open(screen);
        screen.Calls!.Clear();
        Assert.Throws<ArgumentException>(() => strip.Show(Sample.Pixels(4)));
        Assert.Empty(screen.Calls);
    }

    [Fact]
    public void Show_allocates_nothing()
    {
        using DpiStrip strip = Open(new RecordingScreen(s_short) { Calls = null });
        Assert.Equal(0, Sample.Allocated(strip.Show));
    }

    private static DpiStrip Open(RecordingScreen screen) => new(screen, new(Chip.Ws2812b, [2, 1], options: null));
}
