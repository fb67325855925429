using System.Text;
using System.Xml.Linq;
using Apa10x.Cli.Drawing;
using Apa10x.Simulation;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Captures;

public class WaveformFileTests
{
    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Our_VCD_decodes_to_the_pixels_that_went_in(Chip chip)
    {
        Rgb[][] frames = [Sample.Fill(new(7, 7, 7), 20), Sample.Fill(new(200, 200, 200), 20)];
        frames[1] = chip == Chip.Apa104White ? frames[1] : Sample.Pixels(20);

        // Names that say nothing leave the decoder to tell the clock from the data.
        string vcd = ToVcd(new LedEncoder(chip), frames).Replace("din", "D0").Replace("clk", "D1");
        List<DecodedFrame> decoded = Capture.Decode(vcd, chip);
        Rgb AsShown(Rgb pixel) =>
            new(Sample.AsShown(pixel.R, chip), Sample.AsShown(pixel.G, chip), Sample.AsShown(pixel.B, chip));
        frames = [.. frames.Select(pixels => Array.ConvertAll(pixels, AsShown))];
        Assert.Equal(frames, decoded.Select(frame => frame.Pixels.Select(pixel => pixel.Color).ToArray()));
        Assert.All(decoded, frame => Assert.Equal((false, 0), (frame.IsPartial, frame.ViolationCount)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(72)]
    [InlineData(200)]
    public void An_end_frame_of_ones_is_not_a_pixel_once_it_is_expected(int count)
    {
        Rgb[] white = Sample.Fill(Sample.White, count);
        var encoder = new LedEncoder(Chip.Apa102, new() { EndFrame = EndFrame.Ones });
        byte[] vcd = Encoding.UTF8.GetBytes(ToVcd(encoder, white, white));
        List<DecodedFrame> frames = Capture.Decode(vcd, new(ChipInfo.Get(Chip.Apa102)) { EndFrame = EndFrame.Ones });
        Assert.Equal(
            [(count, false, 0), (count, false, 0)],
            frames.Select(frame => (frame.Pixels.Length, frame.IsPartial, frame.Violations.Length)));
    }

    [Theory]
    [InlineData(Chip.Apa104, "0: R = A5|D3|49|A6|417|833")]
    [InlineData(Chip.Apa102, "111 + level = FF|B = FF|R = A5")]
    public void The_picture_has_the_bits_bytes_and_times(Chip chip, string labels)
    {
        string svg = ToolRun.Of($"encode --chip {chip} --color A500FF --pixels 20 --format svg").Succeeds().Text;
        string[] texts = [.. XDocument.Parse(svg).Root!.Elements().Select(element => element.Value)];
        Assert.All([.. labels.Split('|'), "4 more pixels are not drawn."], label => Assert.Contains(label, texts));
    }

    internal static string ToVcd(LedEncoder encoder, params Rgb[][] frames)
    {
        var text = new StringWriter();
        var writer = new VcdWriter(text, encoder.ChipInfo, encoder.Clock);
        Array.ForEach(frames, frame => writer.Write(encoder.Frame(frame)));
        writer.Finish();
        return text.ToString();
    }
}
