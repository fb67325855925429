using System.CommandLine;
using Apa10x.Cli.Drawing;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class EncodeCommand : ToolCommand
{
    private readonly FrameOptions _frames = new();
    private readonly Option<string> _output = Values.Text("--output", "FILE|-", "Where the frames go. Without it, hex goes to standard output.");
    private readonly Option<string> _format = Values.Text("--format", "bin|hex|vcd|svg", "Default: bin, unless --output ends in .hex, .vcd or .svg.");

    public EncodeCommand(Host host)
        : base(
            host,
            "encode",
            "Write the SPI bytes for some pixels, or draw their waveform.",
            "apa10x encode --chip apa104 --input photo.png --output frame.bin",
            "apa10x encode --chip apa102 --color red,#F80 --level 8",
            "apa10x encode --chip ws2812b --color orange --format svg --output wave.svg") => AddAll(_frames.With(_output, _format));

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
        string? path = parsed.GetValue(_output);
        Format format = parsed.ReadChoice<Format>(_format) ?? Path.GetExtension(path)?.ToUpperInvariant() switch
        {
            null or ".HEX" => Format.Hex,
            ".VCD" => Format.Vcd,
            ".SVG" => Format.Svg,
            _ => Format.Bin,
        };
        bool toStandardOutput = path is null or "-" or "/dev/stdout" or "/dev/fd/1";
        if (format == Format.Bin && toStandardOutput && Host.OutputIsTerminal)
        {
            throw new UsageException("Binary output would garble the terminal. Give --output FILE, redirect it, or use --format hex.");
        }

        ISpiProfile? profile = _frames.Chip.Board.ReadProfile(parsed);
        var encoder = new LedEncoder(_frames.Chip.ReadChip(parsed).Chip, _frames.ReadOptions(parsed), profile);
        using FrameSource source = _frames.OpenSource(parsed, FrameLimit.Encoded, Host);
        Host.Warn(BoardOptions.FindWarnings(encoder, source.Size.Pixels, profile));
        if (profile is not null)
        {
            Host.Error.WriteLine($"{TimingReport.Headline(encoder)}. Request {encoder.RequestedClockHz} Hz to send these bytes.");
        }

        using OutputFile? file = toStandardOutput ? null : new OutputFile(path!, Host);
        using (var progress = new Progress(Host, toStandardOutput))
        {
            Write(file?.Stream ?? Host.Output, format, encoder, source, progress);
        }

        file?.Commit();
        if (encoder.EstimatedMilliamps is double milliamps)
        {
            Host.Error.WriteLine($"The last frame draws about {milliamps:0} mA.");
        }

        return Tool.Success;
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
                    Host.Warn(pixels > SvgWriter.MaxPixels ? [$"The picture shows the first {SvgWriter.MaxPixels} pixels. --format vcd holds them all."] : []);
                    break;
                default:
                    Host.Warn(["The picture shows the first frame. --format vcd holds them all."]);
                    return;
            }

            text.Flush();
            progress.CountFrame();
        }

        vcd?.Finish();
    }
}
