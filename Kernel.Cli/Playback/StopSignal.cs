namespace Apa10x.Cli.Playback;

/// <summary>Turns the first Ctrl+C or SIGTERM into a request to blank the LEDs. A second ends the process.</summary>
internal sealed class StopSignal : IDisposable
{
    /// <summary>It is never disposed, since a thread that is left reading a pipe may still hold its token.</summary>
    private readonly CancellationTokenSource _source = new();

    private readonly IDisposable _registration;

    public StopSignal(Host host) => _registration = host.OnStopSignal(Raise);

    public CancellationToken Token => _source.Token;

    /// <summary>Stops the run, and tells whether this is the first time.</summary>
    public bool Raise()
    {
        bool isFirst = !_source.IsCancellationRequested;
        _source.Cancel();
        return isFirst;
    }

    /// <summary>Gives the result of work that cannot be cancelled, or null if a signal comes first.</summary>
    public T? Await<T>(Func<T> work)
        where T : class
    {
        T? result = null;
        Task working = Background.Start(() => result = work());
        if (WaitHandle.WaitAny([Token.WaitHandle, ((IAsyncResult)working).AsyncWaitHandle]) == 0)
        {
            return null;
        }

        working.GetAwaiter().GetResult();
        return result;
    }

    public void Dispose() => _registration.Dispose();
}
