using System.CodeDom.Compiler;
using Apa10x.Generators.Plan;
using static System.FormattableString;

namespace Apa10x.Generators.Classes;

/// <summary>Writes the doc comment of a marked class: what it sends, and what its driver must know.</summary>
internal sealed class RemarksEmitter(IndentedTextWriter writer, EncoderSpec spec)
{
    private ChipInfo Chip => spec.Chip;

    public void Emit()
    {
        IEnumerable<string> lines =
        [
            "<remarks>",
            .. DescribeFrame(),
            .. DescribeDuties(),
            "No member allocates, and all are thread-safe.",
            .. spec.Line is null ? [] : TabulateTiming(spec.Line),
            "</remarks>",
        ];
        foreach (string line in lines)
        {
            writer.WriteLine($"/// {line}");
        }
    }

    private IEnumerable<string> DescribeFrame()
    {
        string channels = Chip.PixelFormat == PixelFormat.White
            ? "one level on all three channels"
            : $"{spec.Order.Letters} order, {Chip.Format.ChannelBits} bits a channel";
        yield return $"{Chip.Name} at {new SpiClock(spec.ClockHz)}, {channels}. Evidence: {Chip.Evidence.Label}.";

        if (Chip.Format.Gain is { } gains)
        {
            double? milliamps = gains.GetMilliamps(spec.Setting);
            string current = milliamps is null ? "" : Invariant($", about {milliamps:0.#} mA a channel");
            yield return $"The gain is {spec.Setting} of {gains.Max}{current}.";
        }

        if (Chip.Format.MaxLevel is int maxLevel)
        {
            yield return $"The level is {spec.Setting} of {maxLevel}.";
        }

        if (spec.Line is { Symbols: var tables, ResetLength: int resetLength })
        {
            string inverted = tables.Invert ? ", both sent inverted" : "";
            double resetMicroseconds = resetLength * 8e6 / spec.ClockHz;
            yield return $"A zero is {tables.Symbols.Zero} and a one is {tables.Symbols.One}{inverted}.";
            yield return Invariant($"{resetLength} bytes ({resetMicroseconds:0.#} µs) of reset stand on each side.");
        }
    }

    private IEnumerable<string> DescribeDuties()
    {
        if (Chip.RestsHigh && spec.Line is { Symbols.Invert: true })
        {
            yield return "This chip's line rests high. A port that rests low gives it one long pulse between frames,";
            yield return "which an inverting level shifter, with <c>Invert</c>, avoids.";
        }

        if (Chip.LatchMicroseconds > 0)
        {
            yield return $"A clock that rests for {Chip.LatchMicroseconds} µs latches the frame,";
            yield return "so send it as one transfer, and wait that long before the next.";
        }

        if (Chip.KeepAlive is TimeSpan keepAlive)
        {
            double milliseconds = keepAlive.TotalMilliseconds;
            yield return Invariant($"After {milliseconds} ms without a frame the chip {Chip.OnSilence},");
            yield return "so keep sending, even a still picture.";
        }
    }

    private IEnumerable<string> TabulateTiming(LineCode line)
    {
        var clock = new SpiClock(spec.ClockHz);
        IReadOnlyList<Pulse> pulses = new Waveform(line.Timing, clock, line.Symbols.Symbols).Pulses;
        IReadOnlyList<Pulse> catalogued = new Waveform(Chip.Timing!, clock, line.Symbols.Symbols).Pulses;
        yield return "<code>";
        yield return "Pulse   Time (ns)  Window           Margin (ns)";
        foreach (Pulse pulse in pulses.Where(pulse => pulse.Window != TimingWindow.Any))
        {
            bool isOwn = !catalogued.Any(each => each.Name == pulse.Name && each.Window == pulse.Window);
            bool isAssumed = Chip.Evidence.AssumedWindows.Contains(pulse.Name);
            string origin = line.Timing.IsShared ? "" : isOwn ? "  own window" : isAssumed ? "  assumed window" : "";
            string violation = pulse.MarginNs < 0 ? "  violation, accepted" : "";
            yield return Invariant($"{pulse.Name,-6}  {pulse.DurationNs,9:0.0}  {pulse.Window,-15}")
                + Invariant($"  {pulse.MarginNs,11:0.0}{origin}{violation}");
        }

        yield return "</code>";
    }
}
