namespace Apa10x.Network.Frames;

/// <summary>Notices a sender with another size of universe than ours, which shifts every later universe.</summary>
internal sealed class UniverseSizes(UniverseSlot[] slots, int ourSize)
{
    private const int UsualSize = 510;

    /// <summary>Zeros at the end may be padding or black pixels, so they count only if they stay.</summary>
    private const int PacketsForPadding = 30;

    /// <summary>The bytes of the widest common pixel, RGBW.</summary>
    private const int PixelLength = 4;

    private readonly Seen[] _seen = new Seen[slots.Length];

    public void Reset() => Array.Clear(_seen);

    /// <summary>Takes in a universe's data, and gives the size that the sender seems to use, if not ours.</summary>
    public int? Check(int index, ReadOnlySpan<byte> data)
    {
        ref Seen seen = ref _seen[index];
        seen.Length = Math.Max(seen.Length, data.Length);
        seen.LitLength = Math.Max(seen.LitLength, data.LastIndexOfAnyExcept((byte)0) + 1);
        seen.IsStartLit |= data[..Math.Min(data.Length, PixelLength)].ContainsAnyExcept((byte)0);
        seen.Packets = Math.Min(seen.Packets + 1, PacketsForPadding);

        int? size = slots[index].RunsOn ? Compare(seen, _seen[index + 1]) : null;
        return size ?? (index > 0 && slots[index - 1].RunsOn ? Compare(_seen[index - 1], seen) : null);
    }

    private int? Compare(in Seen universe, in Seen next)
    {
        bool isLonger = universe.LitLength > ourSize;
        bool isShorter = universe.Length < ourSize
            && (universe.Length == UsualSize || (next.Length > 0 && next.Length <= universe.Length));
        if (isLonger || isShorter)
        {
            return universe.Length;
        }

        // Some senders pad every universe to 512. Then the picture has a black gap just before the next one.
        bool hasGap = universe.LitLength > ourSize / 2 && universe.LitLength <= ourSize - (2 * PixelLength);
        bool endsOnPixel = universe.LitLength % 3 == 0 || universe.LitLength % 4 == 0;
        bool isPadded = hasGap && endsOnPixel && next.IsStartLit && universe.Packets == PacketsForPadding;
        return isPadded ? universe.LitLength : null;
    }

    /// <summary>The longest data that a universe has had, with and without the zeros at its end.</summary>
    private record struct Seen(int Length, int LitLength, bool IsStartLit, int Packets);
}
