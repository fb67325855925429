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
    private readonly Option<string> _pattern = Values.Text(
        "--pattern", "NAME", "rainbow, chase, ruler (for counting LEDs) or rgb (for finding --order).");

    public ShowCommand(Host host)
        : base(
            host,
            "show",
            "Light a strip. With no --device, run the encoder into a simulated strip and draw what that decodes.",
            "apa10x show --chip apa104 --pattern rainbow",
            "apa10x show --chip apa102 --pixels 144 --color orange --device /dev/spidev0.0",
            "apa10x show --config leds.json --listen ddp://0.0.0.0",
            "ffmpeg -i clip.mp4 -s 16x16 -r 30 -f rawvideo -pix_fmt rgb24 - | "
                + "apa10x show --chip ws2812b --matrix 16x16 --input -") =>
        AddAll(
        [
            .. _frames.Groups,
            new(OptionGroup.MostUsed, _pattern),
            new("Playing", _play.All),
            new("Network input", _listen.All),
        ]);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        Setup setup = _frames.Settings.Read(parsed, Host, SimulateOutputsWithNoDevice);
        bool isSimulated = setup.Lanes.Devices is []
            ? setup.Info.Devices.All(device => device.Kind == DeviceKind.Simulated)
            : setup.Lanes.AsksForTerminal;
        if (isSimulated && parsed.Has(_pattern))
        {
            setup.Fit(DemoPixels * setup.Lanes.Count);
        }

        if (!_frames.TryPrintConfig(parsed, setup, Host, output))
        {
            Show(parsed, setup, isSimulated, output);
        }

        return ExitCode.Success;
    }

    /// <summary>A controller refuses an output with no device, but a file may have one beside real ones.</summary>
    private void SimulateOutputsWithNoDevice(LedSettings leds)
    {
        if (leds.Device is null && leds.Outputs.DistinctBy(output => output.Device is null).Count() > 1)
        {
            leds.Device = "simulated";
            Host.Warn("Some outputs have no \"device\", so their LEDs are only simulated.");
        }
    }

    private void Show(ParseResult parsed, Setup setup, bool isSimulated, TextWriter output)
    {
        _frames.RequireOneSource(parsed, _pattern, _listen.Address);
        long? count = _play.ReadCount(parsed);
        double? rate = _play.ReadRate(parsed);
        FrameLimit limit = isSimulated ? FrameLimit.Simulated : FrameLimit.Encoded;
        CheckSize(setup, limit);

        var upkeep = new Upkeep(setup, isSimulated, count, Host);
        using NetworkSource? network = _listen.Read(parsed) is { } listening
            ? new(listening, setup.Info, setup.Size, _frames.ReadRawFormat(parsed), isSimulated, Host)
            : null;
        using var stop = new StopSignal(Host);

        // A pipe may stay silent, and an open controller keeps the LEDs black meanwhile.
        bool opensEarly = !isSimulated && setup.Size is not null && _frames.ReadsPipe(parsed);
        using LedController? early = opensEarly ? Host.OpenLeds(setup.Settings) : null;
        using FrameSource? source = network?.Take(count)
            ?? OpenPattern(parsed, setup)
            ?? stop.Await(() => _frames.OpenSource(parsed, setup, limit, Host));
        if (source is null)
        {
            early?.Show();
            return;
        }

        IEnumerable<Frame> frames = _play.SelectFrames(parsed, source, isSimulated, Host);
        setup.Fit(source.Size.Pixels);
        CheckSize(setup, limit);

        using LedController leds =
            early ?? (isSimulated ? LedController.Simulate(setup.Settings) : Host.OpenLeds(setup.Settings));
        upkeep.Adjust(source.Kind, leds);
        setup.Warn(leds.Warnings);
        bool isLive = _play.IsLive(parsed, source);
        if (!isLive && source.Kind != SourceKind.Still)
        {
            frames = RateCheck.Watch(frames, rate, leds.MaxFrameRate, Host);
        }

        Introduce(parsed, setup, isSimulated ? [] : leds.Summary, output);
        upkeep.Announce();
        network?.Start();
        var config = new ConfigFollower(setup, Host);
        SharedDisplay display;
        bool isLeftLit;
        TerminalView? view = isSimulated ? CreateView(setup, leds, isListening: network is not null, output) : null;
        using (var progress = new Progress(Host, usesStandardOutput: isSimulated))
        {
            Action report = network is null ? progress.CountFrame : () => network.AfterFrame(leds);
            display = new(leds, Host)
            {
                Format = network is null ? source.Format : _frames.ReadRawFormat(parsed),
                AfterFrame = view is null ? report : view.Draw + report,
            };
            var player = new Player(display, Host)
            {
                FramesPerSecond = rate,
                IsLive = isLive,
                HoldsLastFrame = upkeep.HoldsLastFrame,
                Watch = () => config.Follow(leds),
            };
            isLeftLit = player.Play(frames, stop);
        }

        network?.Finish();
        view?.Finish();
        if (isLeftLit)
        {
            upkeep.Settle(leds, config.Settings);
        }

        display.Finish();
    }

    private static void CheckSize(Setup setup, FrameLimit limit)
    {
        if (setup.Info.PixelCount > limit.Pixels)
        {
            throw new UsageException($"{setup.Info.PixelCount} pixels are over {limit}. Use fewer.");
        }

        if (setup.Info.LedCount > limit.Pixels)
        {
            throw new UsageException($"The layout's {setup.Info.LedCount} LEDs are over {limit}. Use fewer.");
        }
    }

    private TerminalView CreateView(Setup setup, LedController leds, bool isListening, TextWriter output) =>
        new(isListening ? NetworkSource.LeaveRoom(Host) : Host, output, leds, setup.Size!.Value)
        {
            ShowsCurrent = setup.Info.IsLimited,
        };

    private FrameSource? OpenPattern(ParseResult parsed, Setup setup)
    {
        if (parsed.ReadChoice<Pattern>(_pattern) is not Pattern pattern)
        {
            return null;
        }

        FrameSize size = setup.Size
            ?? throw new UsageException("A pattern needs the strip's length. Add --pixels N, or --matrix WxH.");
        return PatternSource.Create(pattern, size, _play.ReadRate(parsed) ?? Player.DefaultRate, setup.Info);
    }

    /// <summary>Says how to read a pattern, and what is about to be driven.</summary>
    private void Introduce(ParseResult parsed, Setup setup, IEnumerable<string> summary, TextWriter output)
    {
        var order = new ChannelOrder(setup.Info.Outputs[0].Channels);
        IEnumerable<string> explanation = parsed.ReadChoice<Pattern>(_pattern) is Pattern pattern
            ? PatternSource.Explain(pattern, setup.Info, order)
            : [];
        foreach (string line in explanation.Concat(summary))
        {
            output.WriteLine(line);
        }

        output.Flush();
    }
}
