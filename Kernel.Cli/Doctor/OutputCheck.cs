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
        bool[] areReady = [.. Apa10x.Device.List(plan.Outputs, machine).Select(device => Check(output, device))];
        foreach (LedWarning warning in plan.Warnings)
        {
            output.WriteFinding($"Warning: {warning.Message}");
        }

        return areReady.All(isReady => isReady);
    }

    private static bool Check(TextWriter output, Apa10x.Device device)
    {
        IReadOnlyList<OutputPlan> lanes = device.Outputs;
        output.WriteFinding(OutputsReport.Describe(lanes));
        try
        {
            if (device.Kind == DeviceKind.Dpi)
            {
                DpiRequest request = device.Plan().Dpi!.Request;
                return DpiReport.Check(output, request, device.RequireDisplays(), device.Connector, measures: false);
            }

            using ISpiPort? port = device.Kind == DeviceKind.Simulated ? null : device.OpenSpi();
            PortPlan link = port is null ? device.Plan() : device.Plan(port);
            output.WriteFinding($"  {link.Headline}; at most {Digits.AtMost(link.MaxFrameRate)} frames a second");
            foreach (LedWarning warning in link.Warnings)
            {
                output.WriteCure(warning.Message);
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
