using Peer = Apa10x.Benchmarks.PeerBenchmarks;

namespace Apa10x.Benchmarks;

/// <summary>Draws the time for a frame of 1,024 pixels as bars on one linear scale.</summary>
internal static class Chart
{
    private const int Left = 220;
    private const int LongestBar = 440;
    private const int RowHeight = 24;

    public static string Draw(Results run)
    {
        (string Group, string Name, string Method)[] bars =
        [
            ("APA104", "dotnet/iot", nameof(Peer.IotWs2812b)),
            ("", "tuned scalar loop", nameof(Peer.Scalar104)),
            ("", "Apa10x", nameof(Peer.Ours104)),
            ("", "plain copy", nameof(Peer.Copy104)),
            ("APA102", "dotnet/iot", nameof(Peer.IotApa102)),
            ("", "tuned scalar loop", nameof(Peer.Scalar102)),
            ("", "Apa10x", nameof(Peer.Ours102)),
            ("", "plain copy", nameof(Peer.Copy102)),
        ];
        double longest = bars.Max(bar => run[bar.Method]);
        IEnumerable<string> rows = bars.Select((bar, i) =>
        {
            (int top, double width, bool isOurs) = (48 + (i * RowHeight) + (i / 4 * 16), LongestBar * run[bar.Method] / longest, bar.Name == "Apa10x");
            return $"""
                  <text x="16" y="{top + 14}" font-weight="bold">{bar.Group}</text>
                  <text x="{Left - 8}" y="{top + 14}" text-anchor="end" font-weight="{(isOurs ? "bold" : "normal")}">{bar.Name}</text>
                  <rect x="{Left}" y="{top}" width="{width:0.0}" height="18" fill="{(isOurs ? "#0969da" : "#9aa4af")}"/>
                  <text x="{Left + width + 6:0.0}" y="{top + 14}">{run[bar.Method] / 1000:0.00} µs</text>
                """;
        });
        return $"""
            <svg xmlns="http://www.w3.org/2000/svg" width="750" height="268" viewBox="0 0 750 268" font-family="sans-serif" font-size="13" fill="#1f2328">
              <rect width="750" height="268" fill="#fff"/>
              <text x="16" y="26" font-size="15">Time to encode 1,024 pixels on {run.Path.ToString().ToUpperInvariant()}. Shorter is faster.</text>
            {string.Join('\n', rows)}
            </svg>

            """;
    }
}
