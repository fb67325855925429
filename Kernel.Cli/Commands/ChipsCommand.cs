using System.CommandLine;
using System.Text.Json;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class ChipsCommand : ToolCommand
{
    private readonly Option<bool> _json = Values.Flag("--json", "Write one JSON array, with every figure and source.");

    public ChipsCommand(Host host)
        : base(host, "chips", "List the chips, with the evidence for each.", "apa10x chips", "apa10x chips --json") =>
        Add(_json);

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        if (parsed.GetValue(_json))
        {
            output.WriteJsonArray(ChipInfo.All, WriteJson);
        }
        else
        {
            WriteText(output);
        }

        return ExitCode.Success;
    }

    private static void WriteText(TextWriter output)
    {
        void WriteRow(string name, string line, string order, string bits, string year, string evidence) =>
            output.WriteLine($"{name,-16} {line,-21} {order,-7} {bits,4}  {year,-4}  {evidence}");

        WriteRow("Name", "Line", "Order", "Bits", "Year", "Evidence");
        foreach (ChipInfo chip in ChipInfo.All)
        {
            IReadOnlyList<string> assumed = chip.Evidence.AssumedWindows;
            string caveat = assumed.Count == 0 ? "" : $"; {string.Join(", ", assumed)} assumed";
            string evidence = chip.Evidence.Label + caveat;
            (string bits, string year) = ($"{chip.Format.ChannelBits}", chip.Year is null ? "-" : $"{chip.Year}");
            WriteRow(chip.Name, ChipText.DescribeLine(chip), ChipText.DescribeOrder(chip), bits, year, evidence);
        }

        output.WriteLine();
        foreach (ChipInfo chip in ChipInfo.All)
        {
            foreach (string note in ChipText.ListNotes(chip))
            {
                output.WriteLine($"{chip.Name,-16} {note}");
            }
        }

        output.WriteLine("\n'apa10x timing --chip NAME' gives a chip's windows and their source.");
    }

    private static void WriteJson(Utf8JsonWriter json, ChipInfo chip)
    {
        json.WriteString("name", chip.Name);
        json.WriteStrings("otherNames", chip.Aliases);
        json.WriteNumberOrNull("year", chip.Year);
        json.WriteString("sibling", chip.Sibling?.Name);
        json.WriteString("line", chip.Timing is null ? "clocked" : "one-wire");
        json.WriteString("order", ChipText.DescribeOrder(chip));
        json.WriteNumber("channels", chip.Channels);
        json.WriteNumber("channelBits", chip.Format.ChannelBits);
        json.WriteString("frame", ChipText.DescribeFrame(chip.Format, roles: ChipText.DescribeOrder(chip)));
        json.WriteNumber("defaultClockHz", chip.DefaultClockHz);
        json.WriteNumberOrNull("maxClockHz", chip.MaxClockHz);
        json.WriteNumberOrNull("maxGain", chip.Format.Gain?.Max);
        json.WriteNumberOrNull("defaultGain", chip.Format.Gain?.Default);
        json.WriteNumberOrNull("keepAliveMilliseconds", chip.KeepAlive?.TotalMilliseconds);
        json.WriteBoolean("restsHigh", chip.RestsHigh);
        json.WriteNumberOrNull("minResetMicroseconds", chip.Timing?.MinResetMicroseconds);
        json.WriteString("evidence", chip.Evidence.Label);
        json.WriteString("source", chip.Evidence.Source);
        json.WriteObjects("windows", chip.Windows, each =>
        {
            json.WriteString("name", each.Name);
            json.WriteNumber("minNs", each.Window.MinNs);
            json.WriteNumber("maxNs", each.Window.MaxNs);
            json.WriteBoolean("assumed", chip.IsAssumed(each.Name, each.Window));
        });
        json.WriteStrings("notes", ChipText.ListNotes(chip));
    }
}
