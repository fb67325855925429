namespace Apa10x.Tests.Rigs;

/// <summary>The rig's own Wine, which stays up for the tests of one class.</summary>
public sealed class Wine : IDisposable
{
    public Wine() => Control("start");

    public static string Script { get; } = $"{Workspace.Repository}/Kernel.Tests/Rigs/Windows/wine";

    public void Dispose() => Control("stop");

    private static void Control(string command)
    {
        if (RigFactAttribute.Folder is { } rigs)
        {
            using var scratch = new Workspace();
            scratch.Run(Script, rigs, command);
        }
    }
}
