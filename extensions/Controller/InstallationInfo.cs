using Apa10x.Frames;

namespace Apa10x;

/// <summary>What a program must know of an installation to draw for it.</summary>
public sealed class InstallationInfo
{
    private readonly InstallationPlan _plan;
    private readonly PixelFormat[] _ownFormats;

    internal InstallationInfo(InstallationPlan plan)
    {
        _plan = plan;
        _ownFormats = [.. plan.Segments.Select(segment => segment.PixelFormat).Distinct()];
        Chips = [.. plan.Segments.Select(segment => segment.Chip).Distinct()];
        KeepAlive = plan.Segments.Min(segment => segment.KeepAlive);
        ChannelRuns = ChannelRun.List(plan);
        ChannelCount = ChannelRuns.Sum(run => run.PixelCount * run.Format.BytesPerPixel());
    }

    /// <summary>Gets the pixels of the picture, which lie row by row from the top left.</summary>
    public int PixelCount => _plan.PixelCount;

    /// <summary>Gets the pixels in a row, or <see langword="null"/> if no matrix or map gives rows.</summary>
    public int? Width => _plan.Width;

    /// <summary>Gets the pixel of each LED of all outputs in turn, or <see langword="null"/> if in step.</summary>
    public PixelLayout? Layout => _plan.Layout;

    /// <summary>Gets each chip that is used.</summary>
    public IReadOnlyList<ChipInfo> Chips { get; }

    /// <summary>Gets the 8-bit format of the segment that has the most channels.</summary>
    public PixelFormat PixelFormat => _ownFormats.MaxBy(format => format.BytesPerPixel());

    /// <summary>Gets the bytes that <see cref="LedController.ShowChannels"/> takes.</summary>
    public int ChannelCount { get; }

    /// <summary>
    /// Gets for how long the LEDs keep a picture once the controller is gone, or <see langword="null"/> for ever.
    /// </summary>
    public TimeSpan? KeepAlive { get; }

    internal ChannelRun[] ChannelRuns { get; }

    /// <summary>Checks settings as far as that needs no port, and describes them.</summary>
    /// <param name="settings">The installation.</param>
    /// <returns>The description.</returns>
    /// <exception cref="LedSettingsException">A setting is missing or invalid.</exception>
    public static InstallationInfo Of(LedSettings settings) => new(InstallationPlan.Create(settings));

    /// <summary>Tells whether any segment has the white LEDs that a format needs.</summary>
    /// <param name="format">The pixels' format.</param>
    /// <returns>Whether a controller takes it.</returns>
    public bool CanShow(PixelFormat format)
    {
        foreach (PixelFormat own in _ownFormats)
        {
            if (HeldFrame.Suits(format, own))
            {
                return (uint)format <= (uint)PixelFormat.Rgbwc;
            }
        }

        return false;
    }

    internal void CheckFormat(PixelFormat format)
    {
        if (!CanShow(format))
        {
            string missing = Require.Defined(format, nameof(format)) switch
            {
                PixelFormat.Rgbw => "fourth channel",
                PixelFormat.Rgbwc => "warm and cold white",
                _ => "single white channel",
            };
            throw new ArgumentException(
                $"These LEDs ({string.Join(", ", Chips)}) have no {missing}, so they cannot show {format} pixels. "
                + $"Pass {PixelFormat} pixels.",
                nameof(format));
        }
    }
}
