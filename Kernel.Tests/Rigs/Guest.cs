using System.Security.Cryptography;

namespace Apa10x.Tests.Rigs;

/// <summary>One boot of the qemu guest with the published tool in it, and what each step of its job printed.</summary>
internal sealed class Guest
{
    /// <summary>The guest's clock then counts its own instructions, so a busy host cannot upset a timed step.</summary>
    private const string OwnClock = "-icount shift=1,sleep=off";

    private readonly string _console;

    public Guest(string job, params string[] kernelArguments)
        : this(job, qemuOptions: "", kernelArguments)
    {
    }

    private Guest(string job, string qemuOptions, string[] kernelArguments)
    {
        string scripts = $"{Workspace.Repository}/Kernel.Tests/Rigs/Guest";
        using var files = new Workspace();
        Directory.CreateDirectory(files["app"]);
        File.Copy($"{RigFactAttribute.Folder}/tool/apa10x", files["app/apa10x"]);
        File.Copy($"{scripts}/{job}", files["job.sh"]);
        File.Copy($"{scripts}/timed.sh", files["timed.sh"]);
        files.Write("1024.rgb", Pixels(1024));
        files.Write("20000.rgb", Pixels(20_000));
        string[] run = [$"{scripts}/run", $"{RigFactAttribute.Folder}/guest", files.Folder, .. kernelArguments];
        _console = files.Run("env", [$"QEMU_OPTIONS={qemuOptions}", .. run]);
    }

    public string this[string step] =>
        _console.Split("=== ").FirstOrDefault(part => part.StartsWith(step + "\n", StringComparison.Ordinal))
        ?? $"No step {step} in:\n{_console}";

    public static Guest WithOwnClock(string job) => new(job, OwnClock, []);

    public static byte[] Pixels(int count) => Sample.Bytes(3 * count);

    public static string Hash(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public void Expect(string step, params string[] parts) => Assert.All(
        parts,
        part => Assert.True(this[step].Contains(part, StringComparison.Ordinal), $"No '{part}' in {this[step]}"));

    public string[] Lines(string step, string part) =>
        [.. this[step].Split('\n').Where(line => line.Contains(part, StringComparison.Ordinal))];
}
