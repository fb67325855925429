using System.CommandLine;
using Apa10x.Cli.Drawing;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class EncodeCommand : ToolCommand
{
    private const int BufferLength = 1 << 16;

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
        AddAll([.. _frames.Groups, new(OptionGroup.MostUsed, _output, _format)]);

    private enum Format
    {
        Bin,
        Hex,
        Vcd,
        Svg,
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        Setup setup = _frames.Settings.Read(parsed, Host);
        if (_frames.TryPrintConfig(parsed, setup, Host, output))
        {
            return ExitCode.Success;
        }

        _frames.RequireOneSource(parsed);
        string? path = parsed.GetValue(_output) is { } name and not ("-" or "/dev/stdout" or "/dev/fd/1") ? name : null;
        Format format = ReadFormat(parsed);
        if (format == Format.Bin && path is null && Host.OutputIsTerminal)
        {
            throw new UsageException(
                "Binary output would garble the terminal. Give --output FILE, redirect it, or use --format hex.");
        }

        using FrameSource source = _frames.OpenSource(parsed, setup, FrameLimit.Encoded, Host);
        setup.Fit(source.Size.Pixels);
        setup.Info.CheckFormat(source.Format);
        FrameEncoder encoder = CreateEncoder(setup, format);
        using OutputFile? file = path is null ? null : new OutputFile(path, Host);
        using (var progress = new Progress(Host, usesStandardOutput: file is null))
        {
            Write(file?.Stream ?? Host.Output, format, encoder, source, progress);
        }

        file?.Commit();
        if (setup.Info.IsLimited)
        {
            Host.Error.WriteLine($"The last frame draws about {encoder.EstimatedMilliamps:0} mA.");
        }

        return ExitCode.Success;
    }

    private Format ReadFormat(ParseResult parsed) =>
        parsed.ReadChoice<Format>(_format) ?? Path.GetExtension(parsed.GetValue(_output))?.ToUpperInvariant() switch
        {
            null or ".HEX" => Format.Hex,
            ".VCD" => Format.Vcd,
            ".SVG" => Format.Svg,
            _ => Format.Bin,
        };

    private FrameEncoder CreateEncoder(Setup setup, Format format)
    {
        bool asPlanes = setup.Lanes.IsGiven || setup.Info.Outputs.Count > 1;
        if (asPlanes && format is Format.Vcd or Format.Svg)
        {
            throw new UsageException("Bit planes have no waveform to draw. Use --format bin or hex, or no --lanes.");
        }

        if (!asPlanes && setup.Info.PlanPorts()[0].Dpi is not null)
        {
            throw new UsageException("DPI is no SPI port. Add --lanes for its bit planes, or leave dpi out.");
        }

        if (format == Format.Svg && setup.Settings.Outputs.Append(setup.Settings).Any(each => each.Segments.Count > 1))
        {
            throw new UsageException("The pixels of several segments cannot be labelled. Use --format vcd.");
        }

        FrameEncoder encoder = setup.Info.CreateEncoder(asPlanes);
        setup.Warn([.. setup.Info.Warnings, .. encoder.Port?.Warnings ?? []]);
        if (setup.Info.KeepAlive is { TotalMilliseconds: var limit })
        {
            Host.Warn($"These LEDs need a frame at least every {limit} ms, even of a still picture.");
        }

        // The bytes are right only at their clock, so the user must be told one that the plan chose.
        if (encoder.Port is { Encoder: { } line, Options.ClockHz: var given } port
            && (port is not { Profile: null, Chips.Count: 1 }
                || line.RequestedClockHz != (given ?? line.ChipInfo.DefaultClockHz)))
        {
            Host.Error.WriteLine($"{port.Headline}. Request {line.RequestedClockHz} Hz to send these bytes.");
        }

        return encoder;
    }

    private void Write(Stream target, Format format, FrameEncoder encoder, FrameSource source, Progress progress)
    {
        var stream = new BufferedStream(target, BufferLength);
        using StreamWriter text = Host.WriteText(stream);
        VcdWriter? vcd = null;
        foreach (Frame frame in source.Frames)
        {
            ReadOnlySpan<byte> bytes = encoder.Encode(frame.Pixels, source.Format);
            switch (format)
            {
                case Format.Bin:
                    stream.Write(bytes);
                    break;
                case Format.Hex:
                    text.Write(progress.Frames > 0 ? "\n" : "");
                    HexWriter.Write(text, encoder, bytes);
                    break;
                case Format.Vcd:
                    (vcd ??= new(text, encoder.Port!.Encoder!.ChipInfo, encoder.Port.Encoder.Clock)).Write(bytes);
                    break;
                case Format.Svg when progress.Frames == 0:
                    new SvgWriter(encoder.Port!.Encoder!, encoder.Port.Outputs[0]).Write(text, bytes);
                    if (encoder.Port.Outputs[0].LedCount > SvgWriter.MaxPixels)
                    {
                        WarnOfPicture($"the first {SvgWriter.MaxPixels} pixels");
                    }

                    break;
                default:
                    WarnOfPicture("the first frame");
                    return;
            }

            // The next frame of a pipe may be long in coming. From a file, many small frames share a system call.
            if (source.Kind == SourceKind.Stream)
            {
                text.Flush();
            }

            progress.CountFrame();
        }

        vcd?.Finish();
    }

    private void WarnOfPicture(string shown) => Host.Warn($"The picture shows {shown}. --format vcd holds them all.");
}
