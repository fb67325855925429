using System.Text.RegularExpressions;
using Apa10x.Simulation;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Chips;

/// <summary>Orders, gains, and the sources that each chip takes.</summary>
public partial class ChannelTests
{
    [Theory]
    [InlineData(Chip.Sk6812Rgbw, "wrgb", "04010203")]
    [InlineData(Chip.Sk6812Rgbw, "B-G-R", "03020104")]
    [InlineData(Chip.Sk6812Rgbw, "gxrb", "02000103")]
    [InlineData(Chip.Ws2814, "grb", "04020103")]
    [InlineData(Chip.Ws2805, "grbcw", "0201030504")]
    [InlineData(Chip.Fw1906, "bgr", "030201050400")]
    [InlineData(Chip.Fw1906, "xwxrgb", "000400010203")]
    [InlineData(Chip.Ws2811, "cwx", "050400")]
    [InlineData(Chip.Ws2801, "rxg", "010002")]
    public void Any_order_is_sent_as_spelt(Chip chip, string order, string wire)
    {
        var encoder = new LedEncoder(chip, new() { Channels = order });
        PixelFormat format = encoder.Channels.PixelFormat;
        byte[] pixel = new byte[] { 1, 2, 3, 4, 5 }[..format.BytesPerPixel()];
        byte[] pixels = [.. Enumerable.Repeat(pixel, 70).SelectMany(bytes => bytes)];
        byte[] expected = Convert.FromHexString(string.Concat(Enumerable.Repeat(wire, 70)));

        Assert.Equal(ChipReference.OnLine(expected, encoder), encoder.Frame(pixels, format));
        Assert.Equal(order is "rxg", encoder.Warnings.Any(text => text.Contains("lacks some of r, g and b")));
    }

    [Fact]
    public void Order_runs_keep_a_white_that_comes_first()
    {
        var encoder = new LedEncoder(Chip.Ws2814, new() { OrderRuns = [new(1, ColorOrder.Bgr)] });
        byte[] frame = encoder.Frame([1, 2, 3, 4, 1, 2, 3, 4], PixelFormat.Rgbw);
        Assert.Equal(ChipReference.OnLine([4, 1, 2, 3, 4, 3, 2, 1], encoder), frame);
    }

    [Theory]
    [InlineData("ws2812b --order wrgb", "'wrgb' names 4 channels, but ws2812b has 3, usually grb")]
    [InlineData("ws2805 --order rgbw", "names 4 channels, but ws2805 has 5")]
    [InlineData("ws2814 --order wrg", "Give 4 letters, or only the three colours")]
    [InlineData("ws2812b --order rgg", "--order: 'rgg' is not an order")]
    [InlineData("ws2812b --order rgy", "is not an order")]
    [InlineData("apa104-white --order wxx", "Leave --order out")]
    [InlineData("ws2812b --gain 3", "--gain is only for a chip with current gains")]
    [InlineData("tm1814 --gain 64", "--gain is 64; give a value from 0 to 63")]
    [InlineData("hd108 --level 3", "--level is only for a chip of the APA102 family")]
    [InlineData("sk6812-rgbw --cold-temperature 6000", "a warm and a cold white")]
    [InlineData("sk6812-rgbw --white-temperature 3000", "only steers --extract-white")]
    [InlineData("ws2805 --white-temperature 7000", "under --cold-temperature")]
    public void A_mistake_is_refused_with_no_guess(string options, string message)
    {
        ToolRun run = ToolRun.Of($"encode --color red --chip {options}");
        run.IsRefused(message);
        Assert.DoesNotContain("Did you mean", run.Error);
    }

    [Theory]
    [InlineData(Chip.Ws2816, null, PixelFormat.Rgbw, "ws2816 has no fourth channel")]
    [InlineData(Chip.Ws2814, null, PixelFormat.Rgbwc, "ws2814 has no warm and cold white")]
    [InlineData(Chip.Ws2805, "rgbwx", PixelFormat.Rgbwc, "ws2805 in the order rgbwx has no warm and cold white")]
    [InlineData(Chip.P9813, null, PixelFormat.White, "cannot show White pixels. Pass Rgb pixels")]
    public void A_source_that_does_not_suit_is_refused_untouched(
        Chip chip,
        string? order,
        PixelFormat format,
        string text)
    {
        var encoder = new LedEncoder(chip, new() { Channels = order });
        byte[] frame = Sample.Bytes(5000);
        var error = Assert.Throws<ArgumentException>(() => encoder.Encode(new byte[60], format, frame));
        Assert.Contains(text, error.Message);
        Assert.Equal(Sample.Bytes(5000), frame);
    }

    [Theory]
    [InlineData(Chip.Tm1814, 7)]
    [InlineData(Chip.Sm16825, 1)]
    [InlineData(Chip.Hd108, 8)]
    public void The_default_gain_is_low(Chip chip, int gain)
    {
        var encoder = new LedEncoder(chip);
        byte[] wire = ChipReference.Frame(chip, [default], gain);
        Assert.Equal(ChipReference.OnLine(wire, encoder), encoder.Frame(new Rgb[1]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_chip_that_rests_high_latches_on_a_port_that_rests_low(bool hasInverter)
    {
        using var leds = new SimulatedStrip(Chip.Tm1914, 3, new() { Invert = hasInverter });
        using var strip = new LedStrip(leds, Chip.Tm1914, 3, new() { Invert = hasInverter });
        strip.Show(Sample.Fill(Sample.Red, 3));
        strip.Show(Sample.Fill(Sample.Blue, 3));

        Assert.Equal(Sample.Fill(Sample.Blue, 3), leds.Colors());
        Assert.Empty(leds.Violations);
        Assert.Equal(hasInverter ? 0 : 1, strip.Warnings.Count(warning => warning.Contains("rests high")));
        Assert.Equal(hasInverter ? 0x00 : 0xFF, strip.Encoder.Frame([])[0]);
    }

    [Fact]
    public Task Every_chips_frame_snapshot() => Verify(string.Join('\n', ChipInfo.All.Select(chip =>
    {
        string colors = chip.PixelFormat switch
        {
            PixelFormat.Rgbw => "FF800140,12345678",
            PixelFormat.Rgbwc => "FF80014020,123456789A",
            PixelFormat.White => "FF,12",
            _ => "FF8001,123456",
        };
        string hex = ToolRun.Of($"encode --chip {chip} --color {colors}").Succeeds().Text;
        return $"{chip}\n{IdleBytes().Replace(hex, idle => $"{(idle.Length + 1) / 3} × {idle.Groups[1]}")}";
    })));

    [GeneratedRegex(@"(00|FF)(?:\s\1){15,}")]
    private static partial Regex IdleBytes();
}
