using BenchmarkDotNet.Attributes;

namespace Apa10x.Benchmarks;

/// <summary>A whole frame of each kind of format through <see cref="LedEncoder"/>, against its scalar loop.</summary>
public class FormatBenchmarks
{
    private FrameCase _case = null!;

    public static IEnumerable<int> Rounds => Suite.Rounds;

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    [ParamsAllValues]
    public FormatKind Kind { get; set; }

    [GlobalSetup]
    public void SetUp() => _case = FormatCase.Create(Kind, Suite.Pixels).Verify();

    [Benchmark]
    public int Ours() => _case.Ours();

    [Benchmark]
    public int Scalar() => _case.Scalar();
}
