using Apa10x.Network;
using Apa10x.Network.Frames;

namespace Apa10x.Cli.Listen;

/// <summary>Words the signs of a mistake in the set-up. Of a packet, only numbers are ever printed.</summary>
internal sealed class Advice(ListenSettings settings, Extent ours, PixelFormat format)
{
    /// <summary>Gets the strip's offsets or universes, in words.</summary>
    public string Ours => Describe(ours);

    private bool IsDdp => settings.Address.Protocol == PixelProtocol.Ddp;

    public IEnumerable<string> For(Clues clues)
    {
        Extent[] others = [.. ((Extent[])[clues.Below, clues.Above]).Where(extent => !extent.IsEmpty)];
        if (others.Length > 0)
        {
            yield return $"Packets arrive for {string.Join(" and ", others.Select(Describe))}, but this strip takes "
                + $"{Ours}. If they are meant for it, check {(IsDdp ? "--offset" : "--universe")} and its length.";
        }

        if (clues.UniverseSize is int size)
        {
            yield return $"The sender puts {size} channels in a universe, but {settings.Receiver.UniverseSize} are "
                + $"expected. If later pixels are shifted, use --universe-size {size}.";
        }

        if (clues.PixelLength is int length && length != format.BytesPerPixel())
        {
            string stated = length == 3 ? "RGB" : "RGBW";
            string assumed = format.ToString().ToUpperInvariant();
            yield return $"The sender calls its pixels {stated}, but they are read as {assumed}. "
                + $"Change that, or use --raw-format {stated.ToLowerInvariant()}.";
        }

        if (clues.Forbidden is { } forbidden)
        {
            yield return $"Packets from {forbidden} are dropped, since --allow does not name it.";
        }

        if (clues.Rival is { } rival)
        {
            yield return $"Packets from {rival} are dropped while another sender holds the strip.";
        }

        if (clues.Garbled is { } garbled)
        {
            yield return $"Packets from {garbled} are damaged, or are not {settings.Address.ProtocolName}.";
        }
    }

    private string Describe(Extent extent)
    {
        string noun = IsDdp ? "offset" : "universe";
        return extent.Length == 1 ? $"{noun} {extent.Start}" : $"{noun}s {extent.Start} to {extent.End - 1}";
    }
}
