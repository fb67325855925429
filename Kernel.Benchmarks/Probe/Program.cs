// Measures what BenchmarkDotNet cannot: a new process, and a NativeAOT build.
//   Probe first-calls SHAPE   ns of our first call; then the median of the next 99, at 60 a second, and the scalar's
//   Probe steady PIXELS...    the path; then for each shape and length the least ns of ours, the scalar and a copy
//   Probe formats PIXELS...   the same for each kind of format
using System.Diagnostics;
using Apa10x;
using Apa10x.Benchmarks;

const int Pixels = 1024;

switch (args)
{
    case ["first-calls", string shape]:
        WriteFirstCalls(FrameCase.Create(Enum.Parse<Shape>(shape), Pixels));
        return 0;
    case ["steady", .. string[] lengths]:
        WriteSteadyTimes<Shape>(FrameCase.Create, lengths);
        return 0;
    case ["formats", .. string[] lengths]:
        WriteSteadyTimes<FormatKind>(FormatCase.Create, lengths);
        return 0;
    default:
        Console.Error.WriteLine("Usage: Probe first-calls SHAPE | steady PIXELS... | formats PIXELS...");
        return 2;
}

static void WriteFirstCalls(FrameCase frame)
{
    const int Frames = 100;
    const int HalfFrameMilliseconds = 8;

    // The timer's own first call must not count.
    Time(frame.Copy, calls: 1);
    double[] ours = new double[Frames];
    double[] scalar = new double[Frames];
    for (int i = 0; i < Frames; i++)
    {
        Thread.Sleep(HalfFrameMilliseconds);
        ours[i] = Time(() => frame.Ours(), calls: 1);
        Thread.Sleep(HalfFrameMilliseconds);
        scalar[i] = Time(() => frame.Scalar(), calls: 1);
    }

    Console.WriteLine($"{ours[0]} {Median(ours[1..])} {Median(scalar[1..])}");
}

static void WriteSteadyTimes<TCase>(Func<TCase, int, FrameCase> create, string[] lengths)
    where TCase : struct, Enum
{
    Console.WriteLine(LedEncoder.SimdPath);
    foreach (TCase each in Enum.GetValues<TCase>())
    {
        foreach (int pixels in lengths.Select(length => int.Parse(length, provider: null)))
        {
            double[] times = GetLeastTimes(create(each, pixels).Verify(), pixels);
            Console.WriteLine($"{each} {pixels} {string.Join(' ', times.Select(time => Math.Round(time, 1)))}");
        }
    }
}

// The three take turns, so that a noisy moment hits them alike.
static double[] GetLeastTimes(FrameCase frame, int pixels)
{
    const int Rounds = 300;
    int calls = 1 + (100_000 / (pixels + 20));
    Action[] methods = [() => frame.Ours(), () => frame.Scalar(), frame.Copy];
    double[] least = [double.MaxValue, double.MaxValue, double.MaxValue];
    for (int round = 0; round < Rounds; round++)
    {
        for (int method = 0; method < methods.Length; method++)
        {
            least[method] = Math.Min(least[method], Time(methods[method], calls));
        }
    }

    return least;
}

static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

static double Time(Action action, int calls)
{
    long start = Stopwatch.GetTimestamp();
    for (int i = 0; i < calls; i++)
    {
        action();
    }

    return (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency / calls;
}
