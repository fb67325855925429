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

    private static readonly string[] s_costHeader =
        ["sACN, 26,400 pixels", "Share of a core", "Ratio", "Median delay", "99th percentile"];

    /// <summary>Gives two Markdown tables, after about 4.8 times the duration of a main case.</summary>
    /// <exception cref="InvalidOperationException">Frames went wrong though every packet came in time.</exception>
    public static string Run(TimeSpan duration)
    {
        var stock = new ReceiverOptions { MaxBufferLength = StockBufferLimit };
        PixelProtocol[] protocols = Enum.GetValues<PixelProtocol>();
        Case[] main = [.. protocols.Select(protocol => Measure(protocol, Pixels, receivers: 1, duration, stock))];
        TrialResult plain = MeasurePlainLoop(duration);
        Case[] cases =
        [
            .. main,

            // One such frame is more than the stock limit holds, so these take what the machine allows.
            .. protocols.Select(protocol => Measure(protocol, 10 * Pixels, receivers: 1, duration / 8, new())),
            .. protocols.Select(protocol => Measure(protocol, Pixels, receivers: 8, duration / 12, stock)),
        ];

        TrialResult ours = main.Single(each => each.Protocol == PixelProtocol.Sacn).Result;
        string[][] costs =
        [
            DescribeCost("A plain loop of `Poll` and `Receive`, which parses nothing", plain, plain),
            DescribeCost("`FrameReceiver`, comparing and encoding", ours, plain),
        ];
        string table = Markdown.Table(s_header, [.. cases.Select(Describe)]);
        return $"{table.TrimEnd()}\n\n{Markdown.Table(s_costHeader, costs)}";
    }

    private static Case Measure(
        PixelProtocol protocol, int pixels, int receivers, TimeSpan duration, ReceiverOptions options)
    {
        Sink Create(Footage footage, int offset, int length) =>
            new Controller(protocol, footage, offset, length, options);
        using var trial = new Trial(protocol, pixels, receivers, duration, Create);
        return new(protocol, pixels, receivers, trial.Run());
    }

    private static TrialResult MeasurePlainLoop(TimeSpan duration)
    {
        SinkFactory create = (footage, _, _) => new PlainLoop(footage, StockBufferLimit);
        using var trial = new Trial(PixelProtocol.Sacn, Pixels, sinks: 1, duration, create);
        return trial.Run();
    }

    private static string[] Describe(Case each) =>
    [
        each.Protocol switch { PixelProtocol.Ddp => "DDP", PixelProtocol.Sacn => "sACN", _ => "Art-Net" },
        $"{each.Pixels:N0}",
        $"{each.Receivers}",
        $"{each.Result.Packets:N0}",
        $"{each.Result.BufferLength >> 10:N0} KiB",
        $"{each.Result.Frames:N0}",
        $"{each.Result.Lost:N0}",
        $"{each.Result.Torn:N0}",
        $"{each.Result.Allocated:N0} B",
        $"{100 * each.Result.Load:0.0}%",
    ];

    private static string[] DescribeCost(string name, TrialResult result, TrialResult baseline)
    {
        string GetDelay(int percentile) =>
            $"{result.Delays.ElementAtOrDefault(result.Delays.Length * percentile / 100).TotalMilliseconds:0.00} ms";
        return [name, $"{100 * result.Load:0.00}%", $"{result.Load / baseline.Load:0.00}", GetDelay(50), GetDelay(99)];
    }

    private sealed record Case(PixelProtocol Protocol, int Pixels, int Receivers, TrialResult Result);
}
