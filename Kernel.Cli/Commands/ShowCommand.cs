using System.CommandLine;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;
using Apa10x.Cli.Listen;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Cli.Playback;

namespace Apa10x.Cli.Commands;

internal sealed class ShowCommand : ToolCommand
{
    private const int DemoPixels = 36;

    private readonly FrameOptions _frames = new();
    private readonly PlayOptions _play = new();
    private readonly ListenOptions _listen = new();
    private readonly DisplayOptions _display;
    private readonly Option<string> _pattern = Values.Text(
        "--pattern", "NAME", "rainbow, chase, ruler (for counting LEDs) or rgb (for finding --order).");

    public ShowCommand(Host host)
        : base(
            host,
            "show",
            "Light a strip. With no --device, run the encoder into a simulated strip and draw what that decodes.",
            "apa10x show --chip apa104 --pattern rainbow",
            "apa10x show --chip apa102 --pixels 144 --color orange --device /dev/spidev0.0",
            "apa10x show --chip ws2812b --pixels 300 --listen ddp://0.0.0.0 --device /dev/spidev0.0",
            "ffmpeg -i clip.mp4 -s 16x16 -r 30 -f rawvideo -pix_fmt rgb24 - | "
                + "apa10x show --chip ws2812b --matrix 16x16 --input -")
    {
        _display = new(_frames);
        AddAll(_frames.With([_pattern, .. _display.All, .. _play.All, .. _listen.All]));
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        _frames.RequireOneSource(parsed, _pattern, _listen.Address);
        bool isSimulated = _display.IsSimulated(parsed);
        long? count = _play.ReadCount(parsed);
        double? rate = _play.ReadRate(parsed);
        var upkeep = new Upkeep(_frames.Chip.ReadChip(parsed), isSimulated, count, Host);

        using NetworkSource? network = Listen(parsed);
        using FrameSource source = network?.Take(count) ?? OpenPattern(parsed) ?? OpenInput(parsed, upkeep);
        IEnumerable<Frame> frames = _play.SelectFrames(parsed, source, isSimulated, Host);
        LedOptions options = upkeep.Adjust(_frames.ReadOptions(parsed, source.Size), source.Kind);

        byte[]? stillLit;
        Host screen = network is null ? Host : NetworkSource.LeaveRoom(Host);
        using (IDisplay display = _display.Open(parsed, options, source.Size, screen, output))
        {
            bool isLive = _play.IsLive(parsed, source);
            if (!isLive && source.Kind != SourceKind.Still)
            {
                frames = RateCheck.Watch(frames, rate, display.MaxFrameRate, Host);
            }

            ExplainPattern(parsed, source.Size, output);
            display.Start();
            upkeep.Announce();
            network?.Start();
            using (var progress = new Progress(Host, usesStandardOutput: isSimulated))
            {
                Action afterFrame = network is null ? progress.CountFrame : network.AfterFrame;
                var player = new Player(display, source.Format, Host, afterFrame)
                {
                    FramesPerSecond = rate,
                    IsLive = isLive,
                    Refresh = upkeep.GetRefresh(options),
                    HoldsLastFrame = upkeep.HoldsLastFrame,
                };
                stillLit = player.Play(frames);
            }

            network?.Finish();
            display.Finish();
        }

        if (options.Dither && stillLit is not null)
        {
            upkeep.Settle(stillLit, source.Format, () => OpenUndithered(parsed, source.Size));
        }

        return Tool.Success;
    }

    private FrameLimit GetLimit(ParseResult parsed) =>
        _display.IsSimulated(parsed) ? FrameLimit.Simulated : FrameLimit.Encoded;

    private FrameSize? ReadSize(ParseResult parsed)
    {
        FrameSize? size = _frames.ReadSize(parsed);
        FrameLimit limit = GetLimit(parsed);
        return size?.Pixels > limit.Pixels
            ? throw new UsageException($"{size?.Pixels} pixels are over {limit}. Use fewer.")
            : size;
    }

    private NetworkSource? Listen(ParseResult parsed)
    {
        if (_listen.Read(parsed) is not { } settings)
        {
            return null;
        }

        if (ReadSize(parsed) is not { Pixels: > 0 } size)
        {
            throw new UsageException("--listen needs the strip's length. Add --pixels N, or --matrix WxH.");
        }

        LedOptions options = _frames.ReadOptions(parsed);
        PixelFormat format = _frames.ReadRawFormat(parsed)
            ?? (options.ExtractWhite ? PixelFormat.Rgb : _frames.Chip.ReadPixelFormat(parsed));

        // A format that does not suit the chip is refused now, and not when the show begins.
        var trial = new LedEncoder(_frames.Chip.ReadChip(parsed).Chip, new() { Channels = options.Channels });
        trial.Encode(new byte[format.BytesPerPixel()], format, new byte[trial.GetEncodedLength(1)]);
        return new(settings, size, format, _display.IsSimulated(parsed), Host);
    }

    private FrameSource? OpenPattern(ParseResult parsed)
    {
        if (parsed.ReadChoice<Pattern>(_pattern) is not Pattern pattern)
        {
            return null;
        }

        FrameSize size = ReadSize(parsed) ?? (_display.IsSimulated(parsed)
            ? new FrameSize(DemoPixels * (_frames.Lanes.ReadCount(parsed) ?? 1), 1, IsMatrix: false)
            : throw new UsageException("A pattern needs the strip's length. Add --pixels N, or --matrix WxH."));
        double rate = _play.ReadRate(parsed) ?? Player.DefaultRate;
        return PatternSource.Create(pattern, size, rate, _frames.ReadOptions(parsed, size).Layout);
    }

    private FrameSource OpenInput(ParseResult parsed, Upkeep upkeep)
    {
        FrameSize? size = ReadSize(parsed);
        return upkeep.AwaitSource(
            () => _frames.OpenSource(parsed, GetLimit(parsed), Host),
            () => size is { } known ? OpenUndithered(parsed, known) : null);
    }

    /// <summary>Opens the LEDs for a job before or after the run, without its warnings a second time.</summary>
    private IDisplay OpenUndithered(ParseResult parsed, FrameSize size)
    {
        LedOptions options = _frames.ReadOptions(parsed, size) with { Dither = false };
        return _display.Open(parsed, options, size, Host with { Error = TextWriter.Null }, TextWriter.Null);
    }

    private void ExplainPattern(ParseResult parsed, FrameSize size, TextWriter output)
    {
        if (parsed.ReadChoice<Pattern>(_pattern) is Pattern pattern)
        {
            foreach (string line in PatternSource.Explain(pattern, size.Pixels, _frames.Chip.ReadOrder(parsed)))
            {
                output.WriteLine(line);
            }
        }
    }
}
