using Apa10x.Simulation;

namespace Apa10x.Tests.Lanes;

/// <summary>One boot of the guest with a display: what each step printed, and the screens that it saved.</summary>
internal sealed class DisplayGuest
{
    private readonly string _console;
    private readonly Dictionary<string, byte[]> _dumps;

    /// <param name="job">A script in Rigs/Display.</param>
    /// <param name="addFiles">Writes what else the job needs in its root.</param>
    public DisplayGuest(string job, Action<Workspace> addFiles)
    {
        string scripts = $"{Workspace.Repository}/Kernel.Tests/Rigs/Display";
        using var files = new Workspace();
        using var dumps = new Workspace();
        Directory.CreateDirectory(files["app"]);
        File.Copy($"{RigFactAttribute.Folder}/tool/apa10x", files["app/apa10x"]);
        File.Copy($"{scripts}/{job}", files["job.sh"]);
        addFiles(files);
        _console = files.Run($"{scripts}/run", RigFactAttribute.Folder!, files.Folder, dumps.Folder);
        _dumps = Directory.GetFiles(dumps.Folder)
            .ToDictionary(path => Path.GetFileNameWithoutExtension(path), File.ReadAllBytes);
    }

    public string this[string step] =>
        _console.Split("=== ").FirstOrDefault(part => part.StartsWith($"{step}\n", StringComparison.Ordinal))
        ?? $"no such step in:\n{_console}";

    /// <summary>Sends a saved screen to simulated lanes, as the pins would carry it.</summary>
    public void Scan(string name, SimulatedLanes leds)
    {
        Assert.True(_dumps.TryGetValue(name, out byte[]? dump), _console);
        ReadOnlySpan<byte> header = "P6\n1920 660\n255\n"u8;
        Assert.Equal(header, dump.AsSpan(0, header.Length));
        byte[] rgb = dump[header.Length..];
        uint GetPixel(int x, int y)
        {
            int start = 3 * ((1920 * y) + x);
            return (uint)((rgb[start] << 16) | (rgb[start + 1] << 8) | rgb[start + 2]);
        }

        RecordingScreen.Scan(RecordingScreen.UsualMode, GetPixel, leds);
    }
}
