using System.Diagnostics;
using Apa10x.Cli.Displays;

namespace Apa10x.Cli.Playback;

/// <summary>A display at which two threads take turns: one brings frames, and one refreshes and blanks.</summary>
internal sealed class SharedDisplay(
    IDisplay display, PixelFormat format, Refresh? refresh, Host host, Action afterFrame)
{
    private readonly Lock _gate = new();
    private byte[]? _lastFrame;
    private bool _hasShown;
    private bool _isClosed;
    private long? _firstFailure;

    /// <summary>The LEDs keep real time, whatever clock paces the source.</summary>
    private long _lastSent = Stopwatch.GetTimestamp();
    private TimeSpan _refreshAfter = refresh?.Delay ?? default;

    /// <summary>Gets a copy of the last frame. It is kept only where it may have to be refreshed.</summary>
    public byte[]? LastFrame => _lastFrame;

    /// <summary>Sends a frame, or gives false if the port has failed and is worth trying again.</summary>
    public bool TryShow(byte[] pixels)
    {
        lock (_gate)
        {
            if (_isClosed)
            {
                throw new OperationCanceledException();
            }

            if (!TrySend(pixels))
            {
                return false;
            }

            if (refresh is not null)
            {
                pixels.CopyTo(_lastFrame ??= new byte[pixels.Length], 0);
                _refreshAfter = refresh.Delay;
            }

            afterFrame();
            return true;
        }
    }

    /// <summary>Repeats the last frame if that is due, and gives the time until it may be again.</summary>
    public TimeSpan KeepRefreshed()
    {
        if (refresh is null)
        {
            return Timeout.InfiniteTimeSpan;
        }

        lock (_gate)
        {
            TimeSpan remaining = _refreshAfter - Stopwatch.GetElapsedTime(_lastSent);
            if (remaining > TimeSpan.Zero)
            {
                return TimeSpan.FromMilliseconds(Math.Ceiling(remaining.TotalMilliseconds));
            }

            if (_lastFrame is not null || refresh.StartsDark)
            {
                TrySend(_lastFrame);
            }

            return _refreshAfter = refresh.Interval;
        }
    }

    /// <summary>Blanks the LEDs, and lets no frame through after that.</summary>
    public void Close()
    {
        lock (_gate)
        {
            _isClosed = true;
            display.Blank();
            afterFrame();
        }
    }

    /// <summary>Blanks what this run has lit, as far as the port still allows.</summary>
    public void CloseAfterError()
    {
        lock (_gate)
        {
            _isClosed = true;
            try
            {
                if (_hasShown)
                {
                    display.Blank();
                }
            }
            catch (Exception error) when (Messages.IsExpected(error))
            {
                // The first error is the one to report.
            }
        }
    }

    private bool TrySend(byte[]? pixels)
    {
        try
        {
            if (pixels is null)
            {
                display.Blank();
            }
            else
            {
                display.Show(pixels, format);
            }
        }
        catch (IOException error) when (_hasShown && HasPatienceLeft())
        {
            if (_firstFailure is null)
            {
                host.Warn([$"{error.Message} Trying again for {display.Patience.TotalSeconds} s."]);
                _firstFailure = host.Time.GetTimestamp();
            }

            return false;
        }

        (_hasShown, _firstFailure, _lastSent) = (true, null, Stopwatch.GetTimestamp());
        return true;
    }

    private bool HasPatienceLeft() =>
        (_firstFailure is long since ? host.Time.GetElapsedTime(since) : TimeSpan.Zero) < display.Patience;
}
