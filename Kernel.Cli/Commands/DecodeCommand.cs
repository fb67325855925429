using System.CommandLine;
using Apa10x.Cli.Captures;
using Apa10x.Cli.Input;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;
using Apa10x.Simulation;

namespace Apa10x.Cli.Commands;

internal sealed class DecodeCommand : ToolCommand
{
    private readonly ChipOptions _chip = new();
    private readonly Option<string> _input = Values.Text("--input", "FILE|-", "A logic analyser's VCD export, or raw SPI bytes with --clock.");
    private readonly Option<string> _signal = Values.Text("--signal", "NAME", "The data signal in the VCD.");
    private readonly Option<string> _clockSignal = Values.Text("--clock-signal", "NAME", "The clock signal in the VCD, for a clocked chip.");
    private readonly Option<string> _sampleRate = Values.Text("--sample-rate", "HZ", "The analyser's rate. By default it is read or inferred from the VCD.");
    private readonly Option<bool> _json = Values.Flag("--json", "Write one JSON object a line for each frame.");

    public DecodeCommand(Host host)
        : base(
            host,
            "decode",
            "Read a recording of the wire as the LEDs would, and check its timing. Violations give exit code 1.",
            "apa10x decode --chip ws2812b --input capture.vcd --signal D0",
            "apa10x decode --chip apa104 --input frame.bin --clock 2.4MHz --json")
    {
        _input.Required = true;
        AddAll([_chip.All[0], _input, _signal, _clockSignal, _sampleRate, _json, .. _chip.All[1..]]);
    }

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        var total = new Totals();
        try
        {
            Report(parsed, output, total);
        }
        catch (IOException error) when (Tool.IsClosedPipe(error))
        {
            // The reader has left, but what was found so far still decides the exit code.
        }

        return total.Violations == 0 ? Tool.Success : Tool.CheckFailed;
    }

    private static void WriteText(TextWriter output, DecodedFrame frame, ChipInfo chip)
    {
        output.WriteLine($"frame {frame.Index} at {frame.StartNs / 1e6:0.000} ms: {frame.Pixels.Length} pixels{(frame.IsPartial ? ", partial" : "")}");
        PixelText.Write(output, frame.Pixels, chip);
        foreach (TimingViolation violation in frame.Violations)
        {
            output.WriteLine($"  violation in {violation}");
        }

        output.Write(frame.ViolationCount > frame.Violations.Length ? $"  and {frame.ViolationCount - frame.Violations.Length} more violations\n" : "");
    }

    private static void WriteJson(TextWriter output, DecodedFrame frame, ChipInfo chip) => output.WriteJson(json =>
    {
        json.WriteNumber("frame", frame.Index);
        json.WriteNumber("startNs", Math.Round(frame.StartNs));
        json.WriteBoolean("partial", frame.IsPartial);
        json.WriteString("wire", Convert.ToHexStringLower(frame.Wire));
        json.WriteStrings("pixels", frame.Pixels.Select(pixel => PixelText.ToHex(pixel, chip)));
        json.WriteNumber("violationCount", frame.ViolationCount);
        json.WriteObjects("violations", frame.Violations, violation =>
        {
            json.WriteString("name", violation.Kind.ToString());
            json.WriteNumber("pixel", violation.Pixel);
            json.WriteNumber("bit", violation.Bit);
            json.WriteNumber("timeNs", Math.Round(violation.TimeNs));
            json.WriteString("description", violation.Description);
        });
    });

    private void Report(ParseResult parsed, TextWriter output, Totals total)
    {
        DecoderSettings settings = _chip.ReadForDecoding(parsed);
        string path = parsed.GetValue(_input)!;
        using Stream file = InputFile.Open(path, Host);
        long? length = InputFile.GetLength(file);
        string method;
        using (var progress = new Progress(Host, usesStandardOutput: true, () => length is null ? null : (double)file.Position / length))
        {
            Action<TextWriter, DecodedFrame, ChipInfo> write = parsed.GetValue(_json) ? WriteJson : WriteText;
            method = Decode(parsed, new PeekStream(file, VcdReader.SniffLength), InputFile.Describe(path), settings, frame =>
            {
                total.Add(frame);
                write(output, frame, settings.Chip);
                progress.CountFrame();
            });
        }

        output.Flush();
        if (total.Pixels == 0 && total.Violations == 0)
        {
            throw new UsageException($"No frame was found in {InputFile.Describe(path)} ({method}). Check --chip and --signal.");
        }

        Host.Error.WriteLine(Names.Printable($"Frames: {total.Frames} ({total.Partial} partial). Violations: {total.Violations}. Read from {method}."));
    }

    /// <summary>Decodes either kind of input, and tells how it was read.</summary>
    private string Decode(ParseResult parsed, PeekStream stream, string name, DecoderSettings settings, Action<DecodedFrame> onFrame)
    {
        if (VcdReader.IsVcd(stream.Head))
        {
            var options = new VcdOptions(parsed.GetValue(_signal), parsed.GetValue(_clockSignal), parsed.Read<int?>(_sampleRate, text => Values.Hertz(text)));
            VcdSummary summary = CaptureDecoder.DecodeVcd(stream, options, settings, onFrame);
            Host.Warn(summary.GuessedBits > 0
                ? [$"{summary.GuessedBits} bits may be wrong: with samples {summary.ResolutionNs:0.###} ns apart, their pulses suit both a zero and a one. Capture at 20 MHz or more."]
                : []);
            return $"signal {summary.Signal}{(summary.ClockSignal is null ? "" : $" and clock {summary.ClockSignal}")}, allowing {summary.ResolutionNs:0.###} ns for sampling";
        }

        // A board gives the clock that encode picks, and a clocked chip needs none. But text is more likely another kind of export than pixels.
        bool isText = !stream.Head.ContainsAnyExceptInRange((byte)'\t', (byte)'~');
        (LedOptions given, ISpiProfile? profile) = (_chip.Read(parsed), _chip.Board.ReadProfile(parsed));
        int requested = given.ClockHz ?? (!isText && (settings.Chip.Timing is null || profile is not null)
            ? new LedEncoder(settings.Chip.Chip, given, profile).RequestedClockHz
            : throw new UsageException($"Line 1: {name} does not start like a VCD file. Export the capture as VCD; if these are raw SPI bytes, give their --clock."));
        SpiClock clock = profile?.GetActualClock(requested) ?? new SpiClock(requested);
        CaptureDecoder.DecodeSpi(stream, clock.Hertz, settings, onFrame);
        return $"SPI bytes at {clock}";
    }

    private sealed class Totals
    {
        public long Frames { get; private set; }

        public long Partial { get; private set; }

        public long Pixels { get; private set; }

        public long Violations { get; private set; }

        public void Add(DecodedFrame frame)
        {
            Frames++;
            Partial += frame.IsPartial ? 1 : 0;
            Pixels += frame.Pixels.Length;
            Violations += frame.ViolationCount;
        }
    }
}
