namespace Apa10x.Cli.Playback;

/// <summary>Counts every deadline from one origin, so that late wake-ups do not add up.</summary>
internal sealed class Pacer(TimeProvider time)
{
    /// <summary>After a longer stall the schedule starts anew, since catching up would flash through the missed frames.</summary>
    private const double MaxLagSeconds = 1;

    private long? _origin;
    private double _dueSeconds;

    /// <summary>Waits for the next frame's turn, and books its time.</summary>
    public void WaitForTurn(double frameSeconds, CancellationToken cancellation)
    {
        _origin ??= time.GetTimestamp();
        double early = _dueSeconds - time.GetElapsedTime(_origin.Value).TotalSeconds;
        if (early > 0)
        {
            Task.Delay(TimeSpan.FromSeconds(early), time, cancellation).GetAwaiter().GetResult();
        }

        _dueSeconds += frameSeconds + (-early > MaxLagSeconds ? -early : 0);
    }
}
