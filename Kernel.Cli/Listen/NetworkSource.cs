using System.Diagnostics;
using Apa10x.Cli.Input;
using Apa10x.Network;
using Apa10x.Network.Frames;

namespace Apa10x.Cli.Listen;

/// <summary>The frames of a show program, and black when it falls silent.</summary>
internal sealed class NetworkSource : IDisposable
{
    /// <summary>How often the sender is checked on while no frame comes.</summary>
    private static readonly TimeSpan s_watchInterval = TimeSpan.FromMilliseconds(50);

    private static readonly SettingNames s_flags =
        new("--offset", "--universe", "--universe-size", "--allow", "--announce");

    private readonly ListenSettings _settings;
    private readonly FrameSize _size;
    private readonly PixelFormat _format;
    private readonly int _frameLength;
    private readonly bool _isSimulated;
    private readonly Host _host;
    private readonly FrameReceiver _receiver;
    private readonly StatusArea _area;
    private readonly Advice _advice;
    private readonly Reporter _reporter;

    /// <summary>Starts to listen. There is no format if the strip's segments take different ones.</summary>
    public NetworkSource(
        ListenSettings settings, FrameSize size, PixelFormat? format, int frameLength, bool isSimulated, Host host)
    {
        (_settings, _size, _frameLength, _isSimulated, _host) = (settings, size, frameLength, isSimulated, host);
        _format = format ?? PixelFormat.Rgb;
        _receiver = new(settings.Address.Protocol, settings.Address.EndPoint, frameLength, settings.Receiver);
        _area = new(host, isSimulated);
        _advice = new(settings.Address.Protocol, _receiver.Addresses, settings.Receiver, s_flags);
        _reporter = new(_receiver, _advice, format, _area);
    }

    public FrameSource Take(long? count) => new(_size, _format, SourceKind.Network, Receive(count ?? long.MaxValue));

    /// <summary>Gives the host with a smaller window, so that a picture leaves room for the messages.</summary>
    public static Host LeaveRoom(Host host) => host with
    {
        GetTerminalSize = () => (host.GetTerminalSize().Columns, host.GetTerminalSize().Rows - StatusArea.MessageRows),
    };

    public void Start()
    {
        _host.Warn(_receiver.SetUpWarnings);
        _host.Error.WriteLine(
            $"Listening for {_settings.Address.ProtocolName} on {_receiver.LocalEndPoint}, {_advice.Ours}.");
    }

    public void AfterFrame()
    {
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

    private IEnumerable<Frame> Receive(long count)
    {
        byte[] pixels = new byte[_frameLength];
        long start = Stopwatch.GetTimestamp();
        long shown = 0;
        bool isInSilence = false;
        bool HasWaitedForFirstFrame() => shown > 0 || Stopwatch.GetElapsedTime(start) >= Timeouts.Silence;

        while (shown < count)
        {
            _reporter.Update();
            if (_receiver.TryReceive(pixels, s_watchInterval))
            {
                if (shown++ == 0 || isInSilence)
                {
                    _area.Say($"Receiving from {_receiver.Inspect().Sender}.");
                }

                isInSilence = false;
                yield return new(pixels);
            }
            else if (!isInSilence && _receiver.IsSilent && HasWaitedForFirstFrame())
            {
                // A sender that sent them all must end the run, even if some were replaced before their turn.
                if (_receiver.Statistics.Frames >= count)
                {
                    yield break;
                }

                isInSilence = true;
                _area.Say(DescribeAbsence(hasShown: shown > 0));
                _reporter.Warn();

                // Real LEDs may still be lit from an earlier run.
                if (!_settings.Receiver.Hold && (shown > 0 || !_isSimulated))
                {
                    Array.Clear(pixels);
                    yield return new(pixels);
                }
            }
        }
    }

    private string DescribeAbsence(bool hasShown)
    {
        bool hasPackets = hasShown ? _reporter.HasFruitlessPackets : _receiver.Statistics.Packets > 0;
        string cause = hasPackets ? "Packets have come, but made no frame"
            : hasShown ? "The sender is silent"
            : $"No frame has come in {Timeouts.Silence.TotalSeconds} s of silence";
        return !hasShown ? $"{cause}. Still listening."
            : _settings.Receiver.Hold ? $"{cause}. Holding the last frame until the sender returns."
            : $"{cause}, so the strip is blank until the sender returns. --hold would keep the last frame.";
    }
}
