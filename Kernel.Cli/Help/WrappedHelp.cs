using System.CommandLine;
using System.CommandLine.Invocation;
using Apa10x.Cli.Commands;

namespace Apa10x.Cli.Help;

/// <summary>What <c>--help</c> does.</summary>
internal sealed class WrappedHelp(Host host) : SynchronousCommandLineAction
{
    private const int RedirectedWidth = 80;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        int width = host.OutputIsTerminal ? host.GetTerminalSize().Columns : RedirectedWidth;
        var writer = new HelpWriter(parseResult.InvocationConfiguration.Output, width);
        Command root = parseResult.RootCommandResult.Command;
        if (parseResult.CommandResult.Command is ToolCommand command)
        {
            writer.WriteCommand(root, command);
        }
        else
        {
            writer.WriteTool(root);
        }

        return ExitCode.Success;
    }
}
