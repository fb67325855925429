using System.Text.Json.Nodes;

namespace Apa10x.Cli.Output;

/// <summary>The symbols on an SPI port and, where no clock or board decides, all the clocks that work.</summary>
internal sealed class SpiPortReport(PortPlan port, LedEncoder line)
    : PortReport(port, line.ChipInfo, line.Waveform?.SuitedRevisions ?? [])
{
    /// <summary>Only ranges that hold a clock which can be typed, and that is a whole number of hertz.</summary>
    private readonly ClockRange[] _ranges =
        [.. FindRanges(port, line.ChipInfo).Where(range => range.Printed is not null)];

    private readonly string? _missingNode = port is { Profile: null, Device: ['/', ..] } ? port.Device : null;

    private double ResetMicroseconds => Math.Round(line.ResetLength * 8e6 / line.Clock.Hertz, digits: 3);

    protected override void WriteWaveform(TextWriter output)
    {
        if (Math.Abs(line.RequestedClockHz - line.Clock.Hertz) >= 1)
        {
            output.WriteLine($"That is the real clock for a request of {line.RequestedClockHz} Hz.");
        }

        if (_missingNode is { } device)
        {
            output.WriteLine($"This machine has no {device}, so the clock is taken as exact. Add --board.");
        }

        if (line.Waveform is { } wave)
        {
            output.WriteLine(PulseHeader);
            WritePulses(output, wave.Pulses);
            string length = $"{line.ResetLength} bytes before the pixels, and as many after";
            output.WriteLine($"  Reset   {ResetMicroseconds,6:0.0} µs  {length}");
        }
    }

    protected override void WriteAdvice(TextWriter output)
    {
        static string Megahertz(double hertz) => $"{hertz / 1e6:0.0000##}";

        const string Header = "\nClocks that work:\n\n  Slots  Zero      One       Clock, MHz       Best margin\n";
        output.Write(_ranges is [] ? "" : Header);
        foreach (ClockRange range in _ranges)
        {
            (double min, double max, double best) = range.Printed!.Value;
            string clocks = $"{Megahertz(min)}-{Megahertz(max)}";
            output.WriteLine(
                $"  {range.Symbols.Slots,5}  {range.Symbols.Zero,-8}  {range.Symbols.One,-8}  {clocks,-15}  "
                + $"{FormatMargin(range.BestMarginNs),5} ns at {Megahertz(best)}");
        }
    }

    protected override void AddWaveform(JsonObject json)
    {
        Waveform? wave = line.Waveform;
        (json["clockHz"], json["requestedClockHz"]) = (line.Clock.Hertz, line.RequestedClockHz);
        (json["slots"], json["zero"], json["one"]) = (wave?.Symbols.Slots, wave?.Symbols.Zero, wave?.Symbols.One);
        json["marginNs"] = wave?.MarginNs;
        if (wave is not null)
        {
            (json["resetMicroseconds"], json["pulses"]) = (ResetMicroseconds, ToJson(wave.Pulses));
        }

        json["ranges"] = _ranges.ToJson(ToJson);
    }

    private static IReadOnlyList<ClockRange> FindRanges(PortPlan port, ChipInfo chip)
    {
        if (port is not { Profile: null, Options: { ClockHz: null } options } || chip.Timing is null)
        {
            return [];
        }

        OneWireTiming timing = options.Timing ?? chip.Timing;
        var request = new OneWireRequest(timing) { Slots = options.Slots, Symbols = options.Symbols };
        return TimingSolver.FindRanges(timing, request.Candidates());
    }

    private static JsonObject ToJson(ClockRange range)
    {
        (double minHz, double maxHz, double bestHz) = range.RoundInwards(stepHz: 1)!.Value;
        return new()
        {
            ["slots"] = range.Symbols.Slots,
            ["zero"] = range.Symbols.Zero,
            ["one"] = range.Symbols.One,
            ["minHz"] = minHz,
            ["maxHz"] = maxHz,
            ["bestHz"] = bestHz,
            ["bestMarginNs"] = range.BestMarginNs,
        };
    }
}
