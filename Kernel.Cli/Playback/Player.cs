using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Playback;

/// <summary>Sends frames to a strip at their pace, and blanks it if a signal stops the run.</summary>
/// <param name="display">The LEDs.</param>
/// <param name="format">The frames' format.</param>
/// <param name="host">The clock and the signals.</param>
/// <param name="afterFrame">Called after each frame has gone out.</param>
internal sealed class Player(IDisplay display, PixelFormat format, Host host, Action afterFrame)
{
    public const double DefaultRate = 30;

    private static readonly TimeSpan s_retryInterval = TimeSpan.FromMilliseconds(250);

    /// <summary>Ctrl+C reaches a whole pipeline, so the input can end just before our own signal is handled.</summary>
    private static readonly TimeSpan s_signalGrace = TimeSpan.FromMilliseconds(50);

    private readonly Lock _gate = new();
    private bool _hasShown;

    /// <summary>Gets the rate for every frame. By default, a frame's own duration counts, or else <see cref="DefaultRate"/>.</summary>
    public double? FramesPerSecond { get; init; }

    public void Play(IEnumerable<Frame> frames)
    {
        // Not disposed: the worker may still hold its token when a signal ends the wait.
        var stop = new CancellationTokenSource();
        using IDisposable signals = host.OnStopSignal(() =>
        {
            bool isFirst = !stop.IsCancellationRequested;
            stop.Cancel();
            return isFirst;
        });

        // A read from a pipe cannot be cancelled, so the frames are played on a thread that can be left behind.
        Task playing = Task.Factory.StartNew(() => PlayAll(frames, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        WaitHandle.WaitAny([((IAsyncResult)playing).AsyncWaitHandle, stop.Token.WaitHandle]);
        if (!stop.Token.WaitHandle.WaitOne(s_signalGrace))
        {
            playing.GetAwaiter().GetResult();
            return;
        }

        lock (_gate)
        {
            display.Blank();
            afterFrame();
        }
    }

    private void PlayAll(IEnumerable<Frame> frames, CancellationToken cancellation)
    {
        var pacer = new Pacer(host.Time);
        foreach (Frame frame in frames)
        {
            pacer.WaitForTurn(1 / FramesPerSecond ?? frame.Duration?.TotalSeconds ?? 1 / DefaultRate, cancellation);
            for (long? firstFailure = null; !TryShow(frame, ref firstFailure, cancellation);)
            {
                Task.Delay(s_retryInterval, host.Time, cancellation).GetAwaiter().GetResult();
            }
        }
    }

    private bool TryShow(Frame frame, ref long? firstFailure, CancellationToken cancellation)
    {
        lock (_gate)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                display.Show(frame.Pixels, format);
            }
            catch (IOException error) when (_hasShown && (firstFailure is long since ? host.Time.GetElapsedTime(since) : TimeSpan.Zero) < display.Patience)
            {
                host.Warn(firstFailure is null ? [$"{error.Message} Trying again for {display.Patience.TotalSeconds} s."] : []);
                firstFailure ??= host.Time.GetTimestamp();
                return false;
            }

            _hasShown = true;
            afterFrame();
            return true;
        }
    }
}
