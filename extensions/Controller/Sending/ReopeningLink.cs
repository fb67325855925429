using Apa10x.Links;

namespace Apa10x.Sending;

/// <summary>Uses a link from one thread, returns its errors, and opens it afresh if it keeps failing.</summary>
/// <remarks>A caller's port may throw anything, and that must not end the process from a thread of ours.</remarks>
internal sealed class ReopeningLink(Link link)
{
    private Link _link = link;
    private bool _hasFailed;

    public Exception? Send(byte[] frame)
    {
        Exception? error = Try(static (link, frame) => link.Send(frame), frame);
        if (error is IOException && _hasFailed && TryReopen())
        {
            error = Try(static (link, frame) => link.Send(frame), frame);
        }

        _hasFailed = error is not null;
        return error;
    }

    /// <summary>Waits for the last bit to leave a port that works, and closes the port.</summary>
    public Exception? Close()
    {
        Exception? drainError = _hasFailed ? null : Try(_link.Drain);
        Exception? closeError = Try(_link.Dispose);
        return drainError ?? closeError;
    }

    private bool TryReopen()
    {
        Link broken = _link;
        if (broken.Reopen is not { } reopen || Try(() => _link = reopen()) is not null)
        {
            return false;
        }

        Try(broken.Dispose);
        return true;
    }

    private Exception? Try(Action action) => Try(static (_, action) => action(), action);

    private Exception? Try<T>(Action<Link, T> action, T argument)
    {
        try
        {
            action(_link, argument);
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }
}
