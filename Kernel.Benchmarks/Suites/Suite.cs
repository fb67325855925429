using System.Collections.Immutable;
using System.Text.Json;
using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Order;
using BenchmarkDotNet.Parameters;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;

namespace Apa10x.Benchmarks;

/// <summary>Runs the benchmarks of a mode as one BenchmarkDotNet run.</summary>
internal static class Suite
{
    public const string Verb = "measure";
    public const int Pixels = 1024;

    private const string Round = nameof(FrameBenchmarks.Round);

    private static readonly Type[] s_quickSuites =
        [typeof(PeerBenchmarks), typeof(ColorBenchmarks), typeof(FrameBenchmarks)];

    private static readonly Type[] s_suites =
    [
        .. s_quickSuites,
        typeof(FormatBenchmarks), typeof(LaneBenchmarks), typeof(DpiBenchmarks), typeof(ControllerBenchmarks),
        typeof(ProgramBenchmarks),
    ];

    public static Mode Mode { get; private set; }

    /// <summary>
    /// Gets how often each case comes round. A shared machine is slow for seconds at a time, so one turn can miss every
    /// quiet moment.
    /// </summary>
    public static IEnumerable<int> Rounds =>
        Enumerable.Range(1, Mode switch { Mode.Dry => 1, Mode.Quick => 4, _ => 8 });

    public static void RunHere(Mode mode, string resultsFile)
    {
        Mode = mode;
        ManualConfig config = ManualConfig.CreateEmpty()
            .AddJob(CreateJob().WithToolchain(InProcessEmitToolchain.Instance))
            .AddColumnProvider(DefaultColumnProviders.Instance)
            .AddLogger(NullLogger.Instance)
            .WithOrderer(new ByRound())
            .WithArtifactsPath(Path.ChangeExtension(resultsFile, null));
        Summary[] summaries = BenchmarkRunner.Run(mode == Mode.Quick ? s_quickSuites : s_suites, config);
        BenchmarkReport[] reports = [.. summaries.SelectMany(summary => summary.Reports)];
        if (reports.Length == 0 || reports.Any(report => report.ResultStatistics is null))
        {
            throw new InvalidOperationException(
                $"A benchmark failed. Build with -c Release, and see the log in {config.ArtifactsPath}.");
        }

        var measurements = reports.GroupBy(report => GetKey(report.BenchmarkCase)).ToDictionary(
            rounds => rounds.Key,
            rounds => new Measurement(
                rounds.Min(report => report.ResultStatistics!.Min), CountAllocation(rounds.First().BenchmarkCase)));
        string machine = Machine.Describe(summaries[0].HostEnvironmentInfo);
        var results = new Results(machine, LedEncoder.SimdPath, measurements);
        File.WriteAllText(resultsFile, JsonSerializer.Serialize(results));
    }

    private static Job CreateJob() => Mode == Mode.Dry
        ? Job.Dry
        : Job.Default
            .WithIterationTime(TimeInterval.FromMilliseconds(5))
            .WithWarmupCount(2)
            .WithIterationCount(15)
            .WithUnrollFactor(4)
            .WithEvaluateOverhead(false)
            .WithGcForce(false);

    /// <summary>Counts what 100 calls of a case with a result allocate. BenchmarkDotNet would add its own.</summary>
    private static long? CountAllocation(BenchmarkCase benchmark)
    {
        Descriptor descriptor = benchmark.Descriptor;
        if (descriptor.WorkloadMethod.ReturnType != typeof(int) || descriptor.Type == typeof(FrameBenchmarks))
        {
            return null;
        }

        object suite = Activator.CreateInstance(descriptor.Type)!;
        using var disposable = suite as IDisposable;
        foreach (ParameterInstance parameter in benchmark.Parameters.Items)
        {
            descriptor.Type.GetProperty(parameter.Name)!.SetValue(suite, parameter.Value);
        }

        descriptor.GlobalSetupMethod!.Invoke(suite, parameters: null);
        Func<int> call = descriptor.WorkloadMethod.CreateDelegate<Func<int>>(suite);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int i = 0; i < 100; i++)
        {
            call();
        }

        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static string GetKey(BenchmarkCase benchmark) => Results.GetKey(
        benchmark.Descriptor.Type,
        benchmark.Descriptor.WorkloadMethod.Name,
        [.. benchmark.Parameters.Items.Where(each => each.Name != Round).Select(each => each.Value)]);

    private sealed class ByRound : DefaultOrderer
    {
        public override IEnumerable<BenchmarkCase> GetExecutionOrder(
            ImmutableArray<BenchmarkCase> benchmarkCases, IEnumerable<BenchmarkLogicalGroupRule>? order = null) =>
            benchmarkCases
                .OrderBy(each => each.Parameters[Round])
                .ThenBy(each => each.Parameters.DisplayInfo, StringComparer.Ordinal);
    }
}
