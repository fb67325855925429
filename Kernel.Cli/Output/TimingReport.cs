using System.Text.Json;
using Apa10x.Links;

namespace Apa10x.Cli.Output;

/// <summary>The size of a frame on an SPI port.</summary>
internal sealed record FrameFacts(int Pixels, int Leds, int Bytes)
{
    public static FrameFacts Of(LedEncoder encoder, int pixels) =>
        new(pixels, encoder.CountLeds(pixels), encoder.GetEncodedLength(pixels));
}

/// <summary>An encoder's timing, as text or JSON.</summary>
/// <param name="Encoder">The plan.</param>
/// <param name="Frame">The frame, if the strip's length is given.</param>
/// <param name="Ranges">The clocks that work, if they are to be listed.</param>
/// <param name="Warnings">What could go wrong.</param>
internal sealed record TimingReport(
    LedEncoder Encoder,
    FrameFacts? Frame,
    IReadOnlyList<ClockRange> Ranges,
    IReadOnlyList<string> Warnings)
{
    private PulseTable Table => new(Encoder.ChipInfo);

    private double FrameSeconds => Encoder.GetSeconds(Frame!.Bytes);

    private double ResetMicroseconds => Encoder.ResetLength * 8e6 / Encoder.Clock.Hertz;

    /// <summary>Gets the ranges that hold a clock which can be typed, and that is a whole number of hertz.</summary>
    private ClockRange[] ListedRanges => [.. Ranges.Where(range => range.Printed is not null)];

    public void WriteText(TextWriter output)
    {
        output.WriteLine(LinkText.Headline(Encoder));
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
        if (Frame is not null)
        {
            output.WriteLine($"\n{LinkText.StripFrame(Frame.Pixels, Frame.Leds, Frame.Bytes, 1 / FrameSeconds)}");
        }

        if (ListedRanges is { Length: > 0 } ranges)
        {
            output.WriteLine("\nClocks that work:\n\n  Slots  Zero      One       Clock, MHz       Best margin");
            Array.ForEach(ranges, range => WriteRange(output, range));
        }
    }

    public void WriteMembers(Utf8JsonWriter json)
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
        if (Frame is not null)
        {
            json.WriteNumber("pixels", Frame.Pixels);
            json.WriteNumber("leds", Frame.Leds);
            json.WriteNumber("frameBytes", Frame.Bytes);
            json.WriteNumber("frameMicroseconds", TimeSpan.FromSeconds(FrameSeconds).TotalMicroseconds);
            json.WriteNumber("maxFrameRate", 1 / FrameSeconds);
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
    }

    private static void WriteRange(TextWriter output, ClockRange range)
    {
        static string Megahertz(double hertz) => $"{hertz / 1e6:0.0000##}";

        (double min, double max, double best) = range.Printed!.Value;
        string clocks = $"{Megahertz(min)}-{Megahertz(max)}";
        output.WriteLine(
            $"  {range.Symbols.Slots,5}  {range.Symbols.Zero,-8}  {range.Symbols.One,-8}  {clocks,-15}  "
            + $"{LinkText.Margin(range.BestMarginNs),5} ns at {Megahertz(best)}");
    }

    private static void WriteSymbols(Utf8JsonWriter json, SymbolPair symbols)
    {
        json.WriteNumber("slots", symbols.Slots);
        json.WriteString("zero", symbols.Zero);
        json.WriteString("one", symbols.One);
    }
}
