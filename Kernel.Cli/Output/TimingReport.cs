using System.Text.Json;

namespace Apa10x.Cli.Output;

/// <summary>An encoder's timing, as text or JSON.</summary>
/// <param name="Encoder">The plan.</param>
/// <param name="Pixels">The strip's length, if given.</param>
/// <param name="Ranges">The clocks that work, if they are to be listed.</param>
/// <param name="Warnings">What could go wrong.</param>
internal sealed record TimingReport(
    LedEncoder Encoder,
    int? Pixels,
    IReadOnlyList<ClockRange> Ranges,
    IReadOnlyList<string> Warnings)
{
    private PulseTable Table => new(Encoder.ChipInfo);

    private double ResetMicroseconds => Encoder.ResetLength * 8e6 / Encoder.Clock.Hertz;

    /// <summary>Gets the ranges that hold a clock which can be typed, and that is a whole number of hertz.</summary>
    private ClockRange[] ListedRanges => [.. Ranges.Where(range => range.Printed is not null)];

    public static string Headline(LedEncoder encoder)
    {
        string line = encoder.Waveform is { Symbols: var symbols } wave
            ? $"{symbols.Slots} slots, zero {symbols.Zero}, one {symbols.One}, "
                + $"margin {PulseTable.Margin(wave.MarginNs)} ns"
            : "clock and data, so no pulse has a window";
        return $"{encoder.ChipInfo} at {encoder.Clock}: {line}";
    }

    public static string FrameLine(LedEncoder encoder, int pixels)
    {
        int leds = encoder.CountLeds(pixels);
        string count = leds == pixels ? $"{pixels} pixels" : $"{pixels} pixels on {leds} LEDs";
        return $"{count}: {encoder.GetEncodedLength(pixels)} bytes, "
            + $"{encoder.GetFrameDuration(pixels).TotalMilliseconds:0.00} ms, "
            + $"at most {Digits.AtMost(encoder.GetMaxFrameRate(pixels))} frames a second";
    }

    public void WriteText(TextWriter output)
    {
        output.WriteLine(Headline(Encoder));
        if (Encoder.RequestedClockHz != Encoder.Clock.Hertz)
        {
            output.WriteLine($"That is the real clock for a request of {Encoder.RequestedClockHz} Hz.");
        }

        if (Encoder.Waveform is { } wave)
        {
            output.WriteLine($"\n{PulseTable.Header}");
            Table.WriteRows(output, wave.Pulses);
            output.WriteLine(
                $"  Reset   {ResetMicroseconds,6:0.0} µs  "
                + $"{Encoder.ResetLength} bytes before the pixels, and as many after");
        }

        Table.WriteEvidence(output);
        if (Pixels is int pixels)
        {
            output.WriteLine($"\n{FrameLine(Encoder, pixels)}");
        }

        if (ListedRanges is { Length: > 0 } ranges)
        {
            output.WriteLine("\nClocks that work:\n\n  Slots  Zero      One       Clock, MHz       Best margin");
            Array.ForEach(ranges, range => WriteRange(output, range));
        }
    }

    public void WriteJson(TextWriter output) => output.WriteJson(json =>
    {
        json.WriteString("chip", Encoder.ChipInfo.Name);
        json.WriteNumber("clockHz", Encoder.Clock.Hertz);
        json.WriteNumber("requestedClockHz", Encoder.RequestedClockHz);
        if (Encoder.Waveform is { } wave)
        {
            WriteSymbols(json, wave.Symbols);
            json.WriteNumber("marginNs", wave.MarginNs);
            json.WriteNumber("resetMicroseconds", ResetMicroseconds);
            Table.WritePulses(json, "pulses", wave.Pulses);
        }
        else
        {
            Array.ForEach(["slots", "zero", "one", "marginNs"], json.WriteNull);
        }

        Table.WriteEvidence(json);
        if (Pixels is int pixels)
        {
            json.WriteNumber("pixels", pixels);
            json.WriteNumber("leds", Encoder.CountLeds(pixels));
            json.WriteNumber("frameBytes", Encoder.GetEncodedLength(pixels));
            json.WriteNumber("frameMicroseconds", Encoder.GetFrameDuration(pixels).TotalMicroseconds);
            json.WriteNumber("maxFrameRate", Encoder.GetMaxFrameRate(pixels));
        }

        json.WriteObjects("ranges", ListedRanges, range =>
        {
            (double minHz, double maxHz, double bestHz) = range.RoundInwards(stepHz: 1)!.Value;
            WriteSymbols(json, range.Symbols);
            json.WriteNumber("minHz", minHz);
            json.WriteNumber("maxHz", maxHz);
            json.WriteNumber("bestHz", bestHz);
            json.WriteNumber("bestMarginNs", range.BestMarginNs);
        });
        json.WriteStrings("warnings", Warnings.Select(Messages.ForUser));
    });

    private static void WriteRange(TextWriter output, ClockRange range)
    {
        static string Megahertz(double hertz) => $"{hertz / 1e6:0.0000##}";

        (double min, double max, double best) = range.Printed!.Value;
        string clocks = $"{Megahertz(min)}-{Megahertz(max)}";
        output.WriteLine(
            $"  {range.Symbols.Slots,5}  {range.Symbols.Zero,-8}  {range.Symbols.One,-8}  {clocks,-15}  "
            + $"{PulseTable.Margin(range.BestMarginNs),5} ns at {Megahertz(best)}");
    }

    private static void WriteSymbols(Utf8JsonWriter json, SymbolPair symbols)
    {
        json.WriteNumber("slots", symbols.Slots);
        json.WriteString("zero", symbols.Zero);
        json.WriteString("one", symbols.One);
    }
}
