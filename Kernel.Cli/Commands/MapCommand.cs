using System.CommandLine;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class MapCommand : ToolCommand
{
    /// <summary>A plan needs a chip, though the wiring does not depend on it.</summary>
    private const string AnyChip = "apa102";

    private readonly SettingsOptions _settings = new(SettingTopic.Layout);

    public MapCommand(Host host)
        : base(
            host,
            "map",
            "Print the order of the LEDs: each pixel as the viewer sees it, with the number of its LED, from 0.",
            "apa10x map --map ledmap.json",
            "apa10x map --matrix 8x4 --serpentine --rotate 180") => AddAll(_settings.Groups);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        Setup setup = _settings.Read(parsed, Host, leds => leds.Chip ??= AnyChip);
        var picture = new LayoutPicture(
            setup.Info, setup.Size ?? throw new UsageException("Describe the LEDs with --map, --matrix or --pixels."));
        setup.Warn(setup.Info.Warnings);
        int side = picture.Write(output, Host.OutputIsTerminal ? Host.GetTerminalSize() : null);
        output.Flush();

        // The rest goes to standard error, so that the picture reads back as a grid.
        string note = $" Each cell is the lowest LED of {side}x{side} pixels; pipe the output to see them all.";
        Host.Say(picture.Summary + (side > 1 ? note : ""));
        if (setup.Info.Outputs.Count > 1)
        {
            Array.ForEach([.. setup.Info.Outputs.Select(picture.DescribeStart)], Host.Say);
        }

        return ExitCode.Success;
    }
}
