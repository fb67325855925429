using System.IO.Pipelines;
using System.Text;
using Apa10x.Cli;

namespace Apa10x.Tests.Cli;

/// <summary>One run of the tool in this process.</summary>
internal sealed record ToolRun(int ExitCode, byte[] Output, string Error)
{
    public string Text => Encoding.UTF8.GetString(Output);

    /// <summary>Runs a command line that is split at spaces, and then any further arguments as they are.</summary>
    public static ToolRun Of(string commandLine, params string[] more) => Of([], host => host, commandLine, more);

    public static ToolRun Of(byte[] input, string commandLine, params string[] more) =>
        Of(input, host => host, commandLine, more);

    public static ToolRun Of(byte[] input, Func<Host, Host> configure, string commandLine, params string[] more)
    {
        var output = new MemoryStream();
        var error = new StringWriter();

        // Through a stream that cannot seek, as standard input is.
        Stream pipe = PipeReader.Create(new MemoryStream(input)).AsStream();
        var host = new Host(pipe, output, error) { OnStopSignal = _ => Stream.Null };
        string[] arguments = [.. commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more];
        int exitCode = Tool.Run(arguments, configure(host));
        return new(exitCode, output.ToArray(), error.ToString());
    }

    public ToolRun Succeeds()
    {
        Assert.True(ExitCode == 0, Error);
        return this;
    }

    /// <summary>Checks for one line of message, and no output.</summary>
    public void IsRefused(string message)
    {
        Assert.Contains(message, Assert.Single(Error.Split('\n', StringSplitOptions.RemoveEmptyEntries)));
        Assert.DoesNotContain("Parameter", Error);
        Assert.Equal((2, 0), (ExitCode, Output.Length));
    }
}
