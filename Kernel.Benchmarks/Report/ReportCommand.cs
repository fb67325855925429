using System.Runtime.Intrinsics.X86;
using System.Text.Json;
using Apa10x.Benchmarks.Network;

namespace Apa10x.Benchmarks;

/// <summary>Runs the measurements of a mode, and puts their tables in the report.</summary>
internal static class ReportCommand
{
    private static readonly string[] s_pages = ["performance.md", "benchmark-report.md"];
    private static readonly string s_artifacts = Path.Combine(Shell.Root, "artifacts", "benchmarks");
    private static readonly string s_docs = Path.Combine(Shell.Root, "docs");

    public static void Run(Mode mode)
    {
        Results main = Measure(mode, "main");
        Results[] runs = mode == Mode.Full ? [main, .. MeasureNarrowerPaths(main.Path)] : [main];
        Dictionary<string, string> sections = Tabulate(runs, mode);
        if (mode != Mode.Quick)
        {
            Console.WriteLine("Measuring the network receiver...");
            sections["network"] = NetworkBenchmark.Run(mode == Mode.Full ? TimeSpan.FromSeconds(20) : TimeSpan.Zero);
        }

        if (mode == Mode.Full)
        {
            AddProbes(sections);
            string readme = Path.Combine(Shell.Root, "README.md");
            File.WriteAllText(readme, Markdown.Fill(File.ReadAllText(readme), sections));
        }

        string folder = mode == Mode.Full ? s_docs : s_artifacts;
        Directory.CreateDirectory(Path.Combine(folder, "images"));
        File.WriteAllText(Path.Combine(folder, "images", "performance.svg"), Chart.Draw(main));
        foreach (string page in s_pages)
        {
            string text = Markdown.Fill(File.ReadAllText(Path.Combine(s_docs, page)), sections);
            File.WriteAllText(Path.Combine(folder, page), text);
        }

        Console.WriteLine(mode == Mode.Dry
            ? $"{main.Measurements.Count} cases ran, and every baseline gave our payload."
            : sections["headline"]);
        Console.WriteLine($"The report is in {folder}.");
    }

    private static Dictionary<string, string> Tabulate(Results[] runs, Mode mode)
    {
        long allocated = runs.SelectMany(run => run.Measurements.Values).Sum(each => each.AllocatedBytes ?? 0);
        string caveat = mode == Mode.Dry ? " This was a dry run, so the times mean nothing." : "";
        Dictionary<string, string> sections = new()
        {
            ["machine"] = $"Measured on {runs[0].Machine}.{caveat}\nOur encoders allocated {allocated} bytes in all.",
            ["headline"] = Tables.Headline(runs[0]),
            ["colors"] = Tables.Colors(runs),
            ["peers"] = Tables.Peers(runs),
            ["kernels"] = Tables.Kernels(runs),
            ["lengths"] = Tables.Lengths(runs[0]),
        };
        if (mode != Mode.Quick)
        {
            sections["formats"] = Tables.Formats(runs);
            sections["lanes"] = Tables.Lanes(runs);
            sections["program"] = Tables.Program(runs);
        }

        return sections;
    }

    private static IEnumerable<Results> MeasureNarrowerPaths(SimdPath widest)
    {
        if (widest == SimdPath.Avx512)
        {
            yield return Measure(Mode.Fallback, "no-avx512", "DOTNET_EnableAVX512=0");
        }

        if (Avx2.IsSupported)
        {
            yield return Measure(Mode.Fallback, "no-avx2", "DOTNET_EnableAVX2=0");
        }

        if (widest != SimdPath.Scalar)
        {
            yield return Measure(Mode.Fallback, "no-intrinsics", "DOTNET_EnableHWIntrinsic=0");
        }
    }

    private static void AddProbes(Dictionary<string, string> sections)
    {
        void Add(string name, string[] needs, Func<string> measure)
        {
            if (!Shell.Has(needs))
            {
                Console.WriteLine($"Skipping {name}, which needs {string.Join(" and ", needs)}.");
                return;
            }

            Console.WriteLine($"Measuring {name}...");
            sections[name] = measure();
        }

        string arm64Model = Path.Combine(Shell.Root, "Kernel.Benchmarks", "arm64-model");
        Add("first", needs: [], ProbeTables.FirstCalls);
        Add("aot", needs: ["clang"], ProbeTables.NativeAot);
        Add("sizes", needs: ["clang"], ProbeTables.Sizes);
        Add("arm64", needs: ["qemu-aarch64", "llvm-mca-19", "aarch64-linux-gnu-gcc"], () => Shell.Run(arm64Model));
    }

    /// <summary>Each run has a process of its own, since the instruction sets are fixed when one starts.</summary>
    private static Results Measure(Mode mode, string name, params string[] settings)
    {
        string file = Path.Combine(Directory.CreateDirectory(s_artifacts).FullName, $"{name}.json");
        Console.WriteLine($"Running BenchmarkDotNet; its log is in {Path.ChangeExtension(file, null)}.");
        Shell.Run([.. settings, "dotnet", typeof(Suite).Assembly.Location, Suite.Verb, $"{mode}", file]);
        return JsonSerializer.Deserialize<Results>(File.ReadAllText(file))!;
    }
}
