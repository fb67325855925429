namespace Apa10x.Benchmarks;

/// <summary>The quickest iteration of a case, and for our encoders what 100 calls allocate.</summary>
internal sealed record Measurement(double Ns, long? AllocatedBytes);

/// <summary>One BenchmarkDotNet run, on one path.</summary>
internal sealed record Results(string Machine, SimdPath Path, Dictionary<string, Measurement> Measurements)
{
    public static string GetKey(Type suite, string method, object[] parameters) =>
        string.Join(' ', [suite.Name, method, .. parameters]);

    /// <summary>Gives the ns of a method of a suite, with its parameters but the round.</summary>
    public double Time<TSuite>(string method, params object[] parameters) =>
        Measurements[GetKey(typeof(TSuite), method, parameters)].Ns;

    public bool Has(Shape shape, int pixels) =>
        Measurements.ContainsKey(GetKey(typeof(FrameBenchmarks), nameof(FrameBenchmarks.Ours), [shape, pixels]));

    public Measurement Peer(string method) => Measurements[GetKey(typeof(PeerBenchmarks), method, [])];

    public double Color(ColorJob job) => Time<ColorBenchmarks>(nameof(ColorBenchmarks.Ours), job);

    public (double Ours, double Scalar, double Copy) Frame(Shape shape, int pixels) => (
        Time<FrameBenchmarks>(nameof(FrameBenchmarks.Ours), shape, pixels),
        Time<FrameBenchmarks>(nameof(FrameBenchmarks.Scalar), shape, pixels),
        Time<FrameBenchmarks>(nameof(FrameBenchmarks.Copy), shape, pixels));
}
