using System.Text.Json;
using Apa10x.Links;

namespace Apa10x.Cli.Output;

/// <summary>Writes a chip's pulses beside their windows, and says how far those windows can be trusted.</summary>
internal sealed class PulseTable(ChipInfo chip)
{
    public const string Header = "  Pulse        Time  Window              Margin";

    public void WriteRows(TextWriter output, IEnumerable<Pulse> pulses)
    {
        foreach (Pulse pulse in pulses.Where(pulse => pulse.Window != TimingWindow.Any))
        {
            string time = Digits.Against(pulse.DurationNs, pulse.Window, padded: true);
            string margin = LinkText.Margin(pulse.MarginNs);
            string verdict = pulse.MarginNs < 0 ? "  violation" : "";
            string origin = IsAssumed(pulse) ? "  (assumed window)" : IsUsersOwn(pulse) ? "  (your window)" : "";
            output.WriteLine($"  {pulse.Name,-6}  {time,6} ns  {pulse.Window,-15}  {margin,6} ns{verdict}{origin}");
        }
    }

    public void WriteEvidence(TextWriter output)
    {
        output.WriteLine($"\nEvidence: {chip.Evidence}");
        if (chip.Year is int year)
        {
            output.WriteLine($"The sheet is of {year}. {ChipHints.SuggestSibling(chip)}".TrimEnd());
        }

        if (chip.RestsHigh)
        {
            output.WriteLine("The chip's line rests high, so at its pin T0H and T1H are low, and the reset is high.");
        }
    }

    public void WritePulses(Utf8JsonWriter json, string name, IEnumerable<Pulse> pulses) =>
        json.WriteObjects(name, pulses, pulse =>
        {
            json.WriteString("name", pulse.Name);
            json.WriteNumber("ns", pulse.DurationNs);
            json.WriteNumber("minNs", pulse.Window.MinNs);
            json.WriteNumber("maxNs", pulse.Window.MaxNs);
            json.WriteNumber("marginNs", pulse.MarginNs);
            json.WriteBoolean("assumed", IsAssumed(pulse));
        });

    public void WriteEvidence(Utf8JsonWriter json)
    {
        json.WriteString("evidence", chip.Evidence.Label);
        json.WriteString("source", chip.Evidence.Source);
        json.WriteNumberOrNull("year", chip.Year);
        json.WriteString("sibling", chip.Sibling?.Name);
        json.WriteBoolean("restsHigh", chip.RestsHigh);
    }

    private bool IsAssumed(Pulse pulse) => chip.IsAssumed(pulse.Name, pulse.Window);

    private bool IsUsersOwn(Pulse pulse) => !chip.Windows.Contains((pulse.Name, pulse.Window));
}
