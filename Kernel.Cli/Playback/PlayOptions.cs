using System.CommandLine;
using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;

namespace Apa10x.Cli.Playback;

/// <summary>The options that say how fast and for how long <c>show</c> plays.</summary>
internal sealed class PlayOptions
{
    private const int DemoSeconds = 4;

    private readonly Option<string> _count = Values.Text(
        "--frames", "N", "Stop after this many frames. Colours and files repeat until then.");

    private readonly Option<bool> _loop = Values.Flag("--loop", "Repeat until Ctrl+C.");

    private readonly Option<string> _rate = Values.Text(
        "--fps", "N", $"Frames a second. Default: {Player.DefaultRate}, or a GIF's own.");

    private readonly Option<bool> _live = Values.Flag(
        "--live", "Show the newest frame of a pipe as it arrives, and never fall behind.");

    public Option[] All => [_count, _loop, _rate, _live];

    public double? ReadRate(ParseResult parsed) => parsed.Read<double?>(_rate, text =>
        ValueParser.Number(text) is >= 0.001 and <= 1e6 and double value
            ? value
            : throw new FormatException($"{text} is out of range; give a rate from 0.001 to 1000000."));

    /// <summary>Gives the number of frames to play, unless the source decides.</summary>
    public long? ReadCount(ParseResult parsed) =>
        (long?)parsed.ReadWhole(_count, 1, int.MaxValue) ?? (parsed.GetValue(_loop) ? long.MaxValue : null);

    public bool IsLive(ParseResult parsed, FrameSource source) =>
        source.Kind == SourceKind.Network || parsed.GetValue(_live);

    public IEnumerable<Frame> SelectFrames(ParseResult parsed, FrameSource source, bool isSimulated, Host host)
    {
        long? count = ReadCount(parsed);
        switch (source.Kind)
        {
            case SourceKind.Network:
                // It counts for itself, since the black that it sends in a silence is no frame.
                return source.Frames;
            case SourceKind.Stream when parsed.GetValue(_loop):
                throw new UsageException(
                    "--loop cannot repeat a pipe. Save the frames to a file, or loop where they are made.");
            case SourceKind.Stream when parsed.GetValue(_live):
                source = source with { Frames = NewestFrames.Of(source.Frames) };
                break;
            case not SourceKind.Stream when parsed.GetValue(_live):
                throw new UsageException(
                    "--live is for raw frames from a pipe. Use --input - with --pixels or --matrix, or leave it out.");
            case SourceKind.Endless when isSimulated:
                // A pattern runs on real LEDs until it is stopped, but the simulation ends by itself.
                double rate = ReadRate(parsed) ?? Player.DefaultRate;
                count ??= TerminalView.DrawsInPlace(host) ? (long)Math.Ceiling(DemoSeconds * rate) : 1;
                break;
        }

        return count is null ? source.Frames : source.Repeat(count.Value);
    }
}
