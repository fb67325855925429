using System.CommandLine;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Cli.Playback;

namespace Apa10x.Cli.Commands;

internal sealed class ShowCommand : ToolCommand
{
    private const int DemoPixels = 36;
    private const int DemoSeconds = 4;

    private readonly FrameOptions _frames = new();
    private readonly Option<string> _pattern = Values.Text("--pattern", "NAME", "rainbow, chase, ruler (for counting LEDs) or rgb (for finding --order).");
    private readonly DisplayOptions _display;
    private readonly Option<string> _count = Values.Text("--frames", "N", "Stop after this many frames. Colours and files repeat until then.");
    private readonly Option<bool> _loop = Values.Flag("--loop", "Repeat until Ctrl+C.");
    private readonly Option<string> _rate = Values.Text("--fps", "N", $"Frames a second. Default: {Player.DefaultRate}, or a GIF's own.");

    public ShowCommand(Host host)
        : base(
            host,
            "show",
            "Light a strip. With no --device, run the encoder into a simulated strip and draw what that decodes.",
            "apa10x show --chip apa104 --pattern rainbow",
            "apa10x show --chip apa102 --pixels 144 --color orange --device /dev/spidev0.0",
            "ffmpeg -i clip.mp4 -s 16x16 -r 30 -f rawvideo -pix_fmt rgb24 - | apa10x show --chip ws2812b --matrix 16x16 --input -")
    {
        _display = new(_frames);
        AddAll(_frames.With([_pattern, .. _display.All, _count, _loop, _rate]));
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        _frames.RequireOneSource(parsed, _pattern);
        bool isSimulated = _display.IsSimulated(parsed);
        FrameLimit limit = isSimulated ? FrameLimit.Simulated : FrameLimit.Encoded;
        if (_frames.ReadSize(parsed) is { } size && size.Pixels > limit.Pixels)
        {
            throw new UsageException($"{size.Pixels} pixels are over {limit}. Use fewer.");
        }

        LedOptions options = _frames.ReadOptions(parsed);
        Pattern? pattern = parsed.ReadChoice<Pattern>(_pattern);
        double? rate = parsed.Read<double?>(_rate, text => Values.Number(text) is >= 0.001 and <= 1e6 and double value
            ? value
            : throw new FormatException($"{text} is out of range; give a rate from 0.001 to 1000000."));

        using FrameSource source = pattern is null
            ? _frames.OpenSource(parsed, limit, Host)
            : PatternSource.Create(pattern.Value, ReadPatternSize(parsed, isSimulated), rate ?? Player.DefaultRate, options.Layout);
        IEnumerable<Frame> frames = SelectFrames(parsed, source, isSimulated, rate ?? Player.DefaultRate);
        using IDisplay display = _display.Open(parsed, options, source.Size, Host, output);
        Host.Warn(source.Kind != SourceKind.Still && (rate ?? Player.DefaultRate) > display.MaxFrameRate
            ? [$"The wire carries at most {display.MaxFrameRate:0.0} frames a second, so real LEDs fall behind. Lower --fps."]
            : []);
        foreach (string line in pattern is null ? [] : PatternSource.Explain(pattern.Value, source.Size.Pixels, _frames.Chip.ReadOrder(parsed)))
        {
            output.WriteLine(line);
        }

        display.Start();
        using (var progress = new Progress(Host, usesStandardOutput: isSimulated))
        {
            new Player(display, source.Format, Host, progress.CountFrame) { FramesPerSecond = rate }.Play(frames);
        }

        display.Finish();
        return Tool.Success;
    }

    private FrameSize ReadPatternSize(ParseResult parsed, bool isSimulated) => _frames.ReadSize(parsed)
        ?? (isSimulated ? new FrameSize(DemoPixels, 1, IsMatrix: false) : throw new UsageException("A pattern needs the strip's length. Add --pixels N, or --matrix WxH."));

    private IEnumerable<Frame> SelectFrames(ParseResult parsed, FrameSource source, bool isSimulated, double rate)
    {
        long? count = (long?)parsed.ReadWhole(_count, 1, int.MaxValue) ?? (parsed.GetValue(_loop) ? long.MaxValue : null);
        if (source.Kind == SourceKind.Stream && parsed.GetValue(_loop))
        {
            throw new UsageException("--loop cannot repeat a pipe. Save the frames to a file, or loop where they are made.");
        }

        // A pattern runs on real LEDs until it is stopped, but the simulation ends by itself.
        if (source.Kind == SourceKind.Endless && isSimulated)
        {
            count ??= TerminalView.DrawsInPlace(Host) ? (long)Math.Ceiling(DemoSeconds * rate) : 1;
        }

        return count is null ? source.Frames : source.Repeat(count.Value);
    }
}
