using System.Text.Json;
using Apa10x.Links;

namespace Apa10x.Cli.Output;

/// <summary>The timing of each port of an installation, as text or JSON.</summary>
/// <param name="plan">The installation.</param>
/// <param name="links">Its ports, simulated.</param>
internal sealed class OutputsReport(InstallationPlan plan, IReadOnlyList<PortPlan> links)
{
    public string[] Warnings { get; } =
    [
        .. from link in links
           from warning in link.Warnings
           select warning.Message,
        .. plan.Warnings.Select(warning => warning.Message),
    ];

    private double MaxFrameRate => links.Min(link => link.MaxFrameRate);

    /// <summary>Names the outputs of one port, with their device and LEDs.</summary>
    public static string Describe(IReadOnlyList<OutputPlan> lanes)
    {
        string places = string.Join(", ", lanes.Select(lane => lane.Place is "" ? "The output" : lane.Place));
        return $"{places} on {lanes[0].Device ?? "no device"}: {lanes.Sum(lane => lane.LedCount)} LEDs";
    }

    public void WriteText(TextWriter output)
    {
        foreach (PortPlan link in links)
        {
            output.WriteLine(Names.Printable(Describe(link.Outputs)));
            if (link.Chips.Count > 1)
            {
                output.WriteLine($"The windows are those that {string.Join(" and ", link.Chips)} have in common.");
            }

            Report(link).WriteText(output);
            output.WriteLine();
        }

        output.WriteLine(
            $"In all, {plan.PixelCount} pixels on {plan.LedCount} LEDs: "
            + $"at most {Digits.AtMost(MaxFrameRate)} frames a second");
    }

    public void WriteJson(TextWriter output) => output.WriteJson(json =>
    {
        json.WriteNumber("pixels", plan.PixelCount);
        json.WriteNumber("leds", plan.LedCount);
        json.WriteNumber("maxFrameRate", MaxFrameRate);
        json.WriteObjects("ports", links, link =>
        {
            json.WriteString("device", link.Outputs[0].Device);
            json.WriteStrings("outputs", link.Outputs.Select(lane => lane.Place));
            Report(link).WriteMembers(json);
        });
        json.WriteStrings("warnings", Warnings);
    });

    private static (Action<TextWriter> WriteText, Action<Utf8JsonWriter> WriteMembers) Report(PortPlan link)
    {
        if (link.Dpi is { } dpi)
        {
            var lanes = new DpiTimingReport(dpi) { Lanes = [.. link.Outputs.Select(lane => lane.LedCount)] };
            return (lanes.WriteText, lanes.WriteMembers);
        }

        int leds = link.Outputs[0].LedCount;
        var frame = new FrameFacts(leds, leds, link.FrameLength);
        var strip = new TimingReport(link.Encoder!, frame, Ranges: [], [.. link.Warnings.Select(each => each.Message)]);
        return (strip.WriteText, strip.WriteMembers);
    }
}
