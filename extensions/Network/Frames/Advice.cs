namespace Apa10x.Network.Frames;

/// <summary>Words the signs of a mistake in the set-up. Of a packet, only numbers are ever printed.</summary>
internal sealed class Advice(ChannelMap map, ReceiverOptions options)
{
    public string ProtocolName { get; } =
        map.Protocol switch { PixelProtocol.Ddp => "DDP", PixelProtocol.Sacn => "sACN", _ => "Art-Net" };

    /// <summary>Gets the strip's offsets or universes, in words.</summary>
    public string Ours => field ??= Describe(map.IsDdp
        ? [map.Bounds]
        : from each in map.Universes.Index()
          group each.Item.Number by each.Item.Number - each.Index into consecutive
          select new Extent(consecutive.First(), consecutive.Last() + 1));

    /// <param name="clues">What has been seen.</param>
    /// <param name="obstacles">Why no frame is made.</param>
    /// <param name="name">Gives the reader's name for a property of <see cref="ReceiverOptions"/>.</param>
    public IEnumerable<string> For(Clues clues, Obstacles obstacles, Func<string, string> name)
    {
        if (Describe([clues.Below, clues.Above]) is { Length: > 0 } others)
        {
            yield return $"Packets arrive for {others}, but this strip takes {Ours}. If they are meant for it, "
                + $"check {name(map.IsDdp ? nameof(options.Offset) : nameof(options.Universe))} and its length.";
        }

        if (clues.Destination is int id)
        {
            yield return $"Packets arrive for DDP id {id}, but this strip is id 1. "
                + "If they are meant for it, set the sender's destination id to 1.";
        }

        if (clues.UniverseSize is int size)
        {
            yield return $"The sender puts {size} channels in a universe, but {options.UniverseSize} are "
                + $"expected. If later pixels are shifted, use {name(nameof(options.UniverseSize))} {size}.";
        }

        if (clues.Forbidden is { } forbidden)
        {
            yield return $"Packets from {forbidden} are dropped, since {name(nameof(options.AllowedSenders))} "
                + "does not name it.";
        }

        if (clues.Rival is { } rival)
        {
            yield return $"Packets from {rival} are dropped while another sender holds the strip.";
        }

        if (clues.Garbled is { } garbled)
        {
            yield return $"Packets from {garbled} are damaged, or are not {ProtocolName}.";
        }

        if (clues.Poller is { } poller && !options.Announce)
        {
            yield return $"{poller} looks for controllers with {(map.IsDdp ? "a DDP discovery poll" : "ArtPoll")}, and "
                + $"may send nothing until it finds this one. {name(nameof(options.Announce))} answers it.";
        }

        if (clues.DistantPoller is { } distant)
        {
            yield return $"Polls from {distant} get no answer, since it is no host on this machine's own networks. "
                + "Type this machine's address into the sender.";
        }

        foreach (Obstacles obstacle in Enum.GetValues<Obstacles>().Where(each => (obstacles & each) != 0))
        {
            yield return Explain(obstacle);
        }
    }

    private string Explain(Obstacles obstacle) => obstacle switch
    {
        Obstacles.Preview => "Packets arrive that are marked as a preview, which is not for lights. "
            + "Take the sender out of its preview or blind mode.",
        Obstacles.StartCode => "Packets arrive with a start code other than 0, so they hold no levels. "
            + "Check that the sender's output is on.",
        Obstacles.Terminated => "Packets arrive that say that their stream is terminated. Start the sender's output.",
        Obstacles.OnlySync => $"{(map.IsDdp ? "Pushes" : "Syncs")} arrive, but no data for {Ours}. "
            + "Check that the sender has an active output for this machine.",
        Obstacles.NoSync when map.IsDdp => "Data arrives, but no push to show it. "
            + "Have the sender set the push flag on a frame's last packet.",
        Obstacles.NoSync => "Data arrives, but the sync that it waits for has stopped coming. "
            + "Check the sender's sync setting.",
        _ => $"{ProtocolName} packets arrive that hold no pixels, such as discovery. "
            + $"Check that the sender has an active output for {Ours}.",
    };

    private string Describe(IEnumerable<Extent> extents) => string.Join(
        " and ",
        from extent in extents
        where !extent.IsEmpty
        let noun = map.IsDdp ? "offset" : "universe"
        select extent.Length == 1 ? $"{noun} {extent.Start}" : $"{noun}s {extent.Start} to {extent.End - 1}");
}
