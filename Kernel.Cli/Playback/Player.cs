using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Playback;

/// <summary>Sends frames to a strip at their pace, and blanks it if a signal or an error stops the run.</summary>
/// <param name="display">The LEDs.</param>
/// <param name="host">The clock.</param>
internal sealed class Player(SharedDisplay display, Host host)
{
    public const double DefaultRate = 30;

    /// <summary>How often the ports are checked on while no frame is sent.</summary>
    private static readonly TimeSpan s_watchInterval = TimeSpan.FromMilliseconds(100);

    /// <summary>Ctrl+C reaches a whole pipeline, so the input can end just before our own signal is handled.</summary>
    private static readonly TimeSpan s_signalGrace = TimeSpan.FromMilliseconds(50);

    /// <summary>Gets the rate of all frames. By default a frame's duration counts, or else the default rate.</summary>
    public double? FramesPerSecond { get; init; }

    /// <summary>Gets whether each frame goes out as it comes. A rate is then only an upper limit.</summary>
    public bool IsLive { get; init; }

    /// <summary>Gets whether refreshing goes on after the last frame, until a signal comes.</summary>
    public bool HoldsLastFrame { get; init; }

    /// <summary>Gets what is done ten times a second, whether frames come or not.</summary>
    public Action? Watch { get; init; }

    /// <summary>Plays, and tells whether the frames ran out, so that the last stays lit.</summary>
    public bool Play(IEnumerable<Frame> frames, StopSignal stop)
    {
        // A read from a pipe cannot be cancelled, so the frames are played on a thread that can be left behind.
        Task playing = Background.Start(() => PlayAll(frames, stop.Token));
        try
        {
            WatchUntil(((IAsyncResult)playing).AsyncWaitHandle, stop.Token.WaitHandle);
            if (!stop.Token.WaitHandle.WaitOne(s_signalGrace))
            {
                playing.GetAwaiter().GetResult();
                if (!HoldsLastFrame)
                {
                    return true;
                }

                WatchUntil(stop.Token.WaitHandle);
            }
        }
        catch
        {
            stop.Raise();
            display.Close(onlyIfLit: true);
            throw;
        }

        display.Close();
        return false;
    }

    /// <summary>A refresh can fail too, while the source gives nothing.</summary>
    private void WatchUntil(params WaitHandle[] ends)
    {
        while (WaitHandle.WaitAny(ends, s_watchInterval) == WaitHandle.WaitTimeout)
        {
            display.IsWorking();
            Watch?.Invoke();
        }
    }

    private void PlayAll(IEnumerable<Frame> frames, CancellationToken cancellation)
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
            display.Show(source.Current.Pixels);
            while (!display.IsWorking())
            {
                Task.Delay(s_watchInterval, host.Time, cancellation).GetAwaiter().GetResult();
            }
        }
    }
}
