using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Playback;

/// <summary>Sends frames to a strip at their pace, and blanks it if a signal or an error stops the run.</summary>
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

    /// <summary>Gets the rate of all frames. By default a frame's duration counts, or else the default rate.</summary>
    public double? FramesPerSecond { get; init; }

    /// <summary>Gets whether each frame goes out as it comes. A rate is then only an upper limit.</summary>
    public bool IsLive { get; init; }

    public Refresh? Refresh { get; init; }

    /// <summary>Gets whether refreshing goes on after the last frame, until a signal comes.</summary>
    public bool HoldsLastFrame { get; init; }

    /// <summary>Plays, and gives the frame that stays lit if it is one that was being refreshed.</summary>
    public byte[]? Play(IEnumerable<Frame> frames)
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
        var leds = new SharedDisplay(display, format, Refresh, host, afterFrame);
        Task playing = Background.Start(() => PlayAll(frames, leds, stop.Token));
        try
        {
            RefreshUntil(leds, ((IAsyncResult)playing).AsyncWaitHandle, stop.Token.WaitHandle);
            if (!stop.Token.WaitHandle.WaitOne(s_signalGrace))
            {
                playing.GetAwaiter().GetResult();
                if (!HoldsLastFrame)
                {
                    return leds.LastFrame;
                }

                RefreshUntil(leds, stop.Token.WaitHandle);
            }
        }
        catch
        {
            stop.Cancel();
            leds.CloseAfterError();
            throw;
        }

        leds.Close();
        return null;
    }

    private static void RefreshUntil(SharedDisplay leds, params WaitHandle[] ends)
    {
        TimeSpan wait = TimeSpan.Zero;
        while (WaitHandle.WaitAny(ends, wait) == WaitHandle.WaitTimeout)
        {
            wait = leds.KeepRefreshed();
        }
    }

    private void PlayAll(IEnumerable<Frame> frames, SharedDisplay leds, CancellationToken cancellation)
    {
        var pacer = new Pacer(host.Time) { CatchesUp = !IsLive };
        using IEnumerator<Frame> source = frames.GetEnumerator();
        while (true)
        {
            // A live source is asked after the wait, so that its frame is the newest.
            if (IsLive)
            {
                pacer.WaitForTurn(frameSeconds: 0, cancellation);
            }

            if (!source.MoveNext())
            {
                return;
            }

            double seconds = IsLive
                ? (1 / FramesPerSecond) ?? 0
                : source.Current.GetSeconds(FramesPerSecond, DefaultRate);
            pacer.WaitForTurn(seconds, cancellation);
            cancellation.ThrowIfCancellationRequested();
            while (!leds.TryShow(source.Current.Pixels))
            {
                Task.Delay(s_retryInterval, host.Time, cancellation).GetAwaiter().GetResult();
            }
        }
    }
}
