using Apa10x.Cli.Input;
using Apa10x.Frames;
using Apa10x.Links;

namespace Apa10x.Cli.Output;

/// <summary>Writes the frames that no single encoder makes: bit planes, and those of a chain of segments.</summary>
internal sealed class InstallationWriter
{
    private const int SpiBytesPerLine = 32;

    private readonly FrameEncoder _encode;
    private readonly int _bytesPerLine;

    /// <summary>Plans bit planes. As hex, each line has the eight words of one of the LEDs' bytes.</summary>
    public InstallationWriter(InstallationPlan plan)
    {
        SharedLine line = SharedLine.Join(plan.Segments);
        var shape = new LaneEncoder(line.Chip.Chip, Planes.Measure(plan.Outputs, line.Chip), line.Options);
        var planes = new Planes(shape);
        _encode = EncodeAsOneChain(plan) ?? EncodeInParts(plan, planes.LaneLength, planes.Transpose);
        _bytesPerLine = 8 * shape.WordSize;
    }

    /// <summary>Plans the SPI bytes of the only output.</summary>
    public InstallationWriter(InstallationPlan plan, SpiLink link) =>
        (_encode, _bytesPerLine) = (EncodeInParts(plan, link.LaneLength, link.Encode), SpiBytesPerLine);

    private delegate ReadOnlySpan<byte> FrameEncoder(
        ReadOnlySpan<byte> pixels, PixelFormat format, out double milliamps);

    /// <summary>Writes all the frames, and gives the current of the last.</summary>
    public double Write(Stream stream, bool asHex, FrameSource source, Progress progress)
    {
        double milliamps = 0;
        using StreamWriter text = Host.WriteText(stream);
        foreach (Frame frame in source.Frames)
        {
            ReadOnlySpan<byte> bytes = _encode(frame.Pixels, source.Format, out milliamps);
            if (asHex)
            {
                text.Write(progress.Frames > 0 ? "\n" : "");
                HexWriter.WriteLines(text, bytes, _bytesPerLine);
            }
            else
            {
                stream.Write(bytes);
            }

            text.Flush();
            progress.CountFrame();
        }

        return milliamps;
    }

    /// <summary>
    /// Serves equal lanes under one limit. Added up lane by lane, their current would round differently, and a frame
    /// that exactly meets the budget could then differ from <see cref="LaneEncoder"/>'s.
    /// </summary>
    private static FrameEncoder? EncodeAsOneChain(InstallationPlan plan)
    {
        static object Describe(SegmentPlan lane) => (lane.Chip, lane.Options with { Layout = null }, lane.Currents);
        bool isOneChain = plan.MaxMilliamps is not null
            && plan.Outputs.All(output => output is { MaxMilliamps: null, Segments: [{ MaxMilliamps: null }] })
            && plan.Segments.DistinctBy(Describe).Count() == 1;
        if (!isOneChain)
        {
            return null;
        }

        SegmentPlan first = plan.Segments.First();
        LedOptions options = first.Options with { Layout = plan.Layout, PowerLimit = first.Currents };
        var encoder = new LaneEncoder(first.Chip.Chip, [.. plan.Outputs.Select(output => output.LedCount)], options);
        byte[] planes = new byte[encoder.EncodedLength];
        return (pixels, format, out milliamps) =>
        {
            encoder.Encode(pixels, format, planes);
            milliamps = encoder.EstimatedMilliamps.GetValueOrDefault();
            return planes;
        };
    }

    private static FrameEncoder EncodeInParts(
        InstallationPlan plan, int laneLength, Func<ReadOnlySpan<byte>, ReadOnlySpan<byte>> finish)
    {
        var encoder = new InstallationEncoder(plan);
        var picture = new HeldFrame(plan);
        byte[] lanes = new byte[plan.Outputs.Count * laneLength];
        Range[] places = InstallationEncoder.PlaceLanes(plan.Outputs.Count, laneLength);
        return (pixels, format, out milliamps) =>
        {
            pixels.CopyTo(picture.Begin(format));
            encoder.Encode(picture, lanes, places);
            milliamps = Enumerable.Range(0, plan.Outputs.Count).Sum(encoder.GetMilliamps);
            return finish(lanes);
        };
    }
}
