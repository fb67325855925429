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
/// <param name="host">Takes the explanations.</param>
internal sealed class Upkeep(Setup setup, bool isSimulated, long? frameCount, Host host)
{
    /// <summary>Gets whether the run outlasts its source. A number of frames still ends it.</summary>
    public bool HoldsLastFrame => !isSimulated && setup.Info.KeepAlive is not null && frameCount is null;

    /// <summary>Takes dithering away from a picture that is sent only once.</summary>
    public void Adjust(SourceKind kind, LedController leds)
    {
        bool isSentOnce = frameCount == 1 || (kind == SourceKind.Still && frameCount is null && !HoldsLastFrame);
        if (isSentOnce && StopDithering(setup.Settings))
        {
            host.Warn("--dither needs a stream of frames, and a single one would stay lit as noise, so it is rounded "
                + "plainly. Use --loop to keep dithering.");
            leds.Apply(setup.Settings);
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
    public void Settle(LedController leds, LedSettings settings)
    {
        if (!isSimulated && StopDithering(settings))
        {
            leds.Apply(settings);
            host.Error.WriteLine("Dithering ends with the run, so the last frame is sent again, rounded plainly.");
        }
    }

    /// <summary>Tells whether any part was dithered.</summary>
    private static bool StopDithering(LedSettings settings)
    {
        SegmentSettings[] dithered = [.. settings.ListParts().Where(part => part.Dither is true)];
        Array.ForEach(dithered, part => part.Dither = null);
        return dithered.Length > 0;
    }
}
