using System.CommandLine;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class MapCommand : ToolCommand
{
    private readonly LayoutOptions _layout = new(pixelsHelp: "The number of pixels.");

    public MapCommand(Host host)
        : base(
            host,
            "map",
            "Print the order of the LEDs: each pixel as the viewer sees it, with the number of its LED, from 0.",
            "apa10x map --map ledmap.json",
            "apa10x map --matrix 8x4 --serpentine --rotate 180") => AddAll([_layout.Pixels, .. _layout.Wiring]);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        FrameSize frame = _layout.ReadSize(parsed)
            ?? throw new UsageException("Describe the LEDs with --map, --matrix or --pixels.");
        PixelLayout? layout = _layout.ReadLayout(parsed, frame);
        var picture = new LayoutPicture(layout?.Indices ?? [.. Enumerable.Range(0, frame.Pixels)], frame);
        picture.Write(output);
        output.Flush();
        Host.Error.WriteLine(picture.Summary);
        return Tool.Success;
    }
}
