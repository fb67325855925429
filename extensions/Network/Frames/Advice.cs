namespace Apa10x.Network.Frames;

/// <summary>Words the signs of a mistake in the set-up. Of a packet, only numbers are ever printed.</summary>
internal sealed class Advice(PixelProtocol protocol, Extent ours, ReceiverOptions options, SettingNames names)
{
    /// <summary>Gets the strip's offsets or universes, in words.</summary>
    public string Ours => Describe(ours);

    private bool IsDdp => protocol == PixelProtocol.Ddp;

    public static string GetName(PixelProtocol protocol) => protocol switch
    {
        PixelProtocol.Ddp => "DDP",
        PixelProtocol.Sacn => "sACN",
        _ => "Art-Net",
    };

    public IEnumerable<string> For(Clues clues) =>
    [
        .. ForAddresses(clues),
        .. ForSenders(clues),
        .. Enum.GetValues<Obstacles>().Where(each => (clues.Obstacles & each) != 0).Select(Explain).OfType<string>(),
    ];

    private IEnumerable<string> ForAddresses(Clues clues)
    {
        Extent[] others = [.. ((Extent[])[clues.Below, clues.Above]).Where(extent => !extent.IsEmpty)];
        if (others.Length > 0)
        {
            yield return $"Packets arrive for {string.Join(" and ", others.Select(Describe))}, but this strip takes "
                + $"{Ours}. If they are meant for it, check {(IsDdp ? names.Offset : names.Universe)} and its length.";
        }

        if (clues.Destination is int id)
        {
            yield return $"Packets arrive for DDP id {id}, but this strip is id 1. "
                + "If they are meant for it, set the sender's destination id to 1.";
        }

        if (clues.UniverseSize is int size)
        {
            yield return $"The sender puts {size} channels in a universe, but {options.UniverseSize} are "
                + $"expected. If later pixels are shifted, use {names.UniverseSize} {size}.";
        }
    }

    private IEnumerable<string> ForSenders(Clues clues)
    {
        if (clues.Forbidden is { } forbidden)
        {
            yield return $"Packets from {forbidden} are dropped, since {names.Allow} does not name it.";
        }

        if (clues.Rival is { } rival)
        {
            yield return $"Packets from {rival} are dropped while another sender holds the strip.";
        }

        if (clues.Garbled is { } garbled)
        {
            yield return $"Packets from {garbled} are damaged, or are not {GetName(protocol)}.";
        }

        if (clues.Poller is { } poller && !options.Announce)
        {
            yield return $"{poller} looks for controllers with {(IsDdp ? "a DDP discovery poll" : "ArtPoll")}, and "
                + $"may send nothing until it finds this one. {names.Announce} answers it.";
        }

        if (clues.DistantPoller is { } distant)
        {
            yield return $"Polls from {distant} get no answer, since it is no host on this machine's own networks. "
                + "Type this machine's address into the sender.";
        }
    }

    private string? Explain(Obstacles obstacle) => obstacle switch
    {
        Obstacles.Preview => "Packets arrive that are marked as a preview, which is not for lights. "
            + "Take the sender out of its preview or blind mode.",
        Obstacles.StartCode => "Packets arrive with a start code other than 0, so they hold no levels. "
            + "Check that the sender's output is on.",
        Obstacles.Terminated => "Packets arrive that say that their stream is terminated. Start the sender's output.",
        Obstacles.Late => "Packets arrive with sequence numbers that have been used, and are dropped as late. "
            + "Look for a loop in the network.",
        Obstacles.OnlySync => $"{(IsDdp ? "Pushes" : "Syncs")} arrive, but no data for {Ours}. "
            + "Check that the sender has an active output for this machine.",
        Obstacles.NoSync when IsDdp => "Data arrives, but no push to show it. "
            + "Have the sender set the push flag on a frame's last packet.",
        Obstacles.NoSync => "Data arrives, but the sync that it waits for has stopped coming. "
            + "Check the sender's sync setting.",
        Obstacles.NoPixels => $"{GetName(protocol)} packets arrive that hold no pixels, such as discovery. "
            + $"Check that the sender has an active output for {Ours}.",
        _ => null,
    };

    private string Describe(Extent extent)
    {
        string noun = IsDdp ? "offset" : "universe";
        return extent.Length == 1 ? $"{noun} {extent.Start}" : $"{noun}s {extent.Start} to {extent.End - 1}";
    }
}
