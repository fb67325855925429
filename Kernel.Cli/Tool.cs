using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Apa10x.Cli.Commands;

namespace Apa10x.Cli;

/// <summary>Parses the arguments, runs a command, and turns its failure into a message and an exit code.</summary>
internal static class Tool
{
    public const int Success = 0;

    /// <summary>The command ran, and what it checked is wrong.</summary>
    public const int CheckFailed = 1;

    public const int Failure = 2;

    private const int EPIPE = 32;

    public static int Run(string[] arguments, Host host)
    {
        ToolCommand[] commands = [new ShowCommand(host), new EncodeCommand(host), new TimingCommand(host), new DecodeCommand(host), new DoctorCommand(host)];
        var root = new Command("apa10x", "Encodes, checks and shows frames for APA104, APA102, WS2812 and similar LEDs.") { new VersionOption() };
        var help = new HelpOption();
        help.Action = new HelpWithExamples((HelpAction)help.Action!, commands);
        root.Add(help);
        Array.ForEach(commands, root.Add);
        int exitCode = Success;
        try
        {
            ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
            {
                string command = parsed.CommandResult.Command is ToolCommand { Name: var name } ? $"{name} " : "";
                throw new UsageException($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See 'apa10x {command}--help'.");
            }

            using StreamWriter output = Host.WriteText(host.Output);
            exitCode = parsed.Invoke(new InvocationConfiguration { Output = output, Error = host.Error, EnableDefaultExceptionHandler = false });
        }
        catch (IOException error) when (IsClosedPipe(error))
        {
            // The reader has all that it wanted.
        }
        catch (Exception error) when (Messages.IsExpected(error))
        {
            host.Error.WriteLine($"apa10x: {Messages.Describe(error)}");
            return Failure;
        }

        return exitCode;
    }

    public static bool IsClosedPipe(IOException error) => error.HResult == EPIPE;

    private sealed class HelpWithExamples(HelpAction help, ToolCommand[] commands) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int result = help.Invoke(parseResult);
            IEnumerable<string> examples = parseResult.CommandResult.Command is ToolCommand command ? command.Examples : commands.Select(each => each.Examples[0]);
            parseResult.InvocationConfiguration.Output.WriteLine($"Examples:\n  {string.Join("\n  ", examples)}");
            return result;
        }
    }
}
