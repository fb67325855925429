using System.Globalization;

namespace Apa10x.Spidev;

/// <summary>The clock that feeds a Pi's SPI controller, under load and when idle.</summary>
internal sealed record CoreClock(int Megahertz, int MinMegahertz)
{
    private const int MaxMegahertz = 2000;

    public int Hz => Megahertz * 1_000_000;

    /// <summary>Applies config.txt, if there is one, to the board's defaults.</summary>
    public static CoreClock Of(SpidevBoard board, string? configText)
    {
        // The Pi 5's controllers are in the RP1 chip, on a fixed clock of its own.
        if (board == SpidevBoard.Pi5)
        {
            return new(200, 200);
        }

        Dictionary<string, int> settings = ReadSettings(board, configText ?? "");
        CoreClock defaults = board switch
        {
            SpidevBoard.Pi1 or SpidevBoard.Pi2 => new(250, 250),
            SpidevBoard.Pi4 => new(settings.GetValueOrDefault("hdmi_enable_4kp60") == 1 ? 550 : 500, 200),
            _ => new(400, 250),
        };
        int Read(string name, int fallback) => settings.GetValueOrDefault(name) is > 0 and <= MaxMegahertz and int value ? value : fallback;
        int megahertz = Read("core_freq", defaults.Megahertz);
        return new(megahertz, settings.GetValueOrDefault("force_turbo") == 1 ? megahertz : Read("core_freq_min", defaults.MinMegahertz));
    }

    private static Dictionary<string, int> ReadSettings(SpidevBoard board, string configText)
    {
        Dictionary<string, int> settings = [];
        bool applies = true;
        foreach (string line in configText.Split('\n').Select(line => line.Split('#')[0].Trim()))
        {
            if (line.StartsWith('['))
            {
                // Narrower filters, such as [pi400], are passed over.
                applies = line == "[all]" || line.Equals($"[{board}]", StringComparison.OrdinalIgnoreCase);
            }
            else if (applies && line.Split('=') is [string name, string text] && int.TryParse(text, CultureInfo.InvariantCulture, out int value))
            {
                settings[name] = value;
            }
        }

        return settings;
    }
}
