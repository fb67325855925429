namespace Apa10x.Sending;

/// <summary>When LEDs must get their picture again, because no new one has come.</summary>
internal static class Refresh
{
    /// <summary>A third of the chip's limit leaves room for a late wake-up, and for a hasty batch.</summary>
    private const int RefreshesPerKeepAlive = 3;

    /// <summary>Gets the pause beyond which a source is too slow to blend dithered frames by itself.</summary>
    public static TimeSpan DitherDelay { get; } = TimeSpan.FromMilliseconds(100);

    public static TimeSpan DitherInterval { get; } = TimeSpan.FromMilliseconds(10);

    /// <summary>Gets how long new settings wait for the program's next frame, before the last is sent again.</summary>
    public static TimeSpan ApplyDelay { get; } = TimeSpan.FromMilliseconds(100);

    /// <summary>Gives the pause after which some outputs need their frame again, or null if they keep it.</summary>
    public static TimeSpan? GetKeepAliveInterval(IEnumerable<OutputPlan> outputs) =>
        outputs.SelectMany(output => output.Segments).Min(segment => segment.KeepAlive) / RefreshesPerKeepAlive;
}
