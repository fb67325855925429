using System.Text.Json;

namespace Apa10x.Cli.Output;

/// <summary>An encoder's timing, as text or JSON.</summary>
/// <param name="Encoder">The plan.</param>
/// <param name="Pixels">The strip's length, if given.</param>
/// <param name="Ranges">The clocks that work, if they are to be listed.</param>
/// <param name="Warnings">What could go wrong.</param>
internal sealed record TimingReport(LedEncoder Encoder, int? Pixels, IReadOnlyList<ClockRange> Ranges, IReadOnlyList<string> Warnings)
{
    private double ResetMicroseconds => Encoder.StartLength * 8e6 / Encoder.Clock.Hertz;

    public static string Headline(LedEncoder encoder) => encoder.Waveform is { } wave
        ? $"{encoder.ChipInfo} at {wave.Clock}: {wave.Symbols.Slots} slots, zero {wave.Symbols.Zero}, one {wave.Symbols.One}, margin {wave.MarginNs:0.0} ns"
        : $"{encoder.ChipInfo} at {encoder.Clock}: clock and data, so no pulse has a window";

    public static string FrameLine(LedEncoder encoder, int pixels) =>
        $"{pixels} pixels: {encoder.GetEncodedLength(pixels)} bytes, {encoder.GetFrameDuration(pixels).TotalMilliseconds:0.00} ms, at most {encoder.GetMaxFrameRate(pixels):0.0} frames a second";

    public void WriteText(TextWriter output)
    {
        output.WriteLine(Headline(Encoder));
        if (Encoder.RequestedClockHz != Encoder.Clock.Hertz)
        {
            output.WriteLine($"That is the real clock for a request of {Encoder.RequestedClockHz} Hz.");
        }

        if (Encoder.Waveform is { } wave)
        {
            output.WriteLine("\n  Pulse        Time  Window              Margin");
            foreach (Pulse pulse in wave.Pulses.Where(pulse => pulse.Window != TimingWindow.Any))
            {
                output.WriteLine($"  {pulse.Name,-6}  {pulse.DurationNs,6:0.0} ns  {pulse.Window,-15}  {pulse.MarginNs,6:0.0} ns{(pulse.MarginNs < 0 ? "  violation" : "")}");
            }

            output.WriteLine($"  Reset   {ResetMicroseconds,6:0.0} µs  {Encoder.StartLength} bytes before the pixels, and as many after");
        }

        if (Pixels is int pixels)
        {
            output.WriteLine($"\n{FrameLine(Encoder, pixels)}");
        }

        if (Ranges.Count > 0)
        {
            output.WriteLine("\nClocks that work:\n\n  Slots  Zero      One       Clock, MHz       Best margin");
            foreach (ClockRange range in Ranges)
            {
                output.WriteLine($"  {range.Symbols.Slots,5}  {range.Symbols.Zero,-8}  {range.Symbols.One,-8}  {$"{range.MinHz / 1e6:0.0000}-{range.MaxHz / 1e6:0.0000}",-15}  {range.BestMarginNs,5:0.0} ns at {range.BestHz / 1e6:0.0000}");
            }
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
            json.WriteObjects("pulses", wave.Pulses, pulse =>
            {
                json.WriteString("name", pulse.Name);
                json.WriteNumber("ns", pulse.DurationNs);
                json.WriteNumber("minNs", pulse.Window.MinNs);
                json.WriteNumber("maxNs", pulse.Window.MaxNs);
                json.WriteNumber("marginNs", pulse.MarginNs);
            });
        }
        else
        {
            Array.ForEach(["slots", "zero", "one", "marginNs"], json.WriteNull);
        }

        if (Pixels is int pixels)
        {
            json.WriteNumber("pixels", pixels);
            json.WriteNumber("frameBytes", Encoder.GetEncodedLength(pixels));
            json.WriteNumber("frameMicroseconds", Encoder.GetFrameDuration(pixels).TotalMicroseconds);
            json.WriteNumber("maxFrameRate", Encoder.GetMaxFrameRate(pixels));
        }

        json.WriteObjects("ranges", Ranges, range =>
        {
            WriteSymbols(json, range.Symbols);
            json.WriteNumber("minHz", range.MinHz);
            json.WriteNumber("maxHz", range.MaxHz);
            json.WriteNumber("bestHz", range.BestHz);
            json.WriteNumber("bestMarginNs", range.BestMarginNs);
        });
        json.WriteStrings("warnings", Warnings.Select(Messages.ForUser));
    });

    private static void WriteSymbols(Utf8JsonWriter json, SymbolPair symbols)
    {
        json.WriteNumber("slots", symbols.Slots);
        json.WriteString("zero", symbols.Zero);
        json.WriteString("one", symbols.One);
    }
}
