using static Apa10x.Dpi.DrmAbi;

namespace Apa10x.Dpi;

/// <summary>A connector, its own mode, and a display controller (CRTC) that can feed it.</summary>
internal sealed unsafe record DrmRoute(uint ConnectorId, uint CrtcId, DrmModeInfo Mode)
{
    private const string Purpose = "be examined";

    /// <summary>The kernel's limit for each kind of object, since it keeps sets of them in 32 bits.</summary>
    private const int MaxObjects = 32;

    private const uint RepeatingFlags = DRM_MODE_FLAG_INTERLACE | DRM_MODE_FLAG_DBLSCAN | DRM_MODE_FLAG_DBLCLK;

    public static DrmRoute Find(DrmCard card, DrmOutput output)
    {
        uint* crtcs = stackalloc uint[MaxObjects];
        uint* connectors = stackalloc uint[MaxObjects];
        var query = new DrmResources
        {
            CrtcIds = (nuint)crtcs,
            CrtcCount = MaxObjects,
            ConnectorIds = (nuint)connectors,
            ConnectorCount = MaxObjects,
        };
        DrmResources found = card.Call(DRM_IOCTL_MODE_GETRESOURCES, query, Purpose);
        foreach (uint id in new ReadOnlySpan<uint>(connectors, Math.Min(found.ConnectorCount, MaxObjects)))
        {
            // Asking with no room for modes makes the kernel probe them.
            DrmConnector connector = card.Call(DRM_IOCTL_MODE_GETCONNECTOR, new DrmConnector { Id = id }, Purpose);
            if (GetName(connector) == output.Name)
            {
                (DrmModeInfo[] modes, uint[] encoders) = ReadLists(card, connector);
                uint[] crtcIds = [.. new ReadOnlySpan<uint>(crtcs, Math.Min(found.CrtcCount, MaxObjects))];
                return new(id, PickCrtc(card, output, encoders, crtcIds), PickMode(output, modes));
            }
        }

        throw new IOException($"{output.Node} has no connector {output.Name} that can show a picture. Name another.");
    }

    private static (DrmModeInfo[] Modes, uint[] Encoders) ReadLists(DrmCard card, DrmConnector connector)
    {
        var modes = new DrmModeInfo[connector.ModeCount];
        uint[] encoders = new uint[connector.EncoderCount];
        fixed (DrmModeInfo* firstMode = modes)
        fixed (uint* firstEncoder = encoders)
        {
            var query = new DrmConnector
            {
                Id = connector.Id,
                Modes = (nuint)firstMode,
                ModeCount = modes.Length,
                EncoderIds = (nuint)firstEncoder,
                EncoderCount = encoders.Length,
            };
            card.Call(DRM_IOCTL_MODE_GETCONNECTOR, query, Purpose);
        }

        return (modes, encoders);
    }

    private static DrmModeInfo PickMode(DrmOutput output, DrmModeInfo[] modes)
    {
        DrmModeInfo mode = modes.OrderByDescending(each => each.Type & DRM_MODE_TYPE_PREFERRED).FirstOrDefault();
        bool isUsable = mode is { ClockKilohertz: > 0, Width: > 0, ScansPerLine: <= 1 }
            && (mode.Flags & RepeatingFlags) == 0;
        return isUsable
            ? mode
            : throw new IOException(
                $"{output.Name} has no mode that shows each pixel once, in order. "
                + "Give it one; 'apa10x timing --board dpi' prints the overlay.");
    }

    /// <summary>Prefers the controller that feeds the connector already, and then one that is off.</summary>
    private static uint PickCrtc(DrmCard card, DrmOutput output, uint[] encoderIds, uint[] crtcIds)
    {
        IEnumerable<uint> candidates =
            from encoderId in encoderIds
            let encoder = card.Call(DRM_IOCTL_MODE_GETENCODER, new DrmEncoder { Id = encoderId }, Purpose)
            from crtcId in crtcIds.Where((_, index) => (encoder.PossibleCrtcs & (1u << index)) != 0)
            let crtc = card.Call(DRM_IOCTL_MODE_GETCRTC, new DrmCrtc { Id = crtcId }, Purpose)
            orderby crtcId != encoder.CrtcId, crtc.HasMode
            select crtcId;
        return candidates.ToArray() is [uint best, ..]
            ? best
            : throw new IOException($"No display controller of {output.Node} can feed {output.Name}. Name another.");
    }
}
