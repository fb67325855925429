namespace Apa10x.Cli.Playback;

/// <summary>Counts every deadline from one origin, so that late wake-ups do not add up.</summary>
internal sealed class Pacer(TimeProvider time)
{
    /// <summary>After a longer stall the schedule starts anew, since catching up would flash through frames.</summary>
    private const double MaxLagSeconds = 1;

    private long? _origin;
    private double _dueSeconds;

    /// <summary>Gets whether a short stall is made up for. Where the rate is a limit, it must not be.</summary>
    public bool CatchesUp { get; init; } = true;

    /// <summary>Waits for the next frame's turn, and books its time.</summary>
    public void WaitForTurn(double frameSeconds, CancellationToken cancellation)
    {
        _origin ??= time.GetTimestamp();
        double lag = time.GetElapsedTime(_origin.Value).TotalSeconds - _dueSeconds;
        if (lag < 0)
        {
            Task.Delay(TimeSpan.FromSeconds(-lag), time, cancellation).GetAwaiter().GetResult();
        }
        else if (lag > MaxLagSeconds || !CatchesUp)
        {
            _dueSeconds += lag;
        }

        _dueSeconds += frameSeconds;
    }
}
