using Apa10x.Cli.Displays;
using Apa10x.Simulation;

namespace Apa10x.Tests.Lanes;

public class LedPictureTests
{
    [Fact]
    public void Dark_LEDs_are_left_out_and_unused_pixels_are_gaps()
    {
        var layout = PixelLayout.FromIndices([PixelLayout.Dark, 2, 2, 3, 0], pixelCount: 4);
        LedPicture picture = Show(Chip.Ws2812b, [1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 0, 0], layout);
        IEnumerable<Rgb> colors = picture.Pixels.Select(pixel => pixel.Narrow().Color);
        Assert.Equal([new(1, 2, 3), default, new(7, 8, 9), default], colors);
        Assert.Equal(["\e[38;2;1;2;3m●   \e[38;2;7;8;9m◆ \e[90m· "], picture.Draw(columns: 80, rows: 5).Lines);
    }

    [Fact]
    public void Both_whites_give_light()
    {
        LedPicture picture = Show(Chip.Ws2805, [0, 0, 0, 0, 50, 200, 0, 0, 40, 30], PixelLayout.FromIndices([0, 1]));
        Assert.Equal(["\e[38;2;50;50;50m◆ \e[38;2;255;70;70m◆ "], picture.Draw(columns: 80, rows: 5).Lines);
    }

    private static LedPicture Show(Chip chip, byte[] pixels, PixelLayout layout)
    {
        int[] lengths = [1, layout.Count - 1];
        var leds = new SimulatedLanes(chip, lengths);
        var encoder = new LaneEncoder(chip, lengths, new() { Layout = layout });
        leds.Write(encoder.Frame(pixels, encoder.ChipInfo.PixelFormat));
        var picture = new LedPicture(leds.Lanes, new(layout.PixelCount, 1, IsMatrix: false), layout);
        picture.Refresh();
        return picture;
    }
}
