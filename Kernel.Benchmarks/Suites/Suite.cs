using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using System.Text.Json;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Order;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Apa10x.Benchmarks;

internal enum Mode
{
    Full,
    Quick,
    Dry,

    /// <summary>Every shape at 1,024 pixels, for a process with some instructions turned off.</summary>
    Fallback,
}

/// <summary>Runs the benchmarks of a mode as one BenchmarkDotNet run.</summary>
internal static class Suite
{
    public const string Verb = "measure";
    public const int Pixels = 1024;

    public static Mode Mode { get; private set; }

    /// <summary>Gets how often each case comes round. A shared machine is slow for seconds at a time, so one turn can miss every quiet moment.</summary>
    public static IEnumerable<int> Rounds => Enumerable.Range(1, Mode switch { Mode.Dry => 1, Mode.Quick => 4, Mode.Fallback => 24, _ => 8 });

    public static void RunHere(Mode mode, string resultsFile)
    {
        Mode = mode;
        Job job = mode == Mode.Dry
            ? Job.Dry
            : Job.Default.WithIterationTime(TimeInterval.FromMilliseconds(5)).WithWarmupCount(2).WithIterationCount(15).WithUnrollFactor(4).WithEvaluateOverhead(false).WithGcForce(false);
        ManualConfig config = ManualConfig.CreateEmpty()
            .AddJob(job.WithToolchain(InProcessEmitToolchain.Instance))
            .AddDiagnoser(MemoryDiagnoser.Default)
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(NullLogger.Instance)
            .WithOrderer(new ByRound())
            .WithArtifactsPath(Path.ChangeExtension(resultsFile, null));
        Summary[] summaries = BenchmarkRunner.Run(mode == Mode.Fallback ? [typeof(FrameBenchmarks)] : [typeof(PeerBenchmarks), typeof(FrameBenchmarks)], config);
        BenchmarkReport[] reports = [.. summaries.SelectMany(summary => summary.Reports)];
        if (reports.Length == 0 || reports.Any(report => report.ResultStatistics is null))
        {
            throw new InvalidOperationException($"A benchmark failed. Build with -c Release, and see the log in {config.ArtifactsPath}.");
        }

        var measurements = reports.GroupBy(KeyOf).ToDictionary(
            rounds => rounds.Key,
            rounds => new Measurement(rounds.Min(report => report.ResultStatistics!.Min), CountAllocation(rounds.First().BenchmarkCase.Descriptor.WorkloadMethod)));
        var host = summaries[0].HostEnvironmentInfo;
        string machine = $"{host.Cpu.Value.ProcessorName}{DescribeX86()}, {Environment.ProcessorCount} cores, {host.Architecture}; {RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}";
        File.WriteAllText(resultsFile, JsonSerializer.Serialize(new Results(machine, LedEncoder.SimdPath, measurements)));
    }

    /// <summary>Counts what 1,000 calls of a case with a result allocate. In process, the diagnoser spreads its own few KB over the calls.</summary>
    private static long? CountAllocation(MethodInfo method)
    {
        if (method.DeclaringType != typeof(PeerBenchmarks) || method.ReturnType != typeof(int))
        {
            return null;
        }

        using var benchmarks = new PeerBenchmarks();
        Func<int> call = method.CreateDelegate<Func<int>>(benchmarks);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 1000; i++)
        {
            call();
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    /// <summary>A virtual machine may hide the processor's name, but not its family and model.</summary>
    private static string DescribeX86()
    {
        int id = X86Base.IsSupported ? X86Base.CpuId(1, 0).Eax : 0;
        return id == 0 ? "" : $" (family {((id >> 8) & 15) + ((id >> 20) & 255)}, model {((id >> 4) & 15) | ((id >> 12) & 240)})";
    }

    private static string KeyOf(BenchmarkReport report) => string.Join(' ', report.BenchmarkCase.Parameters.Items
        .Where(parameter => parameter.Name != nameof(FrameBenchmarks.Round))
        .Select(parameter => parameter.Value)
        .Prepend(report.BenchmarkCase.Descriptor.WorkloadMethod.Name));

    private sealed class ByRound : DefaultOrderer
    {
        public override IEnumerable<BenchmarkCase> GetExecutionOrder(ImmutableArray<BenchmarkCase> benchmarkCases, IEnumerable<BenchmarkLogicalGroupRule>? order = null) =>
            benchmarkCases.OrderBy(each => each.Parameters[nameof(FrameBenchmarks.Round)]).ThenBy(each => each.Parameters.DisplayInfo, StringComparer.Ordinal);
    }
}
