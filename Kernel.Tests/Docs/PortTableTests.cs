namespace Apa10x.Tests.Docs;

/// <summary>The pixels that docs/guides/hardware.md promises for each port come from the code.</summary>
public class PortTableTests
{
    private static readonly string s_docs = Path.Combine(Workspace.Repository, "docs");

    [Fact]
    public void The_table_of_pixels_for_each_port_is_current()
    {
        (string Name, ISpiProfile Port)[] ports =
        [
            ("Pi 0-4, default `bufsiz`", new SpidevProfile(SpidevBoard.Pi4)),
            ("Pi 0-4, `bufsiz=65536`", new SpidevProfile(SpidevBoard.Pi4, bufferSize: 65_536)),
            ("Pi 5, default `bufsiz`", new SpidevProfile(SpidevBoard.Pi5)),
            ("Pi 5, `bufsiz=65536`", new SpidevProfile(SpidevBoard.Pi5, bufferSize: 65_536)),
            ("FT232H", Ft232HPort.DefaultProfile),
        ];
        static string Cell(Chip chip, ISpiProfile port)
        {
            bool Fits(int pixels, int rate)
            {
                var encoder = new LedEncoder(chip, new(), port, pixels);
                return encoder.GetMaxFrameRate(pixels) >= rate
                    && (chip == Chip.Apa102 || encoder.GetEncodedLength(pixels) <= port.MaxTransferLength);
            }

            int Most(int rate)
            {
                int most = 0;
                for (int step = 1 << 13; step > 0; step /= 2)
                {
                    most += Fits(most + step, rate) ? step : 0;
                }

                return most;
            }

            return $"{Most(30):N0} / {Most(60):N0}";
        }

        Chip[] chips = [Chip.Apa104, Chip.Ws2812b, Chip.Sk6812Rgbw, Chip.Apa102];
        string Cells(ISpiProfile port) => string.Join(" | ", chips.Select(chip => Cell(chip, port)));
        CheckPage("guides/hardware.md", ports.Select(each => $"| {each.Name} | {Cells(each.Port)} |"));
    }

    private static void CheckPage(string name, IEnumerable<string> rows)
    {
        string page = File.ReadAllText(Path.Combine(s_docs, name));
        string[] missing = [.. rows.Where(row => !page.Contains(row, StringComparison.Ordinal))];
        Assert.True(missing.Length == 0, $"{name} lacks:\n{string.Join('\n', missing)}");
    }
}
