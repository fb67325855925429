using Apa10x.Cli.Input;
using Apa10x.Network;

namespace Apa10x.Cli.Listen;

/// <summary>The frames of a show program, and black when it falls silent.</summary>
internal sealed class NetworkSource : IDisposable
{
    /// <summary>How often the sender is checked on while no frame comes.</summary>
    private static readonly TimeSpan s_watchInterval = TimeSpan.FromMilliseconds(50);

    private readonly FrameSize _size;
    private readonly PixelFormat _format;
    private readonly int _frameLength;
    private readonly bool _holds;
    private readonly Host _host;
    private readonly FrameReceiver _receiver;
    private readonly StatusArea _area;
    private readonly Reporter _reporter;

    /// <summary>Starts to listen. With no format given, each pixel has the channels of its own segment.</summary>
    public NetworkSource(
        ListenSettings listen, InstallationInfo info, FrameSize? size, PixelFormat? given, bool isSimulated, Host host)
    {
        _size = size is { Pixels: > 0 } known
            ? known
            : throw new UsageException("--listen needs the strip's length. Add --pixels N, or --matrix WxH.");
        if (given is { } raw && !info.CanShow(raw))
        {
            throw new UsageException($"{info.Chips[0]} cannot show {raw} pixels. Leave --raw-format out.");
        }

        bool Fills(PixelFormat format) => info.PixelCount * format.BytesPerPixel() == info.ChannelCount;
        PixelFormat? common =
            given ?? (Fills(info.PixelFormat) ? info.PixelFormat : Fills(PixelFormat.Rgb) ? PixelFormat.Rgb : null);
        _frameLength = info.PixelCount * given?.BytesPerPixel() ?? info.ChannelCount;
        (_format, _holds, _host) = (common ?? PixelFormat.Rgb, listen.Receiver.Hold, host);
        ReceiverOptions options = listen.Receiver with { UniverseStarts = ListUniverseStarts(info, given) };
        _receiver = new(listen.Address.Protocol, listen.Address.EndPoint, _frameLength, options);
        _area = new(host, isSimulated);
        _reporter = new(_receiver, common, _area, host.Time);
    }

    public FrameSource Take(long? count) => new(_size, _format, SourceKind.Network, Receive(count ?? long.MaxValue));

    /// <summary>Gives the host with a smaller window, so that a picture leaves room for the messages.</summary>
    public static Host LeaveRoom(Host host) => host with
    {
        GetTerminalSize = () => (host.GetTerminalSize().Columns, host.GetTerminalSize().Rows - StatusArea.MessageRows),
    };

    public void Start()
    {
        _host.Warn(_reporter.TakeNewWarnings());
        _host.Error.WriteLine($"Listening for {_receiver}.");
    }

    public void AfterFrame(LedController leds)
    {
        _reporter.WasLimited |= leds.IsLimited;
        if (_area.IsUnderPicture)
        {
            _area.Redraw();
        }
    }

    public void Finish() => _reporter.SumUp(_host);

    public void Dispose()
    {
        _area.Dispose();
        _receiver.Dispose();
    }

    private static Dictionary<int, int?> ListUniverseStarts(InstallationInfo info, PixelFormat? given)
    {
        int GetChannel(int pixel) => pixel * given?.BytesPerPixel() ?? info.GetChannel(pixel);
        Dictionary<int, int?> starts = [];
        int shownEnd = 0;
        foreach (OutputPlan output in info.Outputs.Where(each => each.PixelCount > 0).OrderBy(each => each.FirstPixel))
        {
            if (output.Universe is int universe)
            {
                // Pixels in front of it that no output shows take no universe.
                starts.TryAdd(GetChannel(Math.Min(shownEnd, output.FirstPixel)), null);
                starts[GetChannel(output.FirstPixel)] = universe;
            }

            shownEnd = Math.Max(shownEnd, output.FirstPixel + output.PixelCount);
        }

        return starts;
    }

    private IEnumerable<Frame> Receive(long count)
    {
        byte[] pixels = new byte[_frameLength];
        long shown = 0;
        bool hasSender = false;
        while (shown < count)
        {
            _reporter.Update();
            if (_receiver.TryReceive(pixels, s_watchInterval))
            {
                if (!hasSender)
                {
                    _area.Say($"Receiving from {_receiver.Sender}.");
                }

                (hasSender, shown) = (true, shown + 1);
                yield return new(pixels);
            }
            else if (hasSender && _receiver.IsSilent)
            {
                // A sender that sent them all must end the run, even if some were replaced before their turn.
                if (_receiver.Statistics.Frames >= count)
                {
                    yield break;
                }

                hasSender = false;
                _area.Say(DescribeAbsence());
                _reporter.Warn();
                if (!_holds)
                {
                    Array.Clear(pixels);
                    yield return new(pixels);
                }
            }
        }
    }

    private string DescribeAbsence()
    {
        string cause = _reporter.HasFruitlessPackets ? "Packets come, but make no frame" : "The sender is silent";
        return _holds
            ? $"{cause}. Holding the last frame until the sender returns."
            : $"{cause}, so the strip is blank until the sender returns. --hold would keep the last frame.";
    }
}
