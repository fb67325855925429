using System.Text.Json;
using Apa10x.Links;

namespace Apa10x.Cli.Output;

/// <summary>The timing of each port of an installation, as text or JSON.</summary>
/// <param name="plan">The installation.</param>
/// <param name="links">Its ports, simulated.</param>
internal sealed class OutputsReport(InstallationPlan plan, IReadOnlyList<Link> links)
{
    public string[] Warnings { get; } =
    [
        .. from link in links
           from warning in link.Warnings
           select $"{link.Name}: {SettingsWording.WithKeys(warning.Message)}",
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
        foreach (Link link in links)
        {
            output.WriteLine(Names.Printable(Describe(link.Lanes)));
            if (link.IsMixed)
            {
                output.WriteLine($"The windows are those that {link.ChipNames} have in common.");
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
            json.WriteString("device", link.Lanes[0].Device);
            json.WriteStrings("outputs", link.Lanes.Select(lane => lane.Place));
            Report(link).WriteMembers(json);
        });
        json.WriteStrings("warnings", Warnings);
    });

    private static (Action<TextWriter> WriteText, Action<Utf8JsonWriter> WriteMembers) Report(Link link)
    {
        if (link is DpiLink dpi)
        {
            var lanes = new DpiTimingReport(dpi.Plan) { Lanes = [.. link.Lanes.Select(lane => lane.LedCount)] };
            return (lanes.WriteText, lanes.WriteMembers);
        }

        var spi = (SpiLink)link;
        int leds = link.Lanes[0].LedCount;
        var frame = new FrameFacts(leds, leds, spi.FrameLength);
        var strip = new TimingReport(spi.Encoder, frame, Ranges: [], [.. link.Warnings.Select(each => each.Message)]);
        return (strip.WriteText, strip.WriteMembers);
    }
}
