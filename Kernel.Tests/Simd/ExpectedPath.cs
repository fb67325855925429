namespace Apa10x.Tests.Simd;

/// <summary>What a rig says that this process must run on. Alone, the tests take whatever the processor has.</summary>
internal static class ExpectedPath
{
    public const string Variable = "APA10X_EXPECTED_PATH";

    /// <summary>The category of the tests that only check which path is taken.</summary>
    public const string Category = "PathChoice";

    public static SimdPath Value =>
        Environment.GetEnvironmentVariable(Variable) is { } name ? Enum.Parse<SimdPath>(name) : LedEncoder.SimdPath;
}
