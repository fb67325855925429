using BenchmarkDotNet.Attributes;

namespace Apa10x.Benchmarks;

/// <summary>Whole frames of each shape and length, against the scalar loop and a copy.</summary>
public class FrameBenchmarks
{
    private FrameCase _case = null!;

    public static IEnumerable<int> Rounds => Suite.Rounds;

    public static IEnumerable<Shape> Shapes => Suite.Mode == Mode.Quick
        ? [Shape.Slots3, Shape.Slots4, Shape.Slots8, Shape.Apa102]
        : Enum.GetValues<Shape>();

    public static IEnumerable<int> AllLengths => [1, 8, 30, 60, 144, Suite.Pixels, 16_384, 1_048_576];

    public static IEnumerable<int> Lengths => Suite.Mode switch
    {
        Mode.Full => AllLengths,
        Mode.Fallback => [Suite.Pixels],
        _ => [60, Suite.Pixels],
    };

    [ParamsSource(nameof(Rounds))]
    public int Round { get; set; }

    [ParamsSource(nameof(Shapes))]
    public Shape Shape { get; set; }

    [ParamsSource(nameof(Lengths))]
    public int Pixels { get; set; }

    [GlobalSetup]
    public void SetUp() => _case = FrameCase.Create(Shape, Pixels).Verify();

    [Benchmark]
    public int Ours() => _case.Ours();

    [Benchmark]
    public int Scalar() => _case.Scalar();

    [Benchmark]
    public void Copy() => _case.Copy();
}
