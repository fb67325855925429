using Apa10x.Frames;

namespace Apa10x;

/// <summary>The plan of an installation: its picture, its outputs and their ports. It needs no hardware.</summary>
public sealed class InstallationInfo
{
    private readonly InstallationPlan _plan;
    private readonly Machine? _machine;
    private readonly PixelFormat[] _ownFormats;

    /// <param name="plan">The settings.</param>
    /// <param name="machine">The machine with the devices, or null to go by the settings alone.</param>
    internal InstallationInfo(InstallationPlan plan, Machine? machine = null)
    {
        (_plan, _machine) = (plan, machine);
        _ownFormats = [.. plan.Segments.Select(segment => segment.PixelFormat).Distinct()];
        Chips = [.. plan.Segments.Select(segment => segment.Chip).Distinct()];
        KeepAlive = plan.Segments.Min(segment => segment.KeepAlive);
        ChannelRuns = ChannelRun.List(plan);
        ChannelCount = GetChannel(plan.PixelCount);
    }

    /// <summary>Gets the pixels of the picture, which lie row by row from the top left.</summary>
    public int PixelCount => _plan.PixelCount;

    /// <summary>Gets the pixels in a row, or <see langword="null"/> if no matrix or map gives rows.</summary>
    public int? Width => _plan.Size.IsMatrix ? _plan.Size.Width : null;

    /// <summary>Gets the LEDs of all outputs, dark ones included.</summary>
    public int LedCount => _plan.LedCount;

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

    /// <summary>Gets the limit that stands on the whole.</summary>
    public double? MaxMilliamps => _plan.MaxMilliamps;

    /// <summary>Gets whether any part has a limit.</summary>
    public bool IsLimited => _plan.Segments.Any(segment => segment.IsLimited);

    /// <summary>Gets the outputs, in the order of the settings.</summary>
    public IReadOnlyList<OutputPlan> Outputs => _plan.Outputs;

    /// <summary>Gets the ports that the outputs name.</summary>
    /// <exception cref="LedSettingsException">A device is unknown, or cannot be used beside another.</exception>
    public IReadOnlyList<Device> Devices => field ??= Device.List(Outputs, _machine);

    /// <summary>Gets the doubts about the wiring, the chips and the colours. Each port's plan has its own.</summary>
    public IReadOnlyList<LedWarning> Warnings => _plan.Warnings;

    internal ChannelRun[] ChannelRuns { get; }

    /// <summary>Checks settings as far as that needs no port, and describes them.</summary>
    /// <param name="settings">The installation.</param>
    /// <returns>The description.</returns>
    /// <exception cref="LedSettingsException">A setting is missing or invalid.</exception>
    public static InstallationInfo Of(LedSettings settings) => Of(settings, Machine.Current);

    /// <summary>Plans each of the <see cref="Devices"/>. Nothing is opened.</summary>
    /// <returns>The waveform, the frame and the warnings of each port.</returns>
    /// <exception cref="LedSettingsException">A setting does not suit its port.</exception>
    public IReadOnlyList<PortPlan> PlanPorts() => [.. Devices.Select(device => device.Plan())];

    /// <summary>Sums ports up for a log.</summary>
    /// <param name="ports">Some or all of this installation's ports.</param>
    /// <returns>Two lines: the waveforms, and the frame.</returns>
    public IReadOnlyList<string> Summarize(IReadOnlyList<PortPlan> ports) => PortPlan.Summarize(PixelCount, ports);

    /// <summary>Creates an encoder that gives the bytes of each frame, and sends nothing.</summary>
    /// <param name="asPlanes">Whether the outputs are the lanes of bit planes. If not, there must be only one.</param>
    /// <returns>The encoder.</returns>
    /// <exception cref="LedSettingsException">A setting does not suit that kind of port.</exception>
    public FrameEncoder CreateEncoder(bool asPlanes) => new(this, _plan, asPlanes);

    /// <summary>Tells where a pixel lies in the bytes that <see cref="LedController.ShowChannels"/> takes.</summary>
    /// <param name="pixel">A pixel, from 0 up to and including <see cref="PixelCount"/>.</param>
    /// <returns>The number of bytes before it.</returns>
    public int GetChannel(int pixel)
    {
        int channel = 0;
        foreach ((PixelFormat format, int count) in ChannelRuns)
        {
            channel += Math.Clamp(pixel, 0, count) * format.BytesPerPixel();
            pixel -= count;
        }

        return channel;
    }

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

    /// <summary>Refuses a format that the LEDs cannot show.</summary>
    /// <param name="format">The pixels' format.</param>
    /// <exception cref="ArgumentException">No segment has the white LEDs that it needs.</exception>
    public void CheckFormat(PixelFormat format)
    {
        if (!CanShow(format))
        {
            string missing = Require.Defined(format, nameof(format)) switch
            {
                PixelFormat.Rgbw => "fourth channel",
                PixelFormat.Rgbwc => "warm and cold white",
                _ => "single white channel",
            };
            throw Require.Refusal(
                $"These LEDs ({string.Join(", ", Chips)}) have no {missing}, so they cannot show {format} pixels. "
                + $"Pass {PixelFormat} pixels.",
                nameof(format));
        }
    }

    internal static InstallationInfo Of(LedSettings settings, Machine machine) =>
        new(InstallationPlan.Create(settings), machine);
}
