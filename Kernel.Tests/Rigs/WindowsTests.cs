using System.Diagnostics;
using Apa10x.Tests.Adapters;

namespace Apa10x.Tests.Rigs;

/// <summary>The tool's Windows build under Wine, against the stand-in for ftd2xx.dll.</summary>
public sealed class WindowsTests : IClassFixture<Wine>, IDisposable
{
    private const string LinuxAdvice = "(?i)/dev/|spidev|udev|lsusb|libftdi|apt-get|sudo|config.txt|container|dmesg";

    private static readonly TimeSpan s_patience = TimeSpan.FromMinutes(5);

    private readonly StandInD2xx _chip = new();

    [RigFact]
    public async Task Both_strips_get_the_reference_bytes()
    {
        InstallDriver();
        _chip.Files.Write("1024.rgb", Sample.Bytes(3 * 1024));
        _chip.Files.Write("20000.rgb", Sample.Bytes(3 * 20_000));
        await Run("show --chip apa104 --input 1024.rgb --device ft232h", exitCode: 0);
        string log = string.Join('|', _chip.Log);
        Assert.Contains("FT_Write 9413|mpsse 86 0b 00|mpsse 11 bb 24|mpsse 80 00 03|", log);
        Assert.Contains("mpsse 11 bb 24|mpsse 80 00 03|FT_Write 2|mpsse 81", log);

        byte[] oneWire = _chip.Wire;
        Assert.Equal(
            Reference.OneWireFrame(Sample.Bytes(3 * 1024), resetLength: 94),
            SkipBlack(oneWire, Reference.OneWireFrame(new byte[3 * 1024], resetLength: 94)));

        await Run("show --chip apa102 --input 20000.rgb --device ft232h:RIG001", exitCode: 0);
        Assert.Equal(
            Reference.Apa102Frame(Sample.Bytes(3 * 20_000)),
            SkipBlack(_chip.Wire[oneWire.Length..], Reference.Apa102Frame(new byte[3 * 20_000])));
        Assert.Equal(2, _chip.Lines("FT_Close").Length);
    }

    [RigFact]
    public async Task No_frame_is_lost_over_a_replug()
    {
        InstallDriver();
        using var patience = new CancellationTokenSource(s_patience);
        using Process tool = Start("show --chip apa102 --pixels 1 --raw --input - --device ft232h");
        byte[] first = Reference.Apa102Frame([.. "ABC"u8]);
        await tool.StandardInput.WriteAsync("ABC");

        // The chip's answer to a flush tells the tool that the frame has left.
        while (!(_chip.Wire.EndsWith(first) && _chip.Log[^1].StartsWith("FT_Read", StringComparison.Ordinal))
            && !tool.HasExited)
        {
            await Task.Delay(20, patience.Token);
        }

        _chip.Attach();
        await tool.StandardInput.WriteAsync("DEF");
        Assert.Contains("Trying again", await tool.StandardError.ReadLineAsync(patience.Token));
        _chip.Attach("2 8 19 OTHER Single RS232-HS", StandInD2xx.Ft232HInAnotherSocket);
        tool.StandardInput.Close();
        await tool.WaitForExitAsync(patience.Token);

        Assert.Equal(0, tool.ExitCode);
        Assert.Equal(
            [.. first, .. Reference.Apa102Frame([.. "DEF"u8])],
            SkipBlack(_chip.Wire, Reference.Apa102Frame([0, 0, 0])));
        Assert.Equal(["FT_OpenEx 17", "FT_OpenEx 18"], _chip.Lines("FT_OpenEx"));
    }

    [RigFact]
    public async Task Doctor_lists_the_chip_and_ends_with_its_command()
    {
        InstallDriver();
        Assert.Contains("FTDI: FT232H RIG001 (--device ft232h:RIG001)", await Run("doctor", exitCode: 0));

        // The stand-in has no timing, so the verdict on the clock is left open.
        string report = await Run("doctor --device ft232h:RIG001 --chip apa102 --clock 10kHz", exitCode: 0);
        Assert.EndsWith("--device ft232h:RIG001 --chip apa102 --clock 10kHz --pixels 30 --pattern ruler\n", report);
        Assert.Equal([0], _chip.Wire.Distinct());
    }

    [RigFact]
    public async Task Each_fault_has_its_message()
    {
        const string Show = "show --chip apa104 --color red --device";
        Assert.Contains("ftd2xx.dll is not installed", await Run("doctor", exitCode: 0));
        Assert.Contains("Write ft232h[:SERIAL[:B]];", await Run($"{Show} COM3", exitCode: 2));

        InstallDriver();
        _chip.Attach();
        Assert.Contains("Device Manager", await Run($"{Show} ft232h", exitCode: 2));
        _chip.Attach(StandInD2xx.BusyFt232H);
        Assert.Contains("is busy", await Run($"{Show} ft232h:RIG001", exitCode: 2));
    }

    public void Dispose() => _chip.Dispose();

    /// <summary>On a busy machine the tool is slow to its first frame, and the LEDs get black meanwhile.</summary>
    private static byte[] SkipBlack(byte[] wire, byte[] black) => wire.StartsWith(black) ? wire[black.Length..] : wire;

    /// <summary>Windows looks in the current folder too, after its own.</summary>
    private void InstallDriver() =>
        File.Copy($"{RigFactAttribute.Folder}/windows/ftd2xx.dll", _chip.Files["ftd2xx.dll"]);

    private Process Start(string commandLine)
    {
        string rigs = RigFactAttribute.Folder!;
        return _chip.Files.Start(Wine.Script, [rigs, $"{rigs}/windows/tool/apa10x.exe", .. commandLine.Split(' ')]);
    }

    /// <summary>Gives all that the tool printed, which must hold no advice for Linux.</summary>
    private async Task<string> Run(string commandLine, int exitCode)
    {
        using var patience = new CancellationTokenSource(s_patience);
        using Process tool = Start(commandLine);
        tool.StandardInput.Close();
        Task<string> error = tool.StandardError.ReadToEndAsync(patience.Token);
        string output = await tool.StandardOutput.ReadToEndAsync(patience.Token);
        await tool.WaitForExitAsync(patience.Token);

        string printed = await error + output;
        Assert.True(tool.ExitCode == exitCode, $"Exit code {tool.ExitCode}:\n{printed}");
        Assert.DoesNotMatch(LinuxAdvice, printed);
        return printed;
    }
}
