using System.CommandLine;
using Apa10x.Cli.Options;

namespace Apa10x.Cli.Commands;

/// <summary>A subcommand, with the titles that group its options and the examples that end its help.</summary>
internal abstract class ToolCommand : Command
{
    private readonly List<OptionGroup> _groups = [];

    protected ToolCommand(Host host, string name, string description, params string[] examples)
        : base(name, description)
    {
        (Host, Examples) = (host, examples);
        SetAction(parsed => Run(parsed, parsed.InvocationConfiguration.Output));
    }

    public string[] Examples { get; }

    /// <summary>Gets the options that the help lists. Groups with the same title are joined.</summary>
    public IEnumerable<IGrouping<string, Option>> Groups =>
        from each in _groups
        from option in each.Options
        where !option.Hidden
        group option by each.Title;

    protected Host Host { get; }

    protected void AddAll(params OptionGroup[] groups)
    {
        _groups.AddRange(groups);
        Array.ForEach([.. groups.SelectMany(group => group.Options)], Add);
    }

    /// <summary>Does the work, and gives the exit code.</summary>
    protected abstract int Run(ParseResult parsed, TextWriter output);
}
