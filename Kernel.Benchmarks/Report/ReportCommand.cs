using System.Runtime.Intrinsics.X86;
using System.Text.Json;

namespace Apa10x.Benchmarks;

/// <summary>Runs the measurements of a mode, and puts their tables in the report.</summary>
internal static class ReportCommand
{
    private static readonly string s_artifacts = Path.Combine(Shell.Root, "artifacts", "benchmarks");

    public static void Run(Mode mode)
    {
        Results main = Measure(mode, "main");
        Dictionary<string, string> sections = new()
        {
            ["machine"] = $"Measured on {main.Machine}; path {main.Path.ToString().ToUpperInvariant()}.{(mode == Mode.Dry ? " This was a dry run, so the times mean nothing." : "")}",
            ["headline"] = Tables.Headline(main),
            ["peers"] = Tables.Peers(main),
            ["long"] = Tables.LongFrames(main),
            ["short"] = Tables.ShortStrips(main),
        };
        if (mode == Mode.Full)
        {
            AddExtras(sections);
        }

        string docs = Path.Combine(Shell.Root, "docs");
        string folder = mode == Mode.Full ? docs : s_artifacts;
        Directory.CreateDirectory(Path.Combine(folder, "images"));
        File.WriteAllText(Path.Combine(folder, "images", "performance.svg"), Chart.Draw(main));
        File.WriteAllText(Path.Combine(folder, "performance.md"), Markdown.Fill(File.ReadAllText(Path.Combine(docs, "performance.md")), sections));
        if (mode == Mode.Full)
        {
            string readme = Path.Combine(Shell.Root, "README.md");
            File.WriteAllText(readme, Markdown.Fill(File.ReadAllText(readme), sections));
        }

        Console.WriteLine(mode == Mode.Dry ? $"{main.Measurements.Count} cases ran, and every baseline gave our payload." : sections["headline"]);
        Console.WriteLine($"The report is in {Path.Combine(folder, "performance.md")}.");
    }

    private static void AddExtras(Dictionary<string, string> sections)
    {
        void Add(string name, bool isPossible, Func<string> measure)
        {
            Console.WriteLine(isPossible ? $"Measuring {name}..." : $"Skipping {name}: this machine lacks what it needs.");
            if (isPossible)
            {
                sections[name] = measure();
            }
        }

        Add("fallbacks", Avx2.IsSupported, () => Tables.Fallbacks(Measure(Mode.Fallback, "no-avx2", "DOTNET_EnableAVX2=0"), Measure(Mode.Fallback, "no-intrinsics", "DOTNET_EnableHWIntrinsic=0")));
        Add("first", true, ProbeTables.FirstCalls);
        Add("aot", Shell.Has("clang"), ProbeTables.NativeAot);
        Add("arm64", Shell.Has("qemu-aarch64", "llvm-mca"), () => Shell.Run(Path.Combine(Shell.Root, "Kernel.Benchmarks", "arm64-model")));
    }

    /// <summary>Each run has a process of its own, since the instruction sets are fixed when the runtime starts.</summary>
    private static Results Measure(Mode mode, string name, params string[] settings)
    {
        string file = Path.Combine(Directory.CreateDirectory(s_artifacts).FullName, $"{name}.json");
        Console.WriteLine($"Running BenchmarkDotNet; its log is in {Path.ChangeExtension(file, null)}.");
        Shell.Run([.. settings, "dotnet", typeof(Suite).Assembly.Location, Suite.Verb, $"{mode}", file]);
        return JsonSerializer.Deserialize<Results>(File.ReadAllText(file))!;
    }
}
