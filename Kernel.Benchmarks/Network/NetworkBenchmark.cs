using Apa10x.Network;

namespace Apa10x.Benchmarks.Network;

/// <summary>Receives, checks and encodes a show over each protocol.</summary>
internal static class NetworkBenchmark
{
    private const int Pixels = 26_400;

    /// <summary>Linux's long-standing default for <c>net.core.rmem_max</c>. It grants twice what is asked.</summary>
    private const int StockBufferLimit = 212_992;

    private static readonly string[] s_header =
    [
        "Protocol", "Pixels", "Receivers", "Packets a frame", "Socket buffer", "Frames", "Lost", "Torn", "Allocated",
        "Share of a core",
    ];

    /// <summary>Gives a Markdown table, after about 3.8 times the duration of a main case.</summary>
    /// <exception cref="InvalidOperationException">Frames went wrong though every packet came in time.</exception>
    public static string Run(TimeSpan duration)
    {
        var stock = new ReceiverOptions { MaxBufferLength = StockBufferLimit };
        PixelProtocol[] protocols = Enum.GetValues<PixelProtocol>();
        return Markdown.Table(s_header,
        [
            .. protocols.Select(protocol => Measure(protocol, Pixels, receivers: 1, duration, stock)),

            // One such frame is more than the stock limit holds, so these take what the machine allows.
            .. protocols.Select(protocol => Measure(protocol, 10 * Pixels, receivers: 1, duration / 8, new())),
            .. protocols.Select(protocol => Measure(protocol, Pixels, receivers: 8, duration / 12, stock)),
        ]);
    }

    private static string[] Measure(
        PixelProtocol protocol, int pixels, int receivers, TimeSpan duration, ReceiverOptions options)
    {
        using var trial = new Trial(protocol, pixels, receivers, duration, options);
        TrialResult result = trial.Run();
        return
        [
            protocol switch { PixelProtocol.Ddp => "DDP", PixelProtocol.Sacn => "sACN", _ => "Art-Net" },
            $"{pixels:N0}",
            $"{receivers}",
            $"{result.Packets:N0}",
            $"{result.BufferLength >> 10:N0} KiB",
            $"{result.Frames:N0}",
            $"{result.Lost:N0}",
            $"{result.Torn:N0}",
            $"{result.Allocated:N0} B",
            $"{100 * result.Load:0.0}%",
        ];
    }
}
