using Apa10x.Cli.Input;
using Apa10x.Cli.Options;

namespace Apa10x.Cli.Playback;

/// <summary>
/// Sees to the start and the end of a run on LEDs that need frames even when the picture stands still: dithered ones,
/// which would freeze as noise, and chips that would start a demo. In between, the controller refreshes them.
/// </summary>
/// <param name="setup">The LEDs.</param>
/// <param name="isSimulated">Whether the LEDs are drawn in the terminal, where nothing needs refreshing.</param>
/// <param name="frameCount">The frames that were asked for, unless the source decides.</param>
/// <param name="host">Opens the LEDs, and takes the explanations.</param>
internal sealed class Upkeep(Setup setup, bool isSimulated, long? frameCount, Host host)
{
    /// <summary>Gets whether the run outlasts its source. A number of frames still ends it.</summary>
    public bool HoldsLastFrame => KeepAlive is not null && frameCount is null;

    private TimeSpan? KeepAlive => isSimulated ? null : setup.Info.KeepAlive;

    private bool Dithers => setup.Settings.ListParts().Any(part => part.Dither is true);

    /// <summary>Opens a source, and sends black for as long as a pipe keeps us waiting for its first bytes.</summary>
    public FrameSource AwaitSource(Func<FrameSource> openSource)
    {
        if (KeepAlive is not { } keepAlive || setup.Size is null)
        {
            return openSource();
        }

        FrameSource? source = null;
        Task opening = Background.Start(() => source = openSource());
        bool isPrompt = ((IAsyncResult)opening).AsyncWaitHandle.WaitOne(keepAlive / 3);
        using LedController? dark = isPrompt ? null : host.OpenLeds(setup.Settings);
        dark?.Show();
        opening.GetAwaiter().GetResult();
        return source!;
    }

    /// <summary>Takes dithering away from a picture that is sent only once.</summary>
    public void Adjust(SourceKind kind)
    {
        if (Dithers && (frameCount == 1 || (kind == SourceKind.Still && frameCount is null && !HoldsLastFrame)))
        {
            host.Warn(["--dither needs a stream of frames, and a single one would stay lit as noise, so it is rounded "
                + "plainly. Use --loop to keep dithering."]);
            StopDithering();
        }
    }

    public void Announce()
    {
        if (setup.Info.KeepAlive is { } keepAlive)
        {
            ChipInfo chip = setup.Info.Chips.MinBy(each => each.KeepAlive ?? TimeSpan.MaxValue)!;
            string end = frameCount is null or long.MaxValue ? "Ctrl+C" : $"frame {frameCount}";
            string strip = isSimulated ? "a real strip" : "the strip";
            host.Error.WriteLine(
                $"{chip} {chip.DescribeSilence(keepAlive)}, so {strip} is kept refreshed until {end}.");
        }
    }

    /// <summary>Replaces the dithered frame that a run has left lit with a plainly rounded one.</summary>
    public void Settle(LedController leds)
    {
        if (Dithers && !isSimulated)
        {
            StopDithering();
            leds.Apply(setup.Settings);
            host.Error.WriteLine("Dithering ends with the run, so the last frame is sent again, rounded plainly.");
        }
    }

    private void StopDithering()
    {
        foreach (SegmentSettings part in setup.Settings.ListParts())
        {
            part.Dither = null;
        }
    }
}
