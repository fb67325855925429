using Peer = Apa10x.Benchmarks.PeerBenchmarks;

namespace Apa10x.Benchmarks;

/// <summary>Draws the time for a frame of 1,024 pixels as bars on one linear scale.</summary>
internal static class Chart
{
    private const int Width = 800;
    private const int Top = 48;
    private const int Left = 290;
    private const int LongestBar = 440;
    private const int RowHeight = 24;
    private const int GroupGap = 16;
    private const int BarsInGroup = 5;

    private static readonly Bar[] s_bars =
    [
        new("dotnet/iot", nameof(Peer.IotWs2812b), Group: "APA104"),
        new("tuned scalar loop", nameof(Peer.Scalar104)),
        new("Apa10x, gamma and brightness", nameof(Peer.Toned104)),
        new("Apa10x", nameof(Peer.Ours104)),
        new("plain copy", nameof(Peer.Copy104)),
        new("dotnet/iot", nameof(Peer.IotApa102), Group: "APA102"),
        new("tuned scalar loop", nameof(Peer.Scalar102)),
        new("Apa10x, gamma and brightness", nameof(Peer.Toned102)),
        new("Apa10x", nameof(Peer.Ours102)),
        new("plain copy", nameof(Peer.Copy102)),
    ];

    public static string Draw(Results run)
    {
        double longest = s_bars.Max(bar => run.Peer(bar.Method).Ns);
        IEnumerable<string> bars = s_bars.Select((bar, row) => Draw(bar, row, run.Peer(bar.Method).Ns, longest));
        int height = GetTop(s_bars.Length);
        string title = $"Time to encode 1,024 pixels on {Markdown.Name(run.Path)}. Shorter is faster.";
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}"
              font-family="sans-serif" font-size="13" fill="#1f2328">
              <rect width="{Width}" height="{height}" fill="#fff"/>
              <text x="16" y="26" font-size="15">{title}</text>
            {string.Join('\n', bars)}
            </svg>

            """;
    }

    private static int GetTop(int row) => Top + (row * RowHeight) + (row / BarsInGroup * GroupGap);

    private static string Draw(Bar bar, int row, double ns, double longest)
    {
        (int top, int baseline) = (GetTop(row), GetTop(row) + 14);
        double width = LongestBar * ns / longest;
        bool isOurs = bar.Name.StartsWith("Apa10x", StringComparison.Ordinal);
        (string weight, string color) = isOurs ? ("bold", "#0969da") : ("normal", "#9aa4af");
        return $"""
              <text x="16" y="{baseline}" font-weight="bold">{bar.Group}</text>
              <text x="{Left - 8}" y="{baseline}" text-anchor="end" font-weight="{weight}">{bar.Name}</text>
              <rect x="{Left}" y="{top}" width="{width:0.0}" height="18" fill="{color}"/>
              <text x="{Left + width + 6:0.0}" y="{baseline}">{ns / 1000:0.00} µs</text>
            """;
    }

    private sealed record Bar(string Name, string Method, string Group = "");
}
