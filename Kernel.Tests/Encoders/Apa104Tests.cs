using System.Drawing;
using System.Text.RegularExpressions;
using Iot.Device.Ws28xx;

namespace Apa10x.Tests.Encoders;

public partial class Apa104Tests
{
    [Theory]
    [InlineData(0x00, "924924")]
    [InlineData(0xFF, "DB6DB6")]
    [InlineData(0xA5, "D349A6")]
    public void Known_bytes_expand_as_worked_out_by_the_sheet(byte value, string expected)
    {
        byte[] output = new byte[3];
        Assert.Equal(3, Apa104Encoder.Expand([value], output));
        Assert.Equal(expected, Convert.ToHexString(output));
    }

    [Fact]
    public void Expand_refuses_a_short_destination()
    {
        var error = Assert.Throws<ArgumentException>(() => Apa104Encoder.Expand([1, 2], new byte[5]));
        Assert.Contains("6 are needed", error.Message);
    }

    [Fact]
    public void Measured_pulses_lie_in_the_datasheets_windows()
    {
        byte[] pixels = Sample.Bytes(600);
        string line = string.Concat(Encode(pixels).Select(value => $"{value:B8}"));
        double slotNs = 1e9 / Apa104Encoder.ClockHz;
        MatchCollection pulses = PulsePattern().Matches(line);

        Assert.Equal(pixels.Length * 8, pulses.Count);
        Assert.True(pulses[0].Index * slotNs > 50_000);
        for (int i = 0; i < pulses.Count; i++)
        {
            bool isOne = (pixels[i / 8] & (0x80 >> (i % 8))) != 0;
            (double high, double low) = (pulses[i].Groups[1].Length * slotNs, pulses[i].Groups[2].Length * slotNs);
            Assert.InRange(high, isOne ? 650 : 250, isOne ? 950 : 550);
            bool endsInReset = i == pulses.Count - 1;
            (int minLow, int maxLow) = endsInReset ? (50_001, 1_000_000) : isOne ? (250, 550) : (700, 1000);
            Assert.InRange(low, minLow, maxLow);
        }
    }

    [Fact]
    public void The_sheets_1024_pixels_fit_in_a_thirtieth_of_a_second() =>
        Assert.Equal(31.3, Apa104Encoder.GetEncodedLength(1024) * 8e3 / Apa104Encoder.ClockHz, 1);

    [Fact]
    public void Payload_equals_that_of_dotnet_iot()
    {
        Rgb[] pixels = Sample.Pixels(150);
        using var device = new FakeSpiDevice();
        var peer = new Ws2812b(device, pixels.Length);
        for (int i = 0; i < pixels.Length; i++)
        {
            peer.Image.SetPixel(i, 0, Color.FromArgb(pixels[i].R, pixels[i].G, pixels[i].B));
        }

        peer.Update();
        byte[] payload = device.Writes.Single()[..1350];
        Assert.Equal(payload, new LedEncoder(Chip.Ws2812b).Frame(pixels)[90..^90]);
        Assert.Equal(payload, Encode(Reference.Reorder(pixels.ToBytes(), "RGB", "GRB"))[90..^90]);
    }

    [Fact]
    public Task Frame_snapshot()
    {
        Rgb[] pixels = [default, Sample.White, Sample.Red, new(0xA5, 0x00, 0xFF), new(1, 2, 3)];
        return Verify(Snapshot.OfFrame(Encode(pixels.ToBytes()), 90, pixels, 9));
    }

    private static byte[] Encode(byte[] pixels)
    {
        byte[] frame = new byte[Apa104Encoder.GetEncodedLength(pixels.Length / 3)];
        Apa104Encoder.Encode(Sample.AsRgb(pixels), frame);
        return frame;
    }

    [GeneratedRegex("(1+)(0+)")]
    private static partial Regex PulsePattern();
}
