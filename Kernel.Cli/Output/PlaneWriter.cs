using Apa10x.Cli.Input;

namespace Apa10x.Cli.Output;

/// <summary>Writes frames as bit planes.</summary>
internal static class PlaneWriter
{
    /// <param name="stream">Takes the planes.</param>
    /// <param name="asHex">Whether to write text, with the eight words of a wire byte on each line.</param>
    /// <param name="encoder">Makes the planes.</param>
    /// <param name="source">The frames.</param>
    /// <param name="progress">Counts them.</param>
    public static void Write(Stream stream, bool asHex, LaneEncoder encoder, FrameSource source, Progress progress)
    {
        byte[] planes = new byte[encoder.EncodedLength];
        using StreamWriter text = Host.WriteText(stream);
        foreach (Frame frame in source.Frames)
        {
            encoder.Encode(frame.Pixels, source.Format, planes);
            if (asHex)
            {
                text.Write(progress.Frames > 0 ? "\n" : "");
                HexWriter.WriteLines(text, planes, bytesPerLine: 8 * encoder.WordSize);
            }
            else
            {
                stream.Write(planes);
            }

            text.Flush();
            progress.CountFrame();
        }
    }
}
