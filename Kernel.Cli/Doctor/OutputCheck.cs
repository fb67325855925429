using Apa10x.Cli.Output;
using Apa10x.Devices;
using Apa10x.Dpi;
using Apa10x.Links;

namespace Apa10x.Cli.Doctor;

/// <summary>Opens each port of an installation, and plans its frames. It sends nothing, and sets no mode.</summary>
internal static class OutputCheck
{
    /// <summary>Reports on every port, and tells whether all are ready.</summary>
    public static bool Write(TextWriter output, InstallationPlan plan, Machine machine)
    {
        LinkOpener.RefuseSharedPorts(plan);
        bool[] areReady = [.. LinkOpener.Group(plan.Outputs).Select(lanes => Check(output, lanes, machine))];
        foreach (Warning warning in plan.Warnings)
        {
            output.WriteFinding($"Warning: {warning.Message}");
        }

        return areReady.All(isReady => isReady);
    }

    private static bool Check(TextWriter output, OutputPlan[] lanes, Machine machine)
    {
        output.WriteFinding(OutputsReport.Describe(lanes));
        try
        {
            var device = new Device(lanes[0]);
            if (device.Kind == DeviceKind.Dpi)
            {
                DrmOutputs displays = device.RequireDisplays(machine);
                return DpiLink.WithRequest(
                    lanes,
                    (request, _) => DpiReport.Check(output, request, displays, device.Connector, measures: false));
            }

            using Link link = new LinkOpener(machine).Prepare(lanes)();
            output.WriteFinding($"  {link.Headline}; at most {Digits.AtMost(link.MaxFrameRate)} frames a second");
            foreach (Warning warning in link.Warnings)
            {
                output.WriteCure(SettingsWording.WithKeys(warning.Message));
            }

            output.WriteCure(lanes[0].Device is null ? "These LEDs would only be simulated. Set \"device\"." : null);
            return lanes[0].Device is not null;
        }
        catch (Exception error) when (Messages.IsExpected(error))
        {
            output.WriteCure(error.Message);
            return false;
        }
    }
}
