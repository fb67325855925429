using System.Runtime.InteropServices;
using static Apa10x.Benchmarks.Markdown;

namespace Apa10x.Benchmarks;

/// <summary>The tables that come from small programs of their own.</summary>
internal static class ProbeTables
{
    private const int Processes = 7;

    public static string FirstCalls()
    {
        string probe = Publish("Probe", "jit");
        string[] Measure(Shape shape)
        {
            double[] RunOnce(int _) => Parse(Shell.Run(probe, "first-calls", $"{shape}").Split(' '));
            double[][] runs = [.. Enumerable.Range(0, Processes).Select(RunOnce)];
            double Median(int column) => runs.Select(run => run[column]).Order().ElementAt(Processes / 2);
            return [Name(shape), $"{Median(0) / 1e6:0.0}", $"{Median(1) / 1e3:0.0}", $"{Median(2) / 1e3:0.0}"];
        }

        return Table(
            ["Case", "First call, ms", "Median of calls 2-100, µs", "The scalar loop's, µs"],
            [Measure(Shape.Slots3), Measure(Shape.Slots8), Measure(Shape.Apa102)]);
    }

    public static string NativeAot()
    {
        bool isX64 = RuntimeInformation.ProcessArchitecture == Architecture.X64;
        string[][] columns = isX64 ? [MeasureAot(""), MeasureAot("x86-64-v3")] : [MeasureAot("")];
        return Table(
            ["Case", .. columns.Select(column => column[0])],
            Enum.GetValues<Shape>().Select((shape, row) =>
                (string[])[Name(shape), .. columns.Select(column => column[1 + row])]));
    }

    /// <summary>Gives what each way into the library adds to a NativeAOT program that only prints a number.</summary>
    public static string Sizes()
    {
        static long Measure(string uses) => new FileInfo(
            Publish("Sizes", uses, $"-p:Uses={uses}", "-p:PublishAot=true", "--use-current-runtime")).Length;

        long empty = Measure("NOTHING");
        string[] Row(string name, string uses) => [name, $"{(Measure(uses) - empty) / 1024.0:N0} KB"];
        return Table(
            [$"A program of {empty / 1024.0:N0} KB that also uses", "Grows by"],
            [
                Row("`Apa104Encoder`", "CLASS"),
                Row("`LedEncoder`", "ENCODER"),
                Row("`LedStrip` on spidev", "STRIP"),
                Row("`LedController` and a settings file", "CONTROLLER"),
            ]);
    }

    /// <summary>Gives a column: its heading, and a cell for each shape.</summary>
    private static string[] MeasureAot(string instructionSet)
    {
        static string Cell(string line) => Parse(line.Split(' ')[2..]) is [double ours, double scalar, _]
            ? Timed(ours, scalar / ours)
            : throw new FormatException($"The probe printed '{line}'.");

        string[] options = ["-p:PublishAot=true", $"-p:IlcInstructionSet={instructionSet}", "--use-current-runtime"];
        string probe = Publish("Probe", $"aot{instructionSet}", options);
        string[] lines = Shell.Run(probe, "steady", $"{Suite.Pixels}").Split('\n', StringSplitOptions.TrimEntries);
        string build = instructionSet.Length == 0 ? "Default" : $"`{instructionSet}`";
        return [$"{build} ({Name(Enum.Parse<SimdPath>(lines[0]))})", .. lines[1..].Select(Cell)];
    }

    private static double[] Parse(string[] words) => [.. words.Select(word => double.Parse(word, provider: null))];

    private static string Publish(string project, string name, params string[] options)
    {
        string folder = Path.Combine(Shell.Root, "artifacts", "probe", name);
        Shell.Run(["dotnet", "publish", $"Kernel.Benchmarks/{project}", "-c", "Release", "-o", folder, .. options]);
        return Path.Combine(folder, project);
    }
}
