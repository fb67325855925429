using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using Apa10x.Cli.Commands;
using Apa10x.Cli.Help;
using Apa10x.Cli.Options;

namespace Apa10x.Cli;

/// <summary>Parses the arguments, runs a command, and turns its failure into a message and an exit code.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Host host)
    {
        var plainArguments = new ParserConfiguration { ResponseFileTokenReplacer = null };
        ParseResult parsed = CreateRoot(host).Parse(SpellOutHelp(arguments), plainArguments);
        int exitCode = ExitCode.Success;
        try
        {
            if (parsed.Action is ParseErrorAction)
            {
                throw new UsageException(Mistakes.Explain(parsed));
            }

            using StreamWriter output = Host.WriteText(host.Output);
            exitCode = parsed.Invoke(new() { Output = output, EnableDefaultExceptionHandler = false });
        }
        catch (IOException error) when (Host.IsClosedPipe(error))
        {
            // The reader has all that it wanted.
        }
        catch (Exception error) when (Messages.IsExpected(error))
        {
            host.Say($"apa10x: {new Messages(SettingsOptions.HasFile(parsed)).Describe(error)}");
            return ExitCode.Failure;
        }

        return exitCode;
    }

    public static Command CreateRoot(Host host) =>
        new("apa10x", "Encodes, checks and shows frames for APA104, APA102, WS2812 and similar LEDs.")
        {
            new ShowCommand(host),
            new EncodeCommand(host),
            new TimingCommand(host),
            new DecodeCommand(host),
            new DoctorCommand(host),
            new MapCommand(host),
            new ChipsCommand(host),
            new HelpOption { Action = new GroupedHelp(host), Description = "Show the options of a command." },
            new VersionOption { Description = "Show the version." },
        };

    private static string[] SpellOutHelp(string[] arguments) => arguments switch
    {
        [] or ["help"] => ["--help"],
        ["help", .. var command] => [.. command, "--help"],
        _ => arguments,
    };
}
