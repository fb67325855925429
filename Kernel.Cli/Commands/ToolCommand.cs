using System.CommandLine;
using Apa10x.Cli.Options;

namespace Apa10x.Cli.Commands;

/// <summary>A subcommand, with the examples that end its help.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(Host host, string name, string description, params string[] examples)
        : base(name, description)
    {
        (Host, Examples) = (host, examples);
        SetAction(Invoke);
    }

    public string[] Examples { get; }

    protected Host Host { get; }

    protected void AddAll(params Option[] options) => Array.ForEach(options, Add);

    /// <summary>Does the work, and gives the exit code.</summary>
    protected abstract int Run(ParseResult parsed, TextWriter output);

    private int Invoke(ParseResult parsed)
    {
        try
        {
            return Run(parsed, parsed.InvocationConfiguration.Output);
        }
        catch (LedSettingsException error)
        {
            throw new UsageException(FlagNames.AreUsed(parsed) ? FlagNames.Reword(error) : error.Message);
        }
    }
}
