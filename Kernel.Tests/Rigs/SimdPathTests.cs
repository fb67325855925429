using System.Runtime.Intrinsics.X86;
using Apa10x.Tests.Simd;
using Xunit.Abstractions;

namespace Apa10x.Tests.Rigs;

/// <summary>
/// Runs the kernel and colour tests again in a process for each path, where each kernel must report that path. This
/// process has already run them on its own best path, which is AVX-512 if it has it.
/// </summary>
public class SimdPathTests(ITestOutputHelper output)
{
    private const string NoAvx512 = "DOTNET_EnableAVX512=0";

    private static string[] X64Runner => ["dotnet", $"{RigFactAttribute.Folder}/runner/Runner.dll"];

    private static string[] Arm64Runner =>
        [$"{Workspace.Repository}/Kernel.Tests/Rigs/on-arm64", $"{RigFactAttribute.Folder}/runner-arm64/Runner"];

    [RigTheory]
    [InlineData(SimdPath.Avx2, NoAvx512)]
    [InlineData(SimdPath.Ssse3, "DOTNET_EnableAVX2=0")]
    [InlineData(SimdPath.Scalar, "DOTNET_EnableHWIntrinsic=0")]
    public void Kernel_tests_pass_on_x64(SimdPath path, string setting) =>
        Run($"{path}", Category.EveryPath, minTests: 100, [Expect(path), setting, .. X64Runner]);

    [RigFact]
    public void Kernel_tests_pass_on_ARM64() =>
        Run("Neon", Category.EveryPath, minTests: 100, [Expect(SimdPath.Neon), .. Arm64Runner]);

    [RigFact]
    public void AVX512_bodies_pass_natively_where_they_can() => RunAvx512Bodies(Avx512BodyTests.Mode);

    [RigFact]
    public void AVX512_bodies_pass_on_their_software_twins() => RunAvx512Bodies(Avx512BodyTests.OnTwins, NoAvx512);

    /// <summary>The runtime can have AVX-512 and still turn it down, as on processors that it slows.</summary>
    [RigTheory]
    [InlineData(256)]
    [InlineData(512)]
    public void Path_follows_the_vector_width_that_the_runtime_prefers(int bits)
    {
        SimdPath path = bits == 512 && Avx512Vbmi.IsSupported ? SimdPath.Avx512 : SimdPath.Avx2;
        string[] command = [Expect(path), $"DOTNET_PreferredVectorBitWidth={bits}", .. X64Runner];
        Run($"{path} is chosen for {bits} bits", ExpectedPath.Category, minTests: 50, command);
    }

    private static string Expect(SimdPath path) => $"{ExpectedPath.Variable}={path}";

    private void RunAvx512Bodies(string mode, params string[] settings)
    {
        string[] command = [$"{Avx512BodyTests.ExpectedModeVariable}={mode}", .. settings, .. X64Runner];
        Run($"Avx512 {mode}", Avx512BodyTests.CategoryName, minTests: 100, command);
    }

    /// <summary>Runs a category of tests, and writes a line for .ci/run to show.</summary>
    /// <param name="label">What the line starts with.</param>
    /// <param name="category">The tests.</param>
    /// <param name="minTests">Guards against a filter that finds next to none.</param>
    /// <param name="command">Environment variables, then the runner.</param>
    private void Run(string label, string category, int minTests, string[] command)
    {
        using var workspace = new Workspace();
        string summary = workspace.Run("env", [.. command, typeof(SimdPathTests).Assembly.Location, category]);
        output.WriteLine($"{label}: {summary}");
        Assert.Matches(@"^[0-9]+ passed, 0 failed, 0 skipped\n$", summary);
        Assert.InRange(int.Parse(summary.Split(' ')[0], provider: null), minTests, int.MaxValue);
    }
}
