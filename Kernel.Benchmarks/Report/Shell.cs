using System.Diagnostics;

namespace Apa10x.Benchmarks;

/// <summary>Runs programs from the repository's root.</summary>
internal static class Shell
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Runs a program with any DOTNET_NAME=VALUE settings in front of it, and gives its output.</summary>
    public static string Run(params string[] command)
    {
        string[] settings = [.. command.TakeWhile(word => word.StartsWith("DOTNET_", StringComparison.Ordinal))];
        var start = new ProcessStartInfo(command[settings.Length], command[(settings.Length + 1)..])
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
        };
        foreach (string[] nameAndValue in settings.Select(setting => setting.Split('=')))
        {
            start.Environment[nameAndValue[0]] = nameAndValue[1];
        }

        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output.Trim()
            : throw new InvalidOperationException($"'{string.Join(' ', command)}' failed.\n{output}");
    }

    public static bool Has(params string[] programs)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        return programs.All(program => folders.Any(folder => File.Exists(Path.Combine(folder, program))));
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "Apa10xKernel.sln")) ? folder : FindRoot(Path.GetDirectoryName(folder)!);
}
