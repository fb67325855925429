using Apa10x.Cli.Displays;
using Apa10x.Cli.Input;

namespace Apa10x.Cli.Playback;

/// <summary>
/// Looks after LEDs that need frames even when the picture stands still: dithered ones, which would freeze as noise,
/// and chips that would start a demo.
/// </summary>
/// <param name="chip">The LEDs' chip.</param>
/// <param name="isSimulated">Whether the LEDs are drawn in the terminal, where nothing needs refreshing.</param>
/// <param name="frameCount">The frames that were asked for, unless the source decides.</param>
/// <param name="host">Where the explanations go.</param>
internal sealed class Upkeep(ChipInfo chip, bool isSimulated, long? frameCount, Host host)
{
    /// <summary>Gets whether the run outlasts its source. A number of frames still ends it.</summary>
    public bool HoldsLastFrame => NeedsKeepAlive && frameCount is null;

    private bool NeedsKeepAlive => !isSimulated && chip.KeepAlive is not null;

    public Refresh? GetRefresh(LedOptions options) => isSimulated ? null : Refresh.For(chip, options.Dither);

    /// <summary>Opens a source, and sends black for as long as a pipe keeps us waiting for its first bytes.</summary>
    public FrameSource AwaitSource(Func<FrameSource> openSource, Func<IDisplay?> openDisplay)
    {
        if (!NeedsKeepAlive)
        {
            return openSource();
        }

        FrameSource? source = null;
        Task opening = Background.Start(() => source = openSource());
        WaitHandle opened = ((IAsyncResult)opening).AsyncWaitHandle;
        TimeSpan interval = Refresh.For(chip, dithers: false)!.Interval;
        using IDisplay? display = opened.WaitOne(interval) ? null : openDisplay();
        while (display is not null && !opening.IsCompleted)
        {
            display.Blank();
            opened.WaitOne(interval);
        }

        opening.GetAwaiter().GetResult();
        return source!;
    }

    /// <summary>Takes dithering away from a picture that is sent only once.</summary>
    public LedOptions Adjust(LedOptions options, SourceKind kind)
    {
        bool isSentOnce = frameCount == 1 || (kind == SourceKind.Still && frameCount is null && !HoldsLastFrame);
        if (!options.Dither || !isSentOnce)
        {
            return options;
        }

        host.Warn(["--dither needs a stream of frames, and a single one would stay lit as noise, so it is rounded "
            + "plainly. Use --loop to keep dithering."]);
        return options with { Dither = false };
    }

    public void Announce()
    {
        if (NeedsKeepAlive)
        {
            string end = frameCount is null or long.MaxValue ? "Ctrl+C" : $"frame {frameCount}";
            host.Error.WriteLine(
                $"The strip is kept refreshed until {end}, so that {chip.Name} does not start its demo.");
        }
    }

    /// <summary>Replaces the dithered frame that a run has left lit with a plainly rounded one.</summary>
    public void Settle(byte[] lit, PixelFormat format, Func<IDisplay> openUndithered)
    {
        using IDisplay display = openUndithered();
        display.Show(lit, format);
        display.Finish();
        host.Error.WriteLine("Dithering ends with the run, so the last frame was sent again, rounded plainly.");
    }
}
