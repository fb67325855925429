namespace Apa10x.Cli.Displays;

/// <summary>Where <c>show</c> sends its frames: real LEDs, or simulated ones in the terminal.</summary>
internal interface IDisplay : IDisposable
{
    /// <summary>Gets the most frames a second that the wire can carry.</summary>
    double MaxFrameRate { get; }

    /// <summary>Gets for how long a failed frame is worth trying again, as it is after a replug.</summary>
    TimeSpan Patience => TimeSpan.Zero;

    /// <summary>Says what is about to be driven.</summary>
    void Start();

    void Show(ReadOnlySpan<byte> pixels, PixelFormat format);

    void Blank();

    /// <summary>Waits for the last frame, and sums up.</summary>
    void Finish();
}
