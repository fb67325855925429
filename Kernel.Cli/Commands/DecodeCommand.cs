using System.CommandLine;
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
        DecoderSettings settings = _chip.ReadForDecoding(parsed);
        string path = parsed.GetValue(_input)!;
        using Stream file = InputFile.Open(path, Host);
        long? length = InputFile.GetLength(file);
        (long Frames, long Partial, long Violations) total = default;
        string method;
        using (var progress = new Progress(Host, usesStandardOutput: true, () => length is null ? null : (double)file.Position / length))
        {
            Action<TextWriter, DecodedFrame, ChipInfo> write = parsed.GetValue(_json) ? WriteJson : WriteText;
            method = Decode(parsed, new PeekStream(file, VcdReader.SniffLength), InputFile.Describe(path), settings, frame =>
            {
                total = (total.Frames + 1, total.Partial + (frame.IsPartial ? 1 : 0), total.Violations + frame.ViolationCount);
                write(output, frame, settings.Chip);
                progress.CountFrame();
            });
        }

        output.Flush();
        if (total.Frames == 0)
        {
            throw new UsageException($"No frame was found in {InputFile.Describe(path)} ({method}). Check --chip and --signal.");
        }

        Host.Error.WriteLine(Names.Printable($"Frames: {total.Frames} ({total.Partial} partial). Violations: {total.Violations}. Read from {method}."));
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

    /// <summary>Decodes either kind of input, and tells how it was read.</summary>
    private string Decode(ParseResult parsed, PeekStream stream, string name, DecoderSettings settings, Action<DecodedFrame> onFrame)
    {
        if (VcdReader.IsVcd(stream.Head))
        {
            var options = new VcdOptions(parsed.GetValue(_signal), parsed.GetValue(_clockSignal), parsed.Read<int?>(_sampleRate, text => Values.Hertz(text)));
            VcdSummary summary = CaptureDecoder.DecodeVcd(stream, options, settings, onFrame);
            return $"signal {summary.Signal}{(summary.ClockSignal is null ? "" : $" and clock {summary.ClockSignal}")}, allowing {summary.ResolutionNs:0.###} ns for sampling";
        }

        // The bytes of a clocked chip need no clock, but text is more likely another kind of export than pixels.
        bool isText = !stream.Head.ContainsAnyExceptInRange((byte)'\t', (byte)'~');
        int requested = _chip.Read(parsed).ClockHz ?? (settings.Chip.Timing is null && !isText
            ? settings.Chip.DefaultClockHz
            : throw new UsageException($"Line 1: {name} does not start like a VCD file. Export the capture as VCD; if these are raw SPI bytes, give their --clock."));
        SpiClock clock = _chip.ReadProfile(parsed)?.GetActualClock(requested) ?? new SpiClock(requested);
        CaptureDecoder.DecodeSpi(stream, clock.Hertz, settings, onFrame);
        return $"SPI bytes at {clock}";
    }
}
