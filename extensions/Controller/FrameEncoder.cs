using Apa10x.Frames;
using Apa10x.Links;

namespace Apa10x;

/// <summary>Gives the bytes that a controller would send, for a file or for a driver of your own.</summary>
public sealed class FrameEncoder
{
    private readonly InstallationInfo _info;
    private readonly InstallationEncoder _encoder;
    private readonly HeldFrame _picture;
    private readonly Func<ReadOnlySpan<byte>, ReadOnlySpan<byte>> _finish;
    private readonly byte[] _lanes;
    private readonly Range[] _places;

    internal FrameEncoder(InstallationInfo info, InstallationPlan plan, bool asPlanes)
    {
        int laneLength;
        if (asPlanes)
        {
            SharedLine line = SharedLine.Join(plan.Segments);
            int[] lengths = Planes.Measure(plan.Outputs, line.Chip);

            // Bit planes refuse a user's windows, but not those that only follow from a mix of chips.
            bool hasOwnWindows = plan.Segments.Any(segment => segment.Options.Timing is not null);
            LedOptions options = hasOwnWindows ? line.Options : line.Options with { Timing = null };
            LaneEncoder shape = line.Check(() => new LaneEncoder(line.Chip.Chip, lengths, options));
            var planes = new Planes(shape);
            (_finish, laneLength, WordSize) = (planes.Transpose, planes.LaneLength, shape.WordSize);
        }
        else
        {
            Port = info.PlanPorts() is [{ Encoder: not null } only]
                ? only
                : throw new LedSettingsException("", "These outputs are not one SPI port. Encode bit planes.");
            (_finish, laneLength) = (new LineCoder(Port).Encode, Port.LaneLength);
        }

        (_info, _encoder, _picture) = (info, new(plan), new(plan));
        _lanes = new byte[plan.Outputs.Count * laneLength];
        _places = InstallationEncoder.PlaceLanes(plan.Outputs.Count, laneLength);
    }

    /// <summary>Gets the SPI port that the bytes are for, or <see langword="null"/> for bit planes.</summary>
    public PortPlan? Port { get; }

    /// <summary>Gets the bytes of each bit plane, as <see cref="LaneEncoder.WordSize"/> does, or 0 for SPI.</summary>
    public int WordSize { get; }

    /// <summary>Gets the current of the last frame by the power model.</summary>
    public double EstimatedMilliamps => Enumerable.Range(0, _places.Length).Sum(_encoder.GetMilliamps);

    /// <summary>Encodes a frame.</summary>
    /// <param name="pixels">The whole picture, with no padding between rows.</param>
    /// <param name="format">The pixels' format.</param>
    /// <returns>The bytes, which last until the next call.</returns>
    /// <exception cref="ArgumentException">The pixels do not suit the picture's size or the LEDs.</exception>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> pixels, PixelFormat format)
    {
        _info.CheckFormat(format);
        int count = format.CountPixels(pixels.Length);
        Require.That(count == _info.PixelCount, $"Pass {_info.PixelCount} pixels, not {count}.", nameof(pixels));
        pixels.CopyTo(_picture.Begin(format));
        _encoder.Encode(_picture, _lanes, _places);
        return _finish(_lanes);
    }
}
