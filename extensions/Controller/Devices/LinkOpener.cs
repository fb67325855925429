using Apa10x.Devices;
using Apa10x.Dpi;

namespace Apa10x.Links;

/// <summary>Chooses a port for each output, and opens them all or none.</summary>
/// <param name="machine">The machine with the devices, or null to simulate them all.</param>
/// <param name="openPort">Gives the caller's own port for a device's name, or null to leave it to us.</param>
internal sealed class LinkOpener(Machine? machine, Func<string, ISpiPort?>? openPort = null)
{
    /// <summary>Parts outputs by their port: the lanes of each display output together, and any other alone.</summary>
    public static IEnumerable<OutputPlan[]> Group(IEnumerable<OutputPlan> outputs) =>
        from output in outputs
        group output by IsDpi(output) ? new Device(output).Key : $"#{output.Place}" into lanes
        select lanes.ToArray();

    public static bool IsDpi(OutputPlan output) =>
        new Device(output).Kind == DeviceKind.Dpi || Boards.ReadName(output) == Boards.Dpi;

    public static void RefuseSharedPorts(InstallationPlan plan)
    {
        HashSet<string> taken = [];
        foreach (OutputPlan output in plan.Outputs)
        {
            var device = new Device(output);
            if (device.Kind is not (DeviceKind.Simulated or DeviceKind.Dpi) && !taken.Add(device.Key))
            {
                throw output.Refuse(
                    nameof(OutputSettings.Device),
                    $"\"device\" {output.Device} is named twice. Give each output a port of its own.");
            }
        }
    }

    /// <summary>Plans every port on simulated LEDs, with an SPI port for any output that names no device.</summary>
    public static Link[] PlanAll(InstallationPlan plan)
    {
        RefuseSharedPorts(plan);
        return [.. Group(plan.Outputs).Select(lanes => new LinkOpener(machine: null).Prepare(lanes)())];
    }

    public List<Link> Open(InstallationPlan plan)
    {
        RefuseSharedPorts(plan);
        List<Link> links = [];
        try
        {
            List<OutputPlan> ours = [];
            foreach (OutputPlan output in plan.Outputs)
            {
                if (openPort?.Invoke(output.Device ?? "") is { } port)
                {
                    links.Add(new SpiLink(output, port));
                }
                else
                {
                    ours.Add(output);
                }
            }

            // Taking a display output over sends black, so that comes after all else that can be refused.
            Func<Link>[] openers = [.. PrepareAll(ours)];
            links.AddRange(openers.Select(open => open()));
            return links;
        }
        catch
        {
            links.ForEach(link => link.Dispose());
            throw;
        }
    }

    /// <summary>Checks the outputs of one port, and gives a way to open it.</summary>
    public Func<Link> Prepare(OutputPlan[] lanes)
    {
        Array.ForEach(lanes, lane => new Device(lane).Check());
        var device = new Device(lanes[0]);
        if (machine is null || device.Kind == DeviceKind.Simulated)
        {
            return IsDpi(lanes[0]) ? () => Simulations.OfDpi(lanes) : () => Simulations.OfSpi(lanes[0]);
        }

        if (device.Kind == DeviceKind.Dpi)
        {
            DrmOutputs displays = device.RequireDisplays(machine);
            return () => OpenDpi(lanes, displays, device.Connector);
        }

        // An FTDI port finds its chip again by itself.
        Func<ISpiPort> open = device.PreparePort(machine);
        Link OpenSpi() => new SpiLink(lanes[0], open()) { Reopen = device.Kind == DeviceKind.Spidev ? OpenSpi : null };
        return OpenSpi;
    }

    private static DpiLink OpenDpi(OutputPlan[] lanes, DrmOutputs displays, string? connector) =>
        new(lanes, DpiLink.WithRequest(lanes, (request, _) => DpiStrip.Open(request, displays, connector, true)))
        {
            Reopen = () => OpenDpi(lanes, displays, connector),
        };

    private IEnumerable<Func<Link>> PrepareAll(List<OutputPlan> outputs) =>
        outputs.Count > 0 && Simulations.SuitPlanes(outputs)
            ? [() => Simulations.OfPlanes(outputs)]
            : Group(outputs).OrderBy(lanes => IsDpi(lanes[0])).Select(Prepare);
}
