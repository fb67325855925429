using BenchmarkDotNet.Attributes;

namespace Apa10x.Benchmarks;

/// <summary>A whole frame of 1,024 pixels through <see cref="LedEncoder"/>, with each set of colour options.</summary>
public class ColorBenchmarks
{
    private ColorCase _case = null!;

    public static IEnumerable<int> Rounds => Suite.Rounds;

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    [ParamsAllValues]
    public ColorJob Job { get; set; }

    [GlobalSetup]
    public void SetUp() => _case = new ColorCase(Job);

    [Benchmark]
    public int Ours() => _case.Encode();
}
