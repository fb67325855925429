using System.Text.Json.Nodes;

namespace Apa10x.Cli.Output;

/// <summary>One port's waveform beside the chip's windows, and how far those windows can be trusted.</summary>
internal abstract class PortReport(PortPlan port, ChipInfo chip, IReadOnlyList<string> revisions)
{
    protected const string PulseHeader = "\n  Pulse        Time  Window              Margin";

    public static PortReport Of(PortPlan port) =>
        port.Dpi is { } dpi ? new DpiPortReport(port, dpi) : new SpiPortReport(port, port.Encoder!);

    public static string FormatMargin(double nanoseconds) =>
        Digits.Keeping(nanoseconds, margin => margin is >= 0 and < TimingSolver.SafeMarginNs, padded: true);

    public string ToText()
    {
        using var output = new StringWriter { NewLine = "\n" };
        output.WriteLine(port.Headline);
        WriteWaveform(output);
        WriteEvidence(output);
        WriteAdvice(output);
        return output.ToString();
    }

    public JsonObject ToJson()
    {
        var json = new JsonObject { ["chip"] = chip.Name };
        AddWaveform(json);
        json["suitedRevisions"] = revisions.ToJson();
        (json["evidence"], json["source"], json["year"]) = (chip.Evidence.Label, chip.Evidence.Source, chip.Year);
        (json["sibling"], json["restsHigh"]) = (chip.Sibling?.Name, chip.RestsHigh);
        return json;
    }

    protected abstract void WriteWaveform(TextWriter output);

    /// <summary>Writes what the user needs to set the port up.</summary>
    protected abstract void WriteAdvice(TextWriter output);

    protected abstract void AddWaveform(JsonObject json);

    protected void WritePulses(TextWriter output, IEnumerable<Pulse> pulses)
    {
        foreach (Pulse pulse in pulses.Where(pulse => pulse.Window != TimingWindow.Any))
        {
            string time = Digits.Against(pulse.DurationNs, pulse.Window, padded: true);
            string margin = FormatMargin(pulse.MarginNs);
            string verdict = pulse.MarginNs < 0 ? "  violation" : "";
            string origin = IsAssumed(pulse) ? "  (assumed window)" : IsUsersOwn(pulse) ? "  (your window)" : "";
            output.WriteLine($"  {pulse.Name,-6}  {time,6} ns  {pulse.Window,-15}  {margin,6} ns{verdict}{origin}");
        }
    }

    protected JsonArray ToJson(IEnumerable<Pulse> pulses) => pulses.ToJson(pulse => new JsonObject
    {
        ["name"] = pulse.Name,
        ["ns"] = pulse.DurationNs,
        ["minNs"] = pulse.Window.MinNs,
        ["maxNs"] = pulse.Window.MaxNs,
        ["marginNs"] = pulse.MarginNs,
        ["assumed"] = IsAssumed(pulse),
    });

    private void WriteEvidence(TextWriter output)
    {
        output.WriteLine($"\nEvidence: {chip.Evidence}");
        if (port.Chips.Count > 1)
        {
            output.WriteLine($"The windows are those that {string.Join(" and ", port.Chips)} have in common.");
        }

        if (revisions.Count > 0)
        {
            output.WriteLine($"Revisions that this waveform suits: {string.Join(" and ", revisions)}.");
        }

        if (chip.Year is int year)
        {
            bool suitsLater = chip.Revises is null && revisions.Contains(chip.Sibling?.Name);
            string? hint = suitsLater ? null : ChipHints.SuggestSibling(chip);
            output.WriteLine($"The sheet is of {year}. {hint}".TrimEnd());
        }

        if (chip.RestsHigh)
        {
            output.WriteLine("The chip's line rests high, so at its pin T0H and T1H are low, and the reset is high.");
        }
    }

    private bool IsAssumed(Pulse pulse) => chip.IsAssumed(pulse.Name, pulse.Window);

    private bool IsUsersOwn(Pulse pulse) => port is { Options.Timing: not null, Chips.Count: 1 }
        && !chip.Windows.Contains((pulse.Name, pulse.Window));
}
