using System.Diagnostics;

namespace Apa10x.Tests.Cli;

/// <summary>What only a real process shows: signals and pipes.</summary>
public sealed class ProcessTests : IDisposable
{
    private const string HeedSignals = "$SIG{$_} = 'DEFAULT' for qw(INT HUP QUIT); exec @ARGV";

    private static readonly string s_tool = Path.Combine(AppContext.BaseDirectory, "apa10x.dll");

    private readonly Workspace _files = new();

    [UnixTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    [InlineData("QUIT")]
    public async Task A_signal_blanks_the_strip_even_while_the_pipe_is_silent(string signal)
    {
        using Process tool = Start("show --chip apa104 --input - --pixels 2");
        await tool.StandardInput.WriteAsync("ABCDEF");
        Assert.Equal("frame 0", await tool.StandardOutput.ReadLineAsync());
        _files.Run("sh", "-c", $"kill -{signal} {tool.Id}");

        string rest = await tool.StandardOutput.ReadToEndAsync().WaitAsync(Eventually.Patience);
        Assert.StartsWith("  414243 444546\nframe 1\n  000000 000000\n", rest);
        await AssertEndsQuietly(tool);
    }

    [UnixTheory]
    [InlineData("show --chip apa104 --pattern rainbow --loop")]
    [InlineData("encode --chip apa104 --input /dev/zero --pixels 100")]
    public async Task A_closed_pipe_ends_an_endless_run_quietly(string commandLine)
    {
        using Process tool = Start(commandLine);
        Assert.NotNull(await tool.StandardOutput.ReadLineAsync());
        tool.StandardOutput.Close();
        await AssertEndsQuietly(tool);
    }

    [UnixFact]
    public async Task A_killed_encode_leaves_the_old_file_and_nothing_else()
    {
        string output = _files.Write("frame.bin", [1, 2, 3]);
        using Process tool = Start("encode --chip apa104 --input - --pixels 1 --output frame.bin");

        // More than a pipe holds, so the tool is writing by the time that this returns.
        await tool.StandardInput.WriteAsync(new string('x', 300_000));
        _files.Run("sh", "-c", $"kill -TERM {tool.Id}");
        await tool.WaitForExitAsync().WaitAsync(Eventually.Patience);

        Assert.Equal([output], Directory.GetFiles(_files.Folder));
        Assert.Equal([1, 2, 3], await File.ReadAllBytesAsync(output));
    }

    [UnixFact]
    public void A_capture_of_twice_the_heap_streams_through_a_pipe()
    {
        _files.Write("frames.rgb", Sample.Bytes(100 * 1024 * 3));
        string output = _files.Run("sh", "-c", $"""
            dotnet '{s_tool}' encode --chip ws2812b --input frames.rgb --pixels 1024 --format vcd |
              DOTNET_GCHeapHardLimit=0x2000000 dotnet '{s_tool}' decode --chip ws2812b --input - --json
            """);
        Assert.Equal(100, output.Count(letter => letter == '\n'));
        byte[] lastFrame = Sample.Bytes(100 * 1024 * 3)[^3072..];
        Assert.Contains(Convert.ToHexStringLower(Reference.Reorder(lastFrame, "RGB", "GRB")), output);
    }

    public void Dispose() => _files.Dispose();

    private static async Task AssertEndsQuietly(Process tool)
    {
        await tool.WaitForExitAsync().WaitAsync(Eventually.Patience);
        Assert.Equal((0, ""), (tool.ExitCode, await tool.StandardError.ReadToEndAsync()));
    }

    /// <summary>A shell's background job inherits ignored signals, which Perl can undo on any Unix.</summary>
    private Process Start(string commandLine) =>
        _files.Start("perl", ["-e", HeedSignals, "dotnet", s_tool, .. commandLine.Split(' ')]);
}
