using System.CommandLine;

namespace Apa10x.Cli.Commands;

/// <summary>A subcommand, with the examples that end its help.</summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(Host host, string name, string description, params string[] examples)
        : base(name, description)
    {
        (Host, Examples) = (host, examples);
        SetAction(parsed => Run(parsed, parsed.InvocationConfiguration.Output));
    }

    public string[] Examples { get; }

    protected Host Host { get; }

    protected void AddAll(params Option[] options) => Array.ForEach(options, Add);

    /// <summary>Does the work, and gives the exit code.</summary>
    protected abstract int Run(ParseResult parsed, TextWriter output);
}
