using System.CommandLine;
using Apa10x.Cli.Captures;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Simulation;

namespace Apa10x.Cli.Commands;

internal sealed class DecodeCommand : ToolCommand
{
    private readonly SettingsOptions _chip = new(SettingTopic.Chip, SettingTopic.Port, SettingTopic.Line);

    private readonly Option<string> _input = Values.Text(
        "--input", "FILE|-", "A capture (VCD, CSV, sigrok's .sr or Saleae's .bin), or raw SPI bytes with --clock.");

    private readonly Option<string> _signal = Values.Text(
        "--signal", "NAME", "The data signal in the capture, such as D0, or a bit of a bus, such as 'out[0]'.");

    private readonly Option<string> _clockSignal = Values.Text(
        "--clock-signal", "NAME", "The clock signal, for a clocked chip. With Saleae's .bin, the clock's file.");

    private readonly Option<string> _sampleRate = Values.Text(
        "--sample-rate", "HZ", "The analyser's rate. By default it is read or inferred from the capture.");

    private readonly Option<bool> _json = Values.Flag("--json", "Write one JSON object a line for each frame.");
    private readonly Option<bool> _raw = Values.Flag("--raw", "Take --input as SPI bytes, whatever it looks like.");

    public DecodeCommand(Host host)
        : base(
            host,
            "decode",
            "Read a recording of the wire as the LEDs would, and check its timing. Violations give exit code 1.",
            "apa10x decode --chip ws2812b --input capture.vcd --signal D0",
            "apa10x decode --chip ws2812b --input digital.csv",
            "apa10x decode --chip apa104 --input frame.bin --clock 2.4MHz --json")
    {
        _input.Required = true;
        AddAll([.. _chip.ListedGroups, new(OptionGroup.MostUsed, _input, _signal, _json)]);
        AddAll(new OptionGroup("Captures", _clockSignal, _sampleRate, _raw));
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        InstallationInfo plan = _chip.Read(parsed, Host).Info;
        LedOptions given = plan.Outputs[0].Options;
        var settings = new DecoderSettings(plan.Chips[0])
        {
            Channels = given.Channels,
            Timing = given.Timing,
            Invert = given.Invert,
            EndFrame = given.EndFrame,
        };
        var report = new FrameReport(output, settings.Chip, parsed.GetValue(_json));
        try
        {
            Reading reading = Decode(parsed, plan, settings, report);
            output.Flush();
            Summarize(reading, report, InputFile.Describe(parsed.GetValue(_input)!));
        }
        catch (IOException error) when (Host.IsClosedPipe(error))
        {
            // The reader has left, but what was found so far still decides the exit code.
        }

        return report.Violations == 0 ? ExitCode.Success : ExitCode.CheckFailed;
    }

    private Reading Decode(ParseResult parsed, InstallationInfo plan, DecoderSettings settings, FrameReport report)
    {
        Stream stream = InputFile.Open(parsed.GetValue(_input)!, Host);
        using var file = new CaptureFile(stream);
        long? length = InputFile.GetLength(stream);
        double? GetShareDone() => length is null ? null : (double)stream.Position / length;
        using var progress = new Progress(Host, usesStandardOutput: true, GetShareDone);
        void OnFrame(DecodedFrame frame)
        {
            report.Add(frame);
            progress.CountFrame();
        }

        int? sampleRate = parsed.Read<int?>(_sampleRate, text => ValueParser.Hertz(text));
        var options = new CaptureOptions(parsed.GetValue(_signal), parsed.GetValue(_clockSignal), sampleRate);
        CaptureReader? reader = parsed.GetValue(_raw) ? null : file.OpenReader(sampleRate);
        if (reader is null)
        {
            SpiClock clock = ReadSpiClock(parsed, file, plan);
            CaptureDecoder.DecodeSpi(file.Content, clock.Hertz, settings, OnFrame);
            return new($"SPI bytes at {clock}");
        }

        if (reader is not SaleaeReader data)
        {
            return CaptureDecoder.Decode(reader, options, settings, OnFrame);
        }

        // Each of Saleae's files is one channel, so there is no signal to choose.
        using CaptureFile? clockFile = settings.Chip.Timing is null ? OpenClockFile(options.ClockSignal) : null;
        CaptureReader channels = clockFile is null ? data : new SaleaePair(data, OpenClock(clockFile));
        return CaptureDecoder.Decode(channels, new(SampleRateHz: sampleRate), settings, OnFrame);

        static CaptureFile OpenClockFile(string? path) => File.Exists(path)
            ? new(File.OpenRead(path))
            : throw new UsageException("Saleae's binary export has one channel a file. "
                + "Name the clock's file too, as in --clock-signal digital_1.bin.");

        static SaleaeReader OpenClock(CaptureFile file) => file.OpenReader(givenRateHz: null) as SaleaeReader
            ?? throw new UsageException("--clock-signal: this is not Saleae's binary export. Name a digital_N.bin.");
    }

    /// <summary>Gives the clock of SPI bytes, unless the input shows itself to be something else.</summary>
    private SpiClock ReadSpiClock(ParseResult parsed, CaptureFile file, InstallationInfo plan)
    {
        ChipInfo chip = plan.Chips[0];
        string path = parsed.GetValue(_input)!;
        string name = InputFile.Describe(path);
        bool isRaw = parsed.GetValue(_raw);
        if (file.Head.Length == 0)
        {
            throw new UsageException($"{name} is empty. Record or export it again.");
        }

        if (!isRaw && file.DescribeForeign(path, chip) is { } kind)
        {
            throw new UsageException($"{name} is {kind}, and not a capture that decode reads. Export the raw data of "
                + "the digital channels as VCD or CSV. If it does hold SPI bytes, add --raw.");
        }

        // A board gives the clock that encode picks, and a clocked chip needs none. But text is rarely pixels.
        LedOptions given = plan.Outputs[0].Options;
        ISpiProfile? profile = plan.Devices[0].Profile;
        bool mayBeText = !isRaw && !file.Head.ContainsAnyExceptInRange((byte)'\t', (byte)'~');
        if (given.ClockHz is null && (mayBeText || (chip.Timing is not null && profile is null)))
        {
            throw new UsageException($"{name} does not start like a capture. Export the capture as VCD or CSV; "
                + "if these are raw SPI bytes, give their --clock.");
        }

        int requested = given.ClockHz ?? plan.PlanPorts()[0].Encoder!.RequestedClockHz;
        return profile?.GetActualClock(requested) ?? new SpiClock(requested);
    }

    private void Summarize(Reading reading, FrameReport report, string name)
    {
        Host.Warn(reading.Warning, report.Violations > 0 ? reading.Excuse : null);
        if (report.Pixels == 0 && report.Violations == 0)
        {
            throw new UsageException($"No frame was found in {name} ({reading.Method}). Check --chip and --signal.");
        }

        string counts = $"Frames: {report.Frames} ({report.PartialFrames} partial). Violations: {report.Violations}.";
        Host.Error.WriteLine(Names.Printable($"{counts} Read from {reading.Method}."));
    }
}
