// Measures what BenchmarkDotNet cannot: a new process, a NativeAOT build, and the JIT's listing under qemu.
//   Probe first-calls SHAPE   ns of the first call, and the median of the next 99 at 60 a second: ours, then the scalar loop
//   Probe steady PIXELS...    the SIMD path, then for each shape and length the least ns of ours, the scalar loop and the copy
//   Probe once                runs every case once, so that the JIT compiles it
using System.Diagnostics;
using Apa10x;
using Apa10x.Benchmarks;

const int Pixels = 1024;

switch (args)
{
    case ["first-calls", string name]:
        var frame = FrameCase.Create(Enum.Parse<Shape>(name), Pixels);
        Time(() => frame.Copy(), 1);
        (double Ours, double Scalar)[] calls = new (double, double)[100];
        (Action ours, Action scalar) = (() => frame.Ours(), () => frame.Scalar());
        for (int i = 0; i < calls.Length; i++)
        {
            Thread.Sleep(8);
            calls[i].Ours = Time(ours, 1);
            Thread.Sleep(8);
            calls[i].Scalar = Time(scalar, 1);
        }

        Console.WriteLine($"{calls[0].Ours} {calls[1..].Select(call => call.Ours).Order().ElementAt(49)} {calls[1..].Select(call => call.Scalar).Order().ElementAt(49)}");
        return 0;
    case ["steady", .. string[] lengths]:
        Console.WriteLine(LedEncoder.SimdPath);
        foreach (Shape shape in Enum.GetValues<Shape>())
        {
            Array.ForEach(lengths, length => Console.WriteLine($"{shape} {length} {Steady(shape, int.Parse(length, provider: null))}"));
        }

        return 0;
    case ["once"]:
        Array.ForEach(Enum.GetValues<Shape>(), shape => FrameCase.Create(shape, Pixels).Verify());
        return 0;
    default:
        Console.Error.WriteLine("Usage: Probe first-calls SHAPE | steady PIXELS... | once");
        return 2;
}

// The three take turns, so that a noisy moment hits them alike.
static string Steady(Shape shape, int pixels)
{
    FrameCase frame = FrameCase.Create(shape, pixels).Verify();
    Action[] methods = [() => frame.Ours(), () => frame.Scalar(), frame.Copy];
    double[] least = [double.MaxValue, double.MaxValue, double.MaxValue];
    for (int round = 0; round < 3 * 300; round++)
    {
        least[round % 3] = Math.Min(least[round % 3], Time(methods[round % 3], 1 + (100_000 / (pixels + 20))));
    }

    return string.Join(' ', least.Select(nanoseconds => Math.Round(nanoseconds, 1)));
}

static double Time(Action action, int calls)
{
    long start = Stopwatch.GetTimestamp();
    for (int i = 0; i < calls; i++)
    {
        action();
    }

    return (Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency / calls;
}
