using System.Text.RegularExpressions;
using Apa10x.Tests.Cli;

namespace Apa10x.Tests.Docs;

/// <summary>The manual's pictures come from the code. APA10X_UPDATE_DOCS=1 draws them again.</summary>
public partial class PictureTests
{
    private static readonly string s_docs = Path.Combine(Workspace.Repository, "docs");

    [Fact]
    public void The_waveform_picture_is_current()
    {
        ToolRun run = ToolRun.Of("encode --chip apa104 --color FF50A5 --format svg").Succeeds();
        CheckPicture("waveform.svg", run.Text);
    }

    [Fact]
    public void The_terminal_picture_is_current()
    {
        const string Command = "show --chip apa104 --pattern rainbow";
        static string Circle(Match dot, int i) =>
            $"""<circle cx="{23 + (17 * i)}" cy="48" r="6" fill="rgb({dot.Groups[1].Value.Replace(';', ',')})"/>""";
        static string Status(string line, int i) => Text(84 + (20 * i), line[..line.IndexOf('\e')]);

        ToolRun run = ToolRun.Of([], host => host with { OutputIsTerminal = true, Time = new JumpingTime() }, Command);
        string[] lastScreen = run.Succeeds().Text.Split('\n')[^6..^1];
        string[] elements =
        [
            Text(26, $"$ apa10x {Command}"),
            .. Dot().Matches(lastScreen[0]).Select(Circle),
            .. lastScreen[2..].Select(Status),
        ];
        CheckPicture("terminal.svg", Svg(644, 140, "#14171c", "monospace", "#d8dee5", elements));
    }

    [Fact]
    public void The_dim_ramp_picture_is_current()
    {
        const int Greys = 64;
        const string Caption = "Grey 0 to 63 on APA102, gamma 2.2, half brightness. "
            + "The light is amplified to fill the screen's range.";
        byte[] greys = [.. Enumerable.Range(0, 3 * Greys).Select(i => (byte)(i / 3))];
        IEnumerable<string> Ramp(bool hd, int top)
        {
            var encoder = new LedEncoder(Chip.Apa102, new() { Gamma = 2.2, HighDynamicRange = hd, Brightness = 0.5 });
            int[] light = [.. encoder.Shown(greys).Select(pixel => pixel.Level * pixel.G)];
            yield return Text(top, $"{(hd ? "With" : "Without")} HD: {light.Distinct().Count()} different outputs");
            for (int i = 0; i < Greys; i++)
            {
                int shade = (int)Math.Round(255 * Math.Pow(light[i] / 186.0, 1 / 2.2));
                string bounds = $"x=\"{16 + (10 * i)}\" y=\"{top + 8}\" width=\"10\" height=\"44\"";
                yield return $"""<rect {bounds} fill="rgb({shade},{shade},{shade})" shape-rendering="crispEdges"/>""";
            }
        }

        string[] elements = [Text(24, Caption), .. Ramp(hd: false, top: 52), .. Ramp(hd: true, top: 128)];
        CheckPicture("dim-ramp.svg", Svg(672, 196, "#fff", "sans-serif", "#1f2328", elements));
    }

    private static string Text(int y, string text) => $"""<text x="16" y="{y}">{text}</text>""";

    private static string Svg(int width, int height, string background, string font, string ink, string[] elements)
    {
        string size = $"width=\"{width}\" height=\"{height}\"";
        string style = $"font-family=\"{font}\" font-size=\"12\" fill=\"{ink}\"";
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" {style}>
              <rect {size} rx="6" fill="{background}"/>
              {string.Join("\n  ", elements)}
            </svg>

            """;
    }

    private static void CheckPicture(string name, string svg)
    {
        string path = Path.Combine(s_docs, "images", name);
        if (Environment.GetEnvironmentVariable("APA10X_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, svg.ReplaceLineEndings("\n"));
        }

        Assert.Equal(File.ReadAllText(path), svg, ignoreLineEndingDifferences: true);
    }

    [GeneratedRegex(@"38;2;([0-9;]+)m")]
    private static partial Regex Dot();
}
