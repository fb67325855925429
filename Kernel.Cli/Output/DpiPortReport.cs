using System.Text.Json.Nodes;
using Apa10x.Dpi;

namespace Apa10x.Cli.Output;

/// <summary>The pulses on a display output, the overlay that gives them, and each lane's pin.</summary>
internal sealed class DpiPortReport(PortPlan port, DpiPlan plan)
    : PortReport(port, plan.Request.Encoder.ChipInfo, plan.SuitedRevisions)
{
    /// <summary>Where each GPIO from <see cref="DpiPlan.FirstGpio"/> on lies on the 40-pin header.</summary>
    private static readonly int[] s_headerPins =
        [7, 29, 31, 26, 24, 21, 19, 23, 32, 33, 8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13];

    private readonly IEnumerable<(int Leds, int Gpio, int Pin)> _lanes = port.Outputs.Zip(
        plan.Request.Gpios, (lane, gpio) => (lane.LedCount, gpio, s_headerPins[gpio - DpiPlan.FirstGpio]));

    protected override void WriteWaveform(TextWriter output)
    {
        output.WriteLine(PulseHeader);
        WritePulses(output, plan.Waveform.Pulses);
        output.WriteLine("  The last bit of a line, with the blanking:");
        WritePulses(output, plan.Waveform.LastPulses);
        int shortestReset = plan.Request.Timing.MinResetMicroseconds;
        output.WriteLine($"  Reset   {plan.ResetMicroseconds,6:0.0} µs  over {shortestReset} µs");
    }

    protected override void WriteAdvice(TextWriter output)
    {
        output.WriteLine($"\n{DescribeBoard()}");
        output.WriteLine($"\nFor {BootConfig.UsualPath}, in two lines because the firmware cuts long ones:\n");
        Array.ForEach(DpiOverlay.Spell(plan.Mode), output.WriteLine);

        output.WriteLine("\n  Lane  Pixels  Pin     Header");
        foreach ((int lane, (int leds, int gpio, int pin)) in _lanes.Index())
        {
            output.WriteLine($"  {lane,4}  {leds,6}  GPIO{gpio,-2}  {pin,6}");
        }
    }

    protected override void AddWaveform(JsonObject json)
    {
        DpiWaveform wave = plan.Waveform;
        (json["board"], json["clockHz"]) = (plan.Request.Board?.Name, plan.Mode.ClockHz);
        (json["bitClocks"], json["bitsPerLine"]) = (wave.Period, wave.BitsPerLine);
        (json["zeroHighClocks"], json["oneHighClocks"]) = (wave.ZeroHigh, wave.OneHigh);
        (json["marginNs"], json["resetMicroseconds"]) = (wave.MarginNs, plan.ResetMicroseconds);
        (json["pulses"], json["lineEndPulses"]) = (ToJson(wave.Pulses), ToJson(wave.LastPulses));
        json["overlay"] = DpiOverlay.Spell(plan.Mode).ToJson();
        json["lanes"] = _lanes.ToJson(
            lane => new JsonObject { ["pixels"] = lane.Leds, ["gpio"] = lane.Gpio, ["headerPin"] = lane.Pin });
    }

    private string DescribeBoard() => (plan.Request.Board, plan.Mode.EdgeGridHz) switch
    {
        (null, _) => $"On a Pi 4, whose pixel clock is uneven, the margin is {FormatMargin(plan.Pi4MarginNs)} ns. "
            + "To plan for one board, give --device dpi --board pi4.",
        (DpiBoard board, int gridHz) =>
            $"Planned for a {board.Name}, whose edges lie on a grid of {1e9 / gridHz:0.0} ns. Each time is the worst.",
        (DpiBoard board, null) => $"Planned for a {board.Name}.",
    };
}
