using System.Text.Json.Nodes;
using Apa10x.Cli.Options;

namespace Apa10x.Cli.Output;

/// <summary>The timing of each port of a plan, as text or JSON.</summary>
internal sealed class TimingReport(Setup setup)
{
    private readonly IReadOnlyList<PortPlan> _ports = setup.Info.PlanPorts();

    public IEnumerable<string> Warnings => setup.ListWarnings(_ports);

    /// <summary>Names the outputs of one port, with their device and LEDs.</summary>
    public static string Describe(IReadOnlyList<OutputPlan> outputs)
    {
        string names = string.Join(", ", outputs.Select(each => each.Name == each.Device ? each.Place : each.Name));
        string port = $"{(names is "" ? "The output" : names)} on {outputs[0].Device ?? "no device"}";
        return Names.Printable($"{port}: {outputs.Sum(output => output.LedCount)} LEDs");
    }

    /// <summary>Writes each waveform once, under the ports that have it, and then the frame.</summary>
    public void WriteText(TextWriter output)
    {
        foreach (IGrouping<string, PortPlan> alike in _ports.GroupBy(port => PortReport.Of(port).ToText()))
        {
            foreach (PortPlan port in alike.Where(_ => _ports.Count > 1))
            {
                string rate = Digits.AtMost(port.MaxFrameRate);
                output.WriteLine($"{Describe(port.Outputs)}, at most {rate} frames a second");
            }

            output.WriteLine(alike.Key);
        }

        if (setup.Size is not null)
        {
            output.WriteLine(setup.Info.Summarize(_ports)[^1]);
        }
    }

    /// <summary>Gives the members of the slowest port, which sets the pace, the totals, and every port.</summary>
    public JsonObject ToJson()
    {
        JsonObject whole = ToJson(_ports.MinBy(port => port.MaxFrameRate)!);
        if (setup.Size is not null)
        {
            (whole["pixels"], whole["leds"]) = (setup.Info.PixelCount, setup.Info.LedCount);
        }

        (whole["ports"], whole["warnings"]) = (_ports.ToJson(ToJson), Warnings.ToJson());
        return whole;
    }

    private JsonObject ToJson(PortPlan port)
    {
        JsonObject json = PortReport.Of(port).ToJson();
        (json["device"], json["outputs"]) = (port.Device, port.Outputs.Select(output => output.Place).ToJson());
        if (setup.Size is not null)
        {
            int ledCount = port.Outputs.Sum(output => output.LedCount);
            (json["pixels"], json["leds"]) = (ledCount, ledCount);
            json["frameBytes"] = port.Encoder is null ? null : port.FrameLength;
            (json["frameMicroseconds"], json["maxFrameRate"]) = (1e6 / port.MaxFrameRate, port.MaxFrameRate);
        }

        json["warnings"] = port.Warnings.Select(setup.Messages.Describe).ToJson();
        return json;
    }
}
