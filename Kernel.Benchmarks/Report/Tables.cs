using static Apa10x.Benchmarks.Markdown;
using Peer = Apa10x.Benchmarks.PeerBenchmarks;
using Row = (string Name, System.Func<Apa10x.Benchmarks.Results, string> Cell);

namespace Apa10x.Benchmarks;

/// <summary>Turns results into the report's tables. Every ratio is between two times of one run.</summary>
internal static class Tables
{
    public static string Headline(Results run)
    {
        string[] Compare(string name, string ours, string iot, string scalar)
        {
            (double ns, long? allocated) = run.Peer(ours);
            (double overIot, double overScalar) = (run.Peer(iot).Ns / ns, run.Peer(scalar).Ns / ns);
            return [name, $"{ns / 1000:0.00} µs", Ratio(overIot), Ratio(overScalar), $"{allocated} B"];
        }

        const string Iot104 = nameof(Peer.IotWs2812b), Iot102 = nameof(Peer.IotApa102);
        return Table(
            [$"1,024 pixels, {Name(run.Path)}", "Time", "Faster than dotnet/iot", "Than a scalar loop", "Allocated"],
            [
                Compare("APA104", nameof(Peer.Ours104), Iot104, nameof(Peer.Scalar104)),
                Compare("APA104, gamma and brightness on", nameof(Peer.Toned104), Iot104, nameof(Peer.Scalar104)),
                Compare("APA102", nameof(Peer.Ours102), Iot102, nameof(Peer.Scalar102)),
                Compare("APA102, gamma and brightness on", nameof(Peer.Toned102), Iot102, nameof(Peer.Scalar102)),
            ]);
    }

    public static string Colors(Results[] runs) => ByPath(runs, Enum.GetValues<ColorJob>().Select<ColorJob, Row>(job =>
    {
        ColorJob plain = ColorCase.GetPlain(job);
        string Cell(Results run) =>
            job == plain ? Timed(run.Color(job)) : Timed(run.Color(job), run.Color(job) / run.Color(plain));
        return (ColorCase.Describe(job).Name, Cell);
    }));

    public static string Peers(Results[] runs)
    {
        static Row Faster(string name, string ours, string other) =>
            (name, run => Timed(run.Peer(ours).Ns, run.Peer(other).Ns / run.Peer(ours).Ns));
        static Row Slower(string name, string ours, string other) =>
            (name, run => Timed(run.Peer(ours).Ns, run.Peer(ours).Ns / run.Peer(other).Ns));
        static Row FasterThanIot(string name, ColorJob job) =>
            (name, run => Timed(run.Color(job), run.Peer(nameof(Peer.IotWs2812b)).Ns / run.Color(job)));

        return ByPath(runs,
        [
            Faster("APA104: speed over dotnet/iot's Ws2812b", nameof(Peer.Ours104), nameof(Peer.IotWs2812b)),
            Faster("APA102: speed over its Apa102", nameof(Peer.Ours102), nameof(Peer.IotApa102)),
            Faster("APA102 HD with gamma: speed over its Apa102", nameof(Peer.Hd102), nameof(Peer.IotApa102)),
            FasterThanIot("APA102, everything on: speed over its Ws2812b", ColorJob.EverythingApa102),
            FasterThanIot("SK6812 RGBW, everything on: speed over its Ws2812b", ColorJob.EverythingRgbw),
            Faster("APA104, toned: speed over the plain scalar loop", nameof(Peer.Toned104), nameof(Peer.Scalar104)),
            Slower("APA104, toned: time over a copy", nameof(Peer.Toned104), nameof(Peer.Copy104)),
            Slower("`LedEncoder`, APA104: time over the class", nameof(Peer.RunTime104), nameof(Peer.Ours104)),
            Slower("`LedEncoder`, APA102: time over the class", nameof(Peer.RunTime102), nameof(Peer.Ours102)),
            Slower("BGRA, APA104: time over RGB", nameof(Peer.Bgra104), nameof(Peer.RunTime104)),
            Slower("BGRA, APA102: time over RGB", nameof(Peer.Bgra102), nameof(Peer.RunTime102)),
        ]);
    }

    public static string Kernels(Results[] runs) => ByPath(runs, GetShapes(runs[0]).Select<Shape, Row>(shape =>
    {
        string Cell(Results run)
        {
            (double ours, double scalar, double copy) = run.Frame(shape, Suite.Pixels);
            return Timed(ours, scalar / ours, ours / copy);
        }

        return (Name(shape), Cell);
    }));

    /// <summary>Gives speed over the scalar loop for short strips, and time over a copy for long frames.</summary>
    public static string Lengths(Results run)
    {
        int[] lengths = [.. FrameBenchmarks.AllLengths.Where(n => n != Suite.Pixels && run.Has(Shape.Slots3, n))];
        string Cell(Shape shape, int pixels)
        {
            (double ours, double scalar, double copy) = run.Frame(shape, pixels);
            return Ratio(pixels < Suite.Pixels ? scalar / ours : ours / copy);
        }

        return Table(
            [Name(run.Path), .. lengths.Select(pixels => $"{pixels:N0} px")],
            GetShapes(run).Select(shape => (string[])[Name(shape), .. lengths.Select(pixels => Cell(shape, pixels))]));
    }

    public static string Formats(Results[] runs) => ByPath(runs, Enum.GetValues<FormatKind>().Select(kind =>
    {
        string Cell(Results run)
        {
            double Time(string method) => run.Time<FormatBenchmarks>(method, kind);
            (double ours, double scalar) = (Time(nameof(FormatBenchmarks.Ours)), Time(nameof(FormatBenchmarks.Scalar)));
            return Timed(ours, scalar / ours, scalar / Time(nameof(FormatBenchmarks.Class)));
        }

        return (Row)($"{kind}".ToUpperInvariant().Replace("RGB48", " from `Rgb48`"), Cell);
    }));

    public static string Lanes(Results[] runs)
    {
        static Row Plain(int lanes)
        {
            string Cell(Results run)
            {
                double Time(string method) => run.Time<LaneBenchmarks>(method, lanes);
                double ours = Time(nameof(LaneBenchmarks.Ours));
                (double scalar, double copy) = (Time(nameof(LaneBenchmarks.Scalar)), Time(nameof(LaneBenchmarks.Copy)));
                return Timed(ours, scalar / ours, ours / copy);
            }

            return ($"{lanes} lanes", Cell);
        }

        static Row WithGamma(int lanes) => ($"{lanes} lanes, toned", run =>
            Timed(run.Time<LaneBenchmarks>(nameof(LaneBenchmarks.WithGamma), lanes)));
        static string Dpi(Results run)
        {
            double ours = run.Time<DpiBenchmarks>(nameof(DpiBenchmarks.Ours));
            return Timed(ours, ours / run.Time<DpiBenchmarks>(nameof(DpiBenchmarks.Fill)));
        }

        static Row Controller(string name, string method, string baseline, int factor = 1)
        {
            string Cell(Results run)
            {
                double ours = run.Time<ControllerBenchmarks>(method, factor * ControllerBenchmarks.UsualLength);
                return Timed(ours, ours / run.Time<ControllerBenchmarks>(baseline, ControllerBenchmarks.UsualLength));
            }

            return (name, Cell);
        }

        const string Ours = nameof(ControllerBenchmarks.Ours), OneLimit = nameof(ControllerBenchmarks.OneLimit);
        const string Shown = nameof(ControllerBenchmarks.Lanes);
        int[] counts = [8, 16, 24];
        return ByPath(runs,
        [
            .. counts.Select(Plain),
            .. counts.Select(WithGamma),
            ("A DPI frame of 24 lanes: time over one fill of its buffer", Dpi),
            Controller("24 outputs of 1,100, each with its limit and gamma: time over one limit", Ours, OneLimit),
            Controller("Ten times the pixels: time over that", Ours, Ours, factor: 10),
            Controller("The 1,100 through `Show` and one thread", Shown, OneLimit),
            Controller("A new `Brightness` in each frame: time over that", nameof(ControllerBenchmarks.Fading), Shown),
            Controller("The 1,100 through `Show` and 24 SPI ports", nameof(ControllerBenchmarks.Ports), OneLimit),
        ]);
    }

    public static string Program(Results[] runs)
    {
        static Row InFrames(string name, string method)
        {
            string Cell(Results run)
            {
                double ours = run.Time<ProgramBenchmarks>(method);
                return Timed(ours, ours / run.Time<ProgramBenchmarks>(nameof(ProgramBenchmarks.Plain)));
            }

            return (name, Cell);
        }

        return ByPath(runs,
        [
            InFrames("A WS2812B frame into `SimulatedStrip`", nameof(ProgramBenchmarks.SimulatedOneWire)),
            InFrames("An APA102 frame into `SimulatedStrip`", nameof(ProgramBenchmarks.SimulatedClocked)),
            InFrames("A rainbow by `Rgb.FromHsv`", nameof(ProgramBenchmarks.Rainbow)),
        ]);
    }

    private static IEnumerable<Shape> GetShapes(Results run) =>
        Enum.GetValues<Shape>().Where(shape => run.Has(shape, Suite.Pixels));
}
