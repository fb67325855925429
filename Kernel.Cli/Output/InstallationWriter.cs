using Apa10x.Cli.Input;

namespace Apa10x.Cli.Output;

/// <summary>Writes the frames that no single encoder makes: bit planes, and those of a chain of segments.</summary>
internal sealed class InstallationWriter(FrameEncoder encoder)
{
    private readonly int _bytesPerLine = encoder.Port is null ? 8 * encoder.WordSize : 32;

    /// <summary>Writes all the frames, and gives the current of the last.</summary>
    public double Write(Stream stream, bool asHex, FrameSource source, Progress progress)
    {
        double milliamps = 0;
        using StreamWriter text = Host.WriteText(stream);
        foreach (Frame frame in source.Frames)
        {
            ReadOnlySpan<byte> bytes = encoder.Encode(frame.Pixels, source.Format);
            milliamps = encoder.EstimatedMilliamps;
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
}
