using System.Drawing;
using System.Text.RegularExpressions;

namespace Apa10x.Tests.Docs;

/// <summary>The table in docs/guides/dotnet-iot.md, against the arithmetic of rpi_ws281x.</summary>
public class RpiWs281xTests
{
    [Theory]
    [InlineData(255)]
    [InlineData(128)]
    [InlineData(40)]
    public void The_table_gives_the_colours_of_rpi_ws281x(int brightness)
    {
        string page = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "guides/dotnet-iot.md"));
        double Read(string pattern) => double.Parse(Regex.Match(page, pattern).Groups[1].Value, provider: null);
        var options = new LedOptions
        {
            Gamma = Read(@"`Gamma = ([0-9.]+)`"),
            Brightness = Math.Pow(brightness / 255.0, Read(@"`Brightness = Math.Pow\(b / 255.0, ([0-9.]+)\)`")),
        };
        byte[] Encode(Rgb[] colors)
        {
            var encoder = new LedEncoder(Chip.Ws2801, options);
            byte[] frame = new byte[encoder.GetEncodedLength(colors.Length)];
            encoder.Encode(colors, frame);
            return frame;
        }

        // rpi_ws281x scales a channel to a whole number, and then looks that up in its gamma table.
        int Theirs(int value) => (int)((Math.Pow((value * (brightness + 1) >> 8) / 255.0, 2.8) * 255) + 0.5);
        byte[] ours = Encode([.. Enumerable.Range(0, 256).Select(value => new Rgb((byte)value, 0, 0))]);
        Assert.All(Enumerable.Range(0, 256), value => Assert.InRange(ours[3 * value] - Theirs(value), -1, 1));
        if (brightness == 128)
        {
            Assert.Equal([37, 7, 0], Encode([Rgb.FromColor(Color.DarkOrange)]));
        }
    }
}
