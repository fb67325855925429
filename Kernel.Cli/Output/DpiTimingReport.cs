using System.Text.Json;
using Apa10x.Dpi;
using Apa10x.Links;

namespace Apa10x.Cli.Output;

/// <summary>A DPI plan as text or JSON: the overlay, the margins, the frame rate and each lane's pin.</summary>
internal sealed class DpiTimingReport(DpiPlan plan)
{
    /// <summary>For each lane, where its GPIO lies on the 40-pin header.</summary>
    private static readonly int[] s_headerPins =
        [7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13];

    public IReadOnlyList<int> Lanes { get; init; } = plan.Request.Encoder.PixelsPerLane;

    private PulseTable Table => new(plan.Request.Encoder.ChipInfo);

    public void WriteText(TextWriter output)
    {
        output.WriteLine(LinkText.Headline(plan));
        output.WriteLine($"\n{PulseTable.Header}");
        Table.WriteRows(output, plan.Waveform.Pulses);
        output.WriteLine("  The last bit of a line, with the blanking:");
        Table.WriteRows(output, plan.Waveform.LastPulses);
        int shortestReset = plan.Request.Timing.MinResetMicroseconds;
        output.WriteLine($"  Reset   {plan.ResetMicroseconds,6:0.0} µs  over {shortestReset} µs");
        Table.WriteEvidence(output);
        output.WriteLine($"\n{DescribeBoard()}");

        output.WriteLine($"\n{LinkText.LaneFrame(Lanes, plan.Mode.FrameRate)}");
        output.WriteLine($"\nFor {BootConfig.UsualPath}, in two lines because the firmware cuts long ones:\n");
        Array.ForEach(DpiOverlay.Spell(plan.Mode), output.WriteLine);

        output.WriteLine("\n  Lane  Pixels  Pin     Header");
        foreach ((int lane, int pixels) in Lanes.Index())
        {
            output.WriteLine($"  {lane,4}  {pixels,6}  GPIO{DpiPlan.FirstGpio + lane,-2}  {s_headerPins[lane],6}");
        }
    }

    public void WriteMembers(Utf8JsonWriter json)
    {
        DpiWaveform wave = plan.Waveform;
        json.WriteString("chip", plan.Request.Encoder.ChipInfo.Name);
        json.WriteString("board", plan.Request.Board?.Name);
        json.WriteNumber("clockHz", plan.Mode.ClockHz);
        json.WriteNumber("bitClocks", wave.Period);
        json.WriteNumber("zeroHighClocks", wave.ZeroHigh);
        json.WriteNumber("oneHighClocks", wave.OneHigh);
        json.WriteNumber("bitsPerLine", wave.BitsPerLine);
        json.WriteNumber("marginNs", wave.MarginNs);
        json.WriteNumber("resetMicroseconds", plan.ResetMicroseconds);
        Table.WritePulses(json, "pulses", wave.Pulses);
        Table.WritePulses(json, "lineEndPulses", wave.LastPulses);
        Table.WriteEvidence(json);
        json.WriteNumber("pixels", Lanes.Sum());
        json.WriteNumber("frameMicroseconds", 1e6 / plan.Mode.FrameRate);
        json.WriteNumber("maxFrameRate", plan.Mode.FrameRate);
        json.WriteStrings("overlay", DpiOverlay.Spell(plan.Mode));
        json.WriteObjects("lanes", Lanes.Index(), lane =>
        {
            json.WriteNumber("pixels", lane.Item);
            json.WriteNumber("gpio", DpiPlan.FirstGpio + lane.Index);
            json.WriteNumber("headerPin", s_headerPins[lane.Index]);
        });
        json.WriteStrings("warnings", plan.Warnings.Select(Messages.ForUser));
    }

    private string DescribeBoard() => (plan.Request.Board, plan.Mode.EdgeGridHz) switch
    {
        (null, _) => $"On a Pi 4, whose pixel clock is uneven, the margin is {LinkText.Margin(plan.Pi4MarginNs)} ns. "
            + "To plan for one board, give --device dpi --board pi4.",
        (DpiBoard board, int gridHz) =>
            $"Planned for a {board.Name}, whose edges lie on a grid of {1e9 / gridHz:0.0} ns. Each time is the worst.",
        (DpiBoard board, null) => $"Planned for a {board.Name}.",
    };
}
