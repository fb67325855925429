using Apa10x.Cli.Input;
using Apa10x.Frames;
using Apa10x.Links;

namespace Apa10x.Cli.Output;

/// <summary>Writes the frames that no single encoder makes: bit planes, and those of a chain of segments.</summary>
internal sealed class InstallationWriter
{
    private const int SpiBytesPerLine = 32;

    private readonly InstallationPlan _plan;
    private readonly Func<ReadOnlySpan<byte>, ReadOnlySpan<byte>> _finish;
    private readonly int _laneLength;
    private readonly int _bytesPerLine;

    /// <summary>Plans bit planes. As hex, each line has the eight words of one of the LEDs' bytes.</summary>
    public InstallationWriter(InstallationPlan plan)
    {
        SharedLine line = SharedLine.Join(plan.Segments);
        var shape = new LaneEncoder(line.Chip.Chip, Planes.Measure(plan.Outputs, line.Chip), line.Options);
        var planes = new Planes(shape);
        (_plan, _finish, _laneLength, _bytesPerLine) = (plan, planes.Transpose, planes.LaneLength, 8 * shape.WordSize);
    }

    /// <summary>Plans the SPI bytes of the only output.</summary>
    public InstallationWriter(InstallationPlan plan, SpiLink link) =>
        (_plan, _finish, _laneLength, _bytesPerLine) = (plan, link.Encode, link.LaneLength, SpiBytesPerLine);

    /// <summary>Writes all the frames, and gives the current of the last.</summary>
    public double Write(Stream stream, bool asHex, FrameSource source, Progress progress)
    {
        var encoder = new InstallationEncoder(_plan);
        var picture = new HeldFrame(_plan);
        byte[] lanes = new byte[_plan.Outputs.Count * _laneLength];
        double milliamps = 0;
        using StreamWriter text = Host.WriteText(stream);
        foreach (Frame frame in source.Frames)
        {
            frame.Pixels.CopyTo(picture.Begin(source.Format));
            encoder.Encode(picture);
            milliamps = Enumerable.Range(0, _plan.Outputs.Count)
                .Sum(lane => encoder.Write(lane, lanes.AsSpan(lane * _laneLength, _laneLength)));
            if (asHex)
            {
                text.Write(progress.Frames > 0 ? "\n" : "");
                HexWriter.WriteLines(text, _finish(lanes), _bytesPerLine);
            }
            else
            {
                stream.Write(_finish(lanes));
            }

            text.Flush();
            progress.CountFrame();
        }

        return milliamps;
    }
}
