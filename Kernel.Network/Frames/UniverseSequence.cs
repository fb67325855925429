namespace Apa10x.Network.Frames;

/// <summary>The one-byte sequence numbers of sACN and Art-Net.</summary>
internal static class UniverseSequence
{
    /// <summary>E1.31's rule: a number that is further behind means that the sender has started anew.</summary>
    private const int MaxBehind = 19;

    /// <summary>Tells whether a packet is neither late nor a repeat, and how many are missing before it.</summary>
    public static bool Follows(PixelProtocol protocol, int? previous, int? next, out int lost)
    {
        lost = 0;
        if (next - previous is not int difference)
        {
            return true;
        }

        // Art-Net skips 0, which means "not counted".
        int cycle = protocol == PixelProtocol.ArtNet ? 255 : 256;
        int ahead = (difference + cycle) % cycle;
        lost = ahead > 0 && ahead < cycle / 2 ? ahead - 1 : 0;
        return ahead > 0 && ahead < cycle - MaxBehind;
    }
}
