using static Apa10x.Benchmarks.Markdown;
using Peer = Apa10x.Benchmarks.PeerBenchmarks;

namespace Apa10x.Benchmarks;

/// <summary>Turns results into the report's tables, and holds the targets.</summary>
internal static class Tables
{
    public static string Headline(Results run) => Table(
        ["1,024 pixels, whole frame", "Time", "Faster than dotnet/iot", "Faster than a tuned scalar loop", "Allocated"],
        [
            HeadlineRow(run, "APA104", nameof(Peer.Ours104), nameof(Peer.IotWs2812b), nameof(Peer.Scalar104)),
            HeadlineRow(run, "APA102", nameof(Peer.Ours102), nameof(Peer.IotApa102), nameof(Peer.Scalar102)),
        ]);

    public static string Peers(Results run)
    {
        string[] Faster(string name, string ours, string other, double least) =>
            [name, $"{run[ours]:N0}", $"{run[other]:N0}", Ratio(run[other] / run[ours], run[other] / run[ours] >= least), $"≥ {least}×", $"{run.Measurements[ours].AllocatedBytes}"];
        string[] Within(string name, string ours, string other, double most) =>
            [name, $"{run[ours]:N0}", $"{run[other]:N0}", Ratio(run[ours] / run[other], run[ours] / run[other] <= most), $"≤ {most}×", $"{run.Measurements[ours].AllocatedBytes}"];

        return Table(
            ["Case", "Ours, ns", "Other, ns", "Ratio", "Target", "Bytes allocated"],
            [
                Faster("APA104: speed over dotnet/iot's Ws2812b", nameof(Peer.Ours104), nameof(Peer.IotWs2812b), 25),
                Faster("APA104: speed over the scalar loop", nameof(Peer.Ours104), nameof(Peer.Scalar104), 4),
                Faster("APA102: speed over dotnet/iot's Apa102", nameof(Peer.Ours102), nameof(Peer.IotApa102), 70),
                Within("`LedEncoder`, APA104: time over the generated class", nameof(Peer.RunTime104), nameof(Peer.Ours104), 1.15),
                Within("`LedEncoder`, APA102: time over the generated class", nameof(Peer.RunTime102), nameof(Peer.Ours102), 1.15),
                Within("BGRA, APA104: time over RGB", nameof(Peer.Bgra104), nameof(Peer.RunTime104), 1.2),
                Within("BGRA, APA102: time over RGB", nameof(Peer.Bgra102), nameof(Peer.RunTime102), 1.2),
                Within("APA104 with gamma, balance and brightness: time over the plain scalar loop", nameof(Peer.Toned104), nameof(Peer.Scalar104), 1.15),
                Faster("APA102 HD with gamma: speed over dotnet/iot's plain Apa102", nameof(Peer.Hd102), nameof(Peer.IotApa102), 2),
                Faster("Everything on, APA102 HD: speed over dotnet/iot's plain Ws2812b", nameof(Peer.Everything102), nameof(Peer.IotWs2812b), 1),
                Faster("Everything on, SK6812 RGBW: speed over dotnet/iot's plain Ws2812b", nameof(Peer.EverythingRgbw), nameof(Peer.IotWs2812b), 1),
            ]);
    }

    public static string LongFrames(Results run)
    {
        int[] lengths = Measured(run, 1024, 16_384, 1_048_576);
        return Table(
            ["Case", "ns a pixel at 1,024", "Speed over scalar at 1,024", .. lengths.Select(pixels => $"Time over copy at {pixels:N0}"), "Targets: 1,024; longer"],
            from shape in run.Shapes
            let most = MostTimeOverCopy(shape)
            let times = run.Of(shape, Suite.Pixels)
            select (string[])
            [
                Name(shape),
                $"{times.Ours / Suite.Pixels:0.00}",
                Ratio(times.Scalar / times.Ours),
                .. lengths.Select(pixels => run.Of(shape, pixels)).Select((each, i) => Ratio(each.Ours / each.Copy, each.Ours / each.Copy <= (i == 0 ? most.Short : most.Long))),
                $"≤ {most.Short}×; ≤ {most.Long}×",
            ]);
    }

    public static string ShortStrips(Results run)
    {
        int[] lengths = Measured(run, 1, 8, 30, 60, 144);
        string Cell(Shape shape, int pixels)
        {
            (double ours, double scalar, _) = run.Of(shape, pixels);
            return $"{ours:0} ns, {Ratio(scalar / ours, pixels >= 60 ? scalar >= 2 * ours : ours <= Math.Max(1.1 * scalar, scalar + 2))}";
        }

        return Table(["Case", .. lengths.Select(pixels => $"{pixels} px")], run.Shapes.Select(shape => (string[])[Name(shape), .. lengths.Select(pixels => Cell(shape, pixels))]));
    }

    public static string Fallbacks(Results narrow, Results scalar) => Table(
        ["Case", $"AVX2 off ({narrow.Path}): speed over scalar", $"Intrinsics off ({scalar.Path}): time over scalar"],
        from shape in narrow.Shapes
        let speed = narrow.Of(shape, Suite.Pixels).Scalar / narrow.Of(shape, Suite.Pixels).Ours
        let time = scalar.Of(shape, Suite.Pixels).Ours / scalar.Of(shape, Suite.Pixels).Scalar
        select (string[])[Name(shape), Ratio(speed, speed >= 2 || shape is >= Shape.Slots5 and <= Shape.Slots8), Ratio(time, time <= 1.15)]);

    private static string[] HeadlineRow(Results run, string name, string ours, string iot, string scalar) =>
        [name, $"{run[ours] / 1000:0.00} µs", Ratio(run[iot] / run[ours]), Ratio(run[scalar] / run[ours]), $"{run.Measurements[ours].AllocatedBytes} B"];

    private static int[] Measured(Results run, params int[] lengths) => [.. lengths.Where(pixels => run.Has(Shape.Slots3, pixels))];

    private static (double Short, double Long) MostTimeOverCopy(Shape shape) => shape switch
    {
        Shape.Slots3 => (2.0, 1.6),
        Shape.Slots4 or Shape.Slots4Rgbw => (1.6, 1.2),
        Shape.Slots8 or Shape.Apa102 => (1.1, 1.1),
        _ => (2.5, 2.0),
    };
}
