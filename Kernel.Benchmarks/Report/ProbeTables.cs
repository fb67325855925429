using System.Runtime.InteropServices;
using static Apa10x.Benchmarks.Markdown;

namespace Apa10x.Benchmarks;

/// <summary>The tables that come from the probe program.</summary>
internal static class ProbeTables
{
    private const int Processes = 7;

    public static string FirstCalls()
    {
        string probe = Publish("jit");
        return Table(
            ["Case", "First call, ms", "Median of calls 2-100, µs", "The scalar loop's, µs"],
            from shape in (Shape[])[Shape.Slots3, Shape.Slots8, Shape.Apa102]
            let runs = Enumerable.Range(0, Processes).Select(_ => Numbers(Shell.Run(probe, "first-calls", $"{shape}").Split(' '))).ToArray()
            let medians = Enumerable.Range(0, 3).Select(column => runs.Select(run => run[column]).Order().ElementAt(Processes / 2)).ToArray()
            select (string[])[Name(shape), $"{medians[0] / 1e6:0.0}", $"{medians[1] / 1e3:0.0}", $"{medians[2] / 1e3:0.0}"]);
    }

    public static string NativeAot()
    {
        string[] instructionSets = RuntimeInformation.ProcessArchitecture == Architecture.X64 ? ["", "x86-64-v3"] : [""];
        string[][][] runs =
        [
            .. from set in instructionSets
               let probe = Publish($"aot{set}", "-p:PublishAot=true", $"-p:IlcInstructionSet={set}", "--use-current-runtime")
               select Shell.Run(probe, "steady", $"{Suite.Pixels}").Split('\n').Select(line => line.Trim().Split(' ')).ToArray(),
        ];
        static string Cell(double[] times) => $"{times[0]:N0} ns, {Ratio(times[1] / times[0])}";
        return Table(
            ["Case", .. instructionSets.Select((set, i) => $"{(set.Length == 0 ? "Default" : $"`{set}`")} ({runs[i][0][0]})")],
            Enum.GetValues<Shape>().Select((shape, row) => (string[])[Name(shape), .. runs.Select(run => Cell(Numbers(run[row + 1][2..])))]));
    }

    private static double[] Numbers(string[] words) => [.. words.Select(word => double.Parse(word, provider: null))];

    private static string Publish(string name, params string[] options)
    {
        string folder = Path.Combine(Shell.Root, "artifacts", "probe", name);
        Shell.Run(["dotnet", "publish", "Kernel.Benchmarks/Probe", "-c", "Release", "-o", folder, .. options]);
        return Path.Combine(folder, "Probe");
    }
}
