using Apa10x.Cli.Input;

namespace Apa10x.Cli.Playback;

/// <summary>Reads a pipe as fast as it is written, and passes on only the newest frame whenever it is asked.</summary>
internal sealed class NewestFrames
{
    private readonly object _gate = new();
    private byte[]? _newest;
    private bool _isFresh;
    private bool _isOver;

    public static IEnumerable<Frame> Of(IEnumerable<Frame> frames)
    {
        var mailbox = new NewestFrames();
        Task reading = Background.Start(() => mailbox.ReadAll(frames));
        try
        {
            for (byte[]? taken = null; (taken = mailbox.Exchange(taken)) is not null;)
            {
                yield return new(taken);
            }

            reading.GetAwaiter().GetResult();
        }
        finally
        {
            mailbox.End();
        }
    }

    private void ReadAll(IEnumerable<Frame> frames)
    {
        try
        {
            foreach (Frame frame in frames)
            {
                lock (_gate)
                {
                    if (_isOver)
                    {
                        return;
                    }

                    frame.Pixels.CopyTo(_newest ??= new byte[frame.Pixels.Length], 0);
                    _isFresh = true;
                    Monitor.Pulse(_gate);
                }
            }
        }
        finally
        {
            End();
        }
    }

    /// <summary>Waits for a frame, and leaves a used buffer in its place. At the end it gives null.</summary>
    private byte[]? Exchange(byte[]? used)
    {
        lock (_gate)
        {
            while (!_isFresh && !_isOver)
            {
                Monitor.Wait(_gate);
            }

            byte[]? taken = _isFresh ? _newest : null;
            (_newest, _isFresh) = (used, false);
            return taken;
        }
    }

    private void End()
    {
        lock (_gate)
        {
            _isOver = true;
            Monitor.Pulse(_gate);
        }
    }
}
