using System.CommandLine;
using Apa10x.Cli.Drawing;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Devices;
using Apa10x.Links;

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
        Setup setup = _frames.ReadSetup(parsed, _frames.ReadSettings(parsed), Host);
        if (_frames.PrintsConfig(parsed))
        {
            _frames.PrintConfig(parsed, setup, Host, output);
            return ExitCode.Success;
        }

        _frames.RequireOneSource(parsed);
        Format format = ReadFormat(parsed);
        if (format == Format.Bin && ReadFile(parsed) is null && Host.OutputIsTerminal)
        {
            throw new UsageException(
                "Binary output would garble the terminal. Give --output FILE, redirect it, or use --format hex.");
        }

        using FrameSource source = _frames.OpenSource(parsed, setup, FrameLimit.Encoded, Host);
        setup.Fit(source.Size);
        var plan = InstallationPlan.Create(setup.Settings);
        Host.Warn(plan.Warnings.Select(warning => FlagNames.Reword(parsed, warning.Message)));
        bool hasLanes = _frames.HasLanes(parsed) || plan.Outputs.Count > 1;
        double? current = hasLanes || plan.Outputs[0].Segments.Count > 1
            ? EncodeParts(parsed, format, plan, source, hasLanes)
            : EncodeStrip(parsed, format, plan, source);
        if (setup.IsLimited && current is double milliamps)
        {
            Host.Error.WriteLine($"The last frame draws about {milliamps:0} mA.");
        }

        return ExitCode.Success;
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

    /// <summary>Writes the frames of one chip for an SPI port, and gives the current of the last.</summary>
    private double? EncodeStrip(ParseResult parsed, Format format, InstallationPlan plan, FrameSource source)
    {
        SegmentPlan strip = plan.Outputs[0].Board == Boards.Dpi
            ? throw new UsageException("--board dpi is no SPI port. Use it with --lanes in timing or show.")
            : plan.Segments.Single();
        ISpiProfile? profile = new Device(plan.Outputs[0]).ReadProfile();
        bool isLimited = strip.Currents.BudgetMilliamps < Currents.NoLimit;
        LedOptions options = strip.Options with { PowerLimit = isLimited ? strip.Currents : null };
        var encoder = new LedEncoder(strip.Chip.Chip, options, profile);

        // The plan has given those about the colours.
        IEnumerable<string> given = EncoderWarnings.ForColors(strip.Chip, options).Select(warning => warning.Message);
        Host.Warn(Boards.FindWarnings(encoder, source.Size.Pixels, profile).Except(given));
        if (profile is not null)
        {
            NameClock(encoder);
        }

        WriteOutput(parsed, (stream, progress) => Write(stream, format, encoder, source, progress));
        return encoder.EstimatedMilliamps;
    }

    /// <summary>Writes bit planes, or the frames of a chain of segments, and gives the current of the last.</summary>
    private double EncodeParts(
        ParseResult parsed, Format format, InstallationPlan plan, FrameSource source, bool hasLanes)
    {
        if (format is Format.Vcd or Format.Svg)
        {
            throw new UsageException(hasLanes
                ? "Bit planes have no waveform to draw. Use --format bin or hex, or no --lanes."
                : "The waveform of several segments cannot be drawn. Use --format bin or hex.");
        }

        new InstallationInfo(plan).CheckFormat(source.Format);
        FrameEncoder encoder = new InstallationInfo(plan).CreateEncoder(asPlanes: hasLanes);
        if (encoder.Port is { } port)
        {
            Host.Warn(port.Warnings.Select(warning => warning.Message));
            NameClock(port.Encoder!);
        }
        else if (plan.Outputs[0].Part.Values is not { Board: null, Bus: null, ParentClockHz: null })
        {
            throw new UsageException("Bit planes are the same on every board. Leave --board out.");
        }

        InstallationWriter writer = new(encoder);
        double milliamps = 0;
        bool asHex = format == Format.Hex;
        WriteOutput(parsed, (stream, progress) => milliamps = writer.Write(stream, asHex, source, progress));
        return milliamps;
    }

    private void NameClock(LedEncoder encoder) => Host.Error.WriteLine(
        $"{LinkText.Headline(encoder)}. Request {encoder.RequestedClockHz} Hz to send these bytes.");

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
