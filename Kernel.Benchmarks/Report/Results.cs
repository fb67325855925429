namespace Apa10x.Benchmarks;

/// <summary>The quickest iteration of a case, and for our encoders what 1,000 calls allocate.</summary>
internal sealed record Measurement(double Ns, long? AllocatedBytes);

/// <summary>One BenchmarkDotNet run. A key is a method's name, then any shape and length.</summary>
internal sealed record Results(string Machine, SimdPath Path, Dictionary<string, Measurement> Measurements)
{
    public double this[string method] => Measurements[method].Ns;

    public IEnumerable<Shape> Shapes => Enum.GetValues<Shape>().Where(shape => Has(shape, Suite.Pixels));

    public bool Has(Shape shape, int pixels) => Measurements.ContainsKey($"{nameof(FrameBenchmarks.Ours)} {shape} {pixels}");

    public (double Ours, double Scalar, double Copy) Of(Shape shape, int pixels) =>
        (this[$"{nameof(FrameBenchmarks.Ours)} {shape} {pixels}"], this[$"{nameof(FrameBenchmarks.Scalar)} {shape} {pixels}"], this[$"{nameof(FrameBenchmarks.Copy)} {shape} {pixels}"]);
}
