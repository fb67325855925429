namespace Apa10x.Network;

/// <summary>
/// The time that a receiver has spent listening. While its process is stopped, packets wait in the socket, so that
/// time must not count as the sender's silence.
/// </summary>
internal sealed class ListeningClock(TimeProvider time)
{
    /// <summary>The receiver advances the clock every 50 ms at least, so a longer step means that it stood.</summary>
    private static readonly TimeSpan s_longestStep = TimeSpan.FromMilliseconds(200);

    private long _timestamp = time.GetTimestamp();

    public TimeSpan Now { get; private set; }

    public TimeSpan Advance()
    {
        long timestamp = time.GetTimestamp();
        TimeSpan step = time.GetElapsedTime(_timestamp, timestamp);
        _timestamp = timestamp;
        return Now += step < s_longestStep ? step : s_longestStep;
    }
}
