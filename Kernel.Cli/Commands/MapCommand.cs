using System.CommandLine;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class MapCommand : ToolCommand
{
    private readonly SettingsOptions _settings = new(LayoutFlags.All(pixelsHelp: "The number of pixels."));

    public MapCommand(Host host)
        : base(
            host,
            "map",
            "Print the order of the LEDs: each pixel as the viewer sees it, with the number of its LED, from 0.",
            "apa10x map --map ledmap.json",
            "apa10x map --matrix 8x4 --serpentine --rotate 180") => AddAll(_settings.All);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        (FrameSize frame, PixelLayout? layout, IEnumerable<LedWarning> warnings) = ReadWiring(_settings.Read(parsed));
        Host.Warn(warnings.Select(warning => FlagNames.Reword(parsed, warning.Message)));
        var picture = new LayoutPicture(layout?.Indices ?? [.. Enumerable.Range(0, frame.Pixels)], frame);
        int side = picture.Write(output, Host.OutputIsTerminal ? Host.GetTerminalSize() : null);
        output.Flush();
        string note = $" Each cell is the lowest LED of {side}x{side} pixels; pipe the output to see them all.";
        Host.Say(picture.Summary + (side > 1 ? note : ""));
        return ExitCode.Success;
    }

    private static (FrameSize, PixelLayout?, IEnumerable<LedWarning>) ReadWiring(LedSettings settings)
    {
        settings.Chip ??= "apa102";
        InstallationPlan plan = settings.HasSize()
            ? InstallationPlan.Create(settings)
            : throw new UsageException("Describe the LEDs with --map, --matrix or --pixels.");
        return (plan.Size, plan.Layout, plan.Warnings);
    }
}
