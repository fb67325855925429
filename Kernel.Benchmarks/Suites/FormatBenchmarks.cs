using BenchmarkDotNet.Attributes;

namespace Apa10x.Benchmarks;

/// <summary>
/// A whole frame of each kind of format, through <see cref="LedEncoder"/> and through a generated class, against its
/// scalar loop.
/// </summary>
public class FormatBenchmarks
{
    /// <summary>No loop's step divides this, so each has a tail.</summary>
    private const int Pixels = 777;

    private FrameCase _case = null!;
    private Func<int> _class = null!;

    public static IEnumerable<int> Rounds => Suite.Rounds;

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    [ParamsAllValues]
    public FormatKind Kind { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        _case = FormatCase.Create(Kind, Pixels).Verify();
        _class = FormatClasses.Bind(Kind, _case);
    }

    [Benchmark]
    public int Ours() => _case.Ours();

    [Benchmark]
    public int Class() => _class();

    [Benchmark]
    public int Scalar() => _case.Scalar();
}
