namespace Apa10x.Tests.Support;

internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs a Unix system." : null;
}

internal sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = new UnixFactAttribute().Skip;
}

internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "Needs Linux.";
}

/// <summary>A test that runs on the rigs which Rigs/prepare builds, and skips without them.</summary>
internal sealed class RigFactAttribute : FactAttribute
{
    public RigFactAttribute() => Skip = Folder is null ? "Needs the rigs. Run .ci/run, or see docs/testing.md." : null;

    public static string? Folder => Environment.GetEnvironmentVariable("APA10X_RIGS");
}

internal sealed class RigTheoryAttribute : TheoryAttribute
{
    public RigTheoryAttribute() => Skip = new RigFactAttribute().Skip;
}
