using Xunit.Abstractions;

namespace Apa10x.Tests.Rigs;

/// <summary>Runs the kernel and colour tests again in a process for each path. There, each kernel must report that path.</summary>
public class SimdPathTests(ITestOutputHelper output)
{
    [RigTheory]
    [InlineData(SimdPath.Avx2, "DOTNET_EnableAVX2=1")]
    [InlineData(SimdPath.Ssse3, "DOTNET_EnableAVX2=0")]
    [InlineData(SimdPath.Scalar, "DOTNET_EnableHWIntrinsic=0")]
    public void Kernel_tests_pass_on_x64(SimdPath path, string setting) => Run(path, setting, "dotnet", $"{RigFactAttribute.Folder}/runner/Runner.dll");

    [RigFact]
    public void Kernel_tests_pass_on_ARM64() => Run(SimdPath.Neon, $"{Workspace.Repository}/Kernel.Tests/Rigs/on-arm64", $"{RigFactAttribute.Folder}/runner-arm64/Runner");

    private void Run(SimdPath path, params string[] runner)
    {
        using var workspace = new Workspace();
        string summary = workspace.Run("env", [$"APA10X_EXPECTED_PATH={path}", .. runner, typeof(SimdPathTests).Assembly.Location, Category.EveryPath]);
        output.WriteLine($"{path}: {summary}");
        Assert.Matches(@"^[1-9][0-9]{2,} passed, 0 failed, 0 skipped\n$", summary);
    }
}
