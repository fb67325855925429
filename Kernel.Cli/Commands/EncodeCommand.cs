using System.CommandLine;
using Apa10x.Cli.Drawing;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class EncodeCommand : ToolCommand
{
    private readonly FrameOptions _frames = new();

    private readonly Option<string> _output =
        Values.Text("--output", "FILE|-", "Where the frames go. Without it, hex goes to standard output.");

    private readonly Option<string> _format =
        Values.Text("--format", "bin|hex|vcd|svg", "Default: bin, unless --output ends in .hex, .vcd or .svg.");

    public EncodeCommand(Host host)
        : base(
            host,
            "encode",
            "Write the SPI bytes for some pixels, or draw their waveform. With --lanes, write bit planes.",
            "apa10x encode --chip apa104 --input photo.png --output frame.bin",
            "apa10x encode --chip apa102 --color red,#F80 --level 8",
            "apa10x encode --chip ws2812b --color orange --format svg --output wave.svg") =>
        AddAll(_frames.With(_output, _format));

    private enum Format
    {
        Bin,
        Hex,
        Vcd,
        Svg,
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        _frames.RequireOneSource(parsed);
        Format format = ReadFormat(parsed);
        if (format == Format.Bin && ReadFile(parsed) is null && Host.OutputIsTerminal)
        {
            throw new UsageException(
                "Binary output would garble the terminal. Give --output FILE, redirect it, or use --format hex.");
        }

        double? current = _frames.Lanes.IsGiven(parsed) ? EncodePlanes(parsed, format) : EncodeStrip(parsed, format);
        if (current is double milliamps)
        {
            Host.Error.WriteLine($"The last frame draws about {milliamps:0} mA.");
        }

        return Tool.Success;
    }

    /// <summary>Gives the path of the output, or null for standard output.</summary>
    private string? ReadFile(ParseResult parsed) =>
        parsed.GetValue(_output) is { } path and not ("-" or "/dev/stdout" or "/dev/fd/1") ? path : null;

    private Format ReadFormat(ParseResult parsed) =>
        parsed.ReadChoice<Format>(_format) ?? Path.GetExtension(parsed.GetValue(_output))?.ToUpperInvariant() switch
        {
            null or ".HEX" => Format.Hex,
            ".VCD" => Format.Vcd,
            ".SVG" => Format.Svg,
            _ => Format.Bin,
        };

    /// <summary>Writes the frames for an SPI port, and gives the current of the last.</summary>
    private double? EncodeStrip(ParseResult parsed, Format format)
    {
        ISpiProfile? profile = _frames.Chip.Board.ReadProfile(parsed);
        using FrameSource source = _frames.OpenSource(parsed, FrameLimit.Encoded, Host);
        LedOptions options = _frames.ReadOptions(parsed, source.Size);
        var encoder = new LedEncoder(_frames.Chip.ReadChip(parsed).Chip, options, profile);
        Host.Warn(BoardOptions.FindWarnings(encoder, source.Size.Pixels, profile));
        if (profile is not null)
        {
            Host.Error.WriteLine(
                $"{TimingReport.Headline(encoder)}. Request {encoder.RequestedClockHz} Hz to send these bytes.");
        }

        WriteOutput(parsed, (stream, progress) => Write(stream, format, encoder, source, progress));
        return encoder.EstimatedMilliamps;
    }

    /// <summary>Writes the frames for a parallel output, and gives the current of the last.</summary>
    private double? EncodePlanes(ParseResult parsed, Format format)
    {
        if (format is Format.Vcd or Format.Svg)
        {
            throw new UsageException("Bit planes have no waveform to draw. Use --format bin or hex, or no --lanes.");
        }

        if (_frames.Chip.Board.ReadName(parsed) is not null)
        {
            throw new UsageException("Bit planes are the same on every board. Leave --board out.");
        }

        _frames.Chip.Board.RefuseSpidevOptions(parsed, "describes an SPI bus, and bit planes use none. Leave it out.");
        using FrameSource source = _frames.OpenSource(parsed, FrameLimit.Encoded, Host);
        LedOptions options = _frames.ReadOptions(parsed, source.Size);
        int[] lanes = _frames.Lanes.ReadLengths(parsed, options.Layout?.Count ?? source.Size.Pixels, Host)!;
        var encoder = new LaneEncoder(_frames.Chip.ReadChip(parsed).Chip, lanes, options);
        Host.Warn(encoder.Warnings.Select(warning => warning.Message));
        bool asHex = format == Format.Hex;
        WriteOutput(parsed, (stream, progress) => PlaneWriter.Write(stream, asHex, encoder, source, progress));
        return encoder.EstimatedMilliamps;
    }

    private void WriteOutput(ParseResult parsed, Action<Stream, Progress> write)
    {
        using OutputFile? file = ReadFile(parsed) is { } path ? new OutputFile(path, Host) : null;
        using (var progress = new Progress(Host, usesStandardOutput: file is null))
        {
            write(file?.Stream ?? Host.Output, progress);
        }

        file?.Commit();
    }

    private void Write(Stream stream, Format format, LedEncoder encoder, FrameSource source, Progress progress)
    {
        int pixels = source.Size.Pixels;
        byte[] bytes = new byte[encoder.GetEncodedLength(pixels)];
        using StreamWriter text = Host.WriteText(stream);
        VcdWriter? vcd = null;
        foreach (Frame frame in source.Frames)
        {
            encoder.Encode(frame.Pixels, source.Format, bytes);
            switch (format)
            {
                case Format.Bin:
                    stream.Write(bytes);
                    break;
                case Format.Hex:
                    text.Write(progress.Frames > 0 ? "\n" : "");
                    HexWriter.Write(text, encoder, bytes, pixels);
                    break;
                case Format.Vcd:
                    (vcd ??= new VcdWriter(text, encoder.ChipInfo, encoder.Clock)).Write(bytes);
                    break;
                case Format.Svg when progress.Frames == 0:
                    SvgWriter.Write(text, encoder, bytes, pixels);
                    if (encoder.CountLeds(pixels) > SvgWriter.MaxPixels)
                    {
                        WarnOfPicture($"the first {SvgWriter.MaxPixels} pixels");
                    }

                    break;
                default:
                    WarnOfPicture("the first frame");
                    return;
            }

            text.Flush();
            progress.CountFrame();
        }

        vcd?.Finish();
    }

    private void WarnOfPicture(string shown) => Host.Warn([$"The picture shows {shown}. --format vcd holds them all."]);
}
