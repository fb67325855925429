using System.Globalization;

namespace Apa10x.Spidev;

/// <summary>The kernel's tree of clocks in debugfs, which only root can read.</summary>
internal static class ClockSummary
{
    public const string Path = "/sys/kernel/debug/clk/clk_summary";

    /// <summary>The name and three counts come before the rate.</summary>
    private const int RateColumn = 4;

    /// <summary>Gives the rate of a controller's parent clock, or null if it does not show.</summary>
    public static int? ReadParentHz(ILinux linux, ParentClock parent, string? deviceName, int bus)
    {
        List<Clock> clocks = Parse(linux.ReadText(Path) ?? "");
        Clock? found = clocks.Find(clock => clock.Consumers.Contains((deviceName, parent.ConnectionId)))
            ?? clocks.Find(clock => parent.NameStems.Any(stem => clock.Name == $"{stem}{bus}"));
        long? hertz = (parent.IsOneLevelUp ? found?.Parent : found)?.Hertz;
        return hertz is >= ParentClock.MinHz and <= ParentClock.MaxHz ? (int)hertz : null;
    }

    /// <summary>A clock's row ends with its first consumer, and each further one has a row to itself.</summary>
    private static List<Clock> Parse(string text)
    {
        List<Clock> clocks = [];
        foreach (string line in text.Split('\n'))
        {
            string[] columns = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (columns.Length > RateColumn
                && long.TryParse(columns[RateColumn], CultureInfo.InvariantCulture, out long hertz))
            {
                int indent = line.Length - line.TrimStart().Length;
                clocks.Add(new(columns[0], hertz, indent, clocks.FindLast(clock => clock.Indent < indent)));
            }

            if (clocks.Count > 0 && columns is [.., string device, string connection])
            {
                clocks[^1].Consumers.Add((device, connection));
            }
        }

        return clocks;
    }

    private sealed record Clock(string Name, long Hertz, int Indent, Clock? Parent)
    {
        public List<(string? Device, string Connection)> Consumers { get; } = [];
    }
}
