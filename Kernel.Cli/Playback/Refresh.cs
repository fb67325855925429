namespace Apa10x.Cli.Playback;

/// <summary>When real LEDs must get their last frame again, because no new one has come.</summary>
/// <param name="Delay">The wait after a new frame.</param>
/// <param name="Interval">The wait after a repeated one.</param>
/// <param name="StartsDark">Whether black is sent until there is a frame to repeat.</param>
internal sealed record Refresh(TimeSpan Delay, TimeSpan Interval, bool StartsDark)
{
    /// <summary>A third of the chip's limit leaves room for a late wake-up, and for a hasty batch.</summary>
    private const int RefreshesPerKeepAlive = 3;

    /// <summary>A source that is slower than this is too slow to blend dithered frames by itself.</summary>
    private static readonly TimeSpan s_ditherDelay = TimeSpan.FromMilliseconds(100);
    private static readonly TimeSpan s_ditherInterval = TimeSpan.FromMilliseconds(10);

    public static Refresh? For(ChipInfo chip, bool dithers) => (chip.KeepAlive / RefreshesPerKeepAlive, dithers) switch
    {
        (null, false) => null,
        (null, true) => new(s_ditherDelay, s_ditherInterval, StartsDark: false),
        (TimeSpan wait, false) => new(wait, wait, StartsDark: true),
        (TimeSpan wait, true) => new(wait < s_ditherDelay ? wait : s_ditherDelay, s_ditherInterval, StartsDark: true),
    };
}
