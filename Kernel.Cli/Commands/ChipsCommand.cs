using System.CommandLine;
using System.Text.Json.Nodes;
using Apa10x.Cli.Options;
using Apa10x.Cli.Output;

namespace Apa10x.Cli.Commands;

internal sealed class ChipsCommand : ToolCommand
{
    private readonly Option<bool> _json = Values.Flag("--json", "Write one JSON array, with every figure and source.");

    public ChipsCommand(Host host)
        : base(host, "chips", "List the chips, with the evidence for each.", "apa10x chips", "apa10x chips --json") =>
        AddAll(new OptionGroup("Options", _json));

    protected override int Run(ParseResult parsed, TextWriter output)
    {
        if (parsed.GetValue(_json))
        {
            output.WriteJson(ChipInfo.All.ToJson(ToJson));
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

    private static JsonObject ToJson(ChipInfo chip) => new()
    {
        ["name"] = chip.Name,
        ["otherNames"] = chip.Aliases.ToJson(),
        ["year"] = chip.Year,
        ["sibling"] = chip.Sibling?.Name,
        ["line"] = chip.Timing is null ? "clocked" : "one-wire",
        ["order"] = ChipText.DescribeOrder(chip),
        ["channels"] = chip.Channels,
        ["channelBits"] = chip.Format.ChannelBits,
        ["frame"] = ChipText.DescribeFrame(chip),
        ["defaultClockHz"] = chip.DefaultClockHz,
        ["maxClockHz"] = chip.MaxClockHz,
        ["maxGain"] = chip.Format.Gain?.Max,
        ["defaultGain"] = chip.Format.Gain?.Default,
        ["keepAliveMilliseconds"] = chip.KeepAlive?.TotalMilliseconds,
        ["restsHigh"] = chip.RestsHigh,
        ["minResetMicroseconds"] = chip.Timing?.MinResetMicroseconds,
        ["evidence"] = chip.Evidence.Label,
        ["source"] = chip.Evidence.Source,
        ["windows"] = chip.Windows.ToJson(each => new JsonObject
        {
            ["name"] = each.Name,
            ["minNs"] = each.Window.MinNs,
            ["maxNs"] = each.Window.MaxNs,
            ["assumed"] = chip.IsAssumed(each.Name, each.Window),
        }),
        ["notes"] = ChipText.ListNotes(chip).ToJson(),
    };
}
