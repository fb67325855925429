using Apa10x.Links;

namespace Apa10x;

/// <summary>Chooses a port for each output, and opens them all or none.</summary>
/// <param name="machine">The machine with the devices, or null to simulate them all.</param>
/// <param name="openPort">Gives the caller's own port for a device's name, or null to leave it to us.</param>
internal sealed class LinkOpener(Machine? machine, Func<string, ISpiPort?>? openPort = null)
{
    public List<Link> Open(InstallationPlan plan)
    {
        List<Link> links = [];
        try
        {
            List<OutputPlan> ours = [];
            foreach (OutputPlan output in plan.Outputs)
            {
                if (!DeviceName.TakesSeveral(output.Device) && links.Any(link => link.Plan.Device == output.Device))
                {
                    throw output.Refuse(nameof(output.Device), $"`Device` {output.Device} {Device.NamedTwice}");
                }

                if (openPort?.Invoke(output.Device ?? "") is { } port)
                {
                    links.Add(SpiLink.Open(output, port));
                }
                else
                {
                    ours.Add(machine is null || output.Device is not null ? output : throw RefuseNoDevice(output));
                }
            }

            // Taking a display output over sends black, so that comes after all else that can be refused.
            foreach (Device device in Device.List(ours, machine).OrderBy(device => device.IsDisplay))
            {
                bool isSimulated = machine is null || device.Kind == DeviceKind.Simulated;
                links.Add(isSimulated ? Simulations.Of(device.Plan()) : device.Open());
            }

            return links;
        }
        catch
        {
            links.ForEach(Link.CloseQuietly);
            throw;
        }
    }

    private static LedSettingsException RefuseNoDevice(OutputPlan output) => output.Refuse(
        nameof(output.Device),
        $"No port is named, so nothing would light. Set `Device` to {string.Join(" or ", DeviceName.Syntax)}, "
        + "or to \"simulated\" for no hardware.");
}
