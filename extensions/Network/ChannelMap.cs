using Apa10x.Network.Packets;

namespace Apa10x.Network;

/// <summary>Where a universe's channels go in the frame.</summary>
/// <param name="Number">The universe.</param>
/// <param name="Position">The place of its first channel, which an offset may put in front of the frame.</param>
/// <param name="Length">How many of its channels count.</param>
/// <param name="RunsOn">Whether the pixels go on in the next universe, so that its size matters.</param>
internal readonly record struct UniverseSlot(int Number, long Position, int Length, bool RunsOn);

/// <summary>Works out which offsets or universes make a frame, and refuses what a protocol cannot address.</summary>
internal sealed class ChannelMap
{
    private readonly int[] _numbers;

    public ChannelMap(PixelProtocol protocol, int frameLength, ReceiverOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frameLength);
        Check("The offset", options.Offset, 0, int.MaxValue);
        Check("The sync universe", options.SyncUniverse, SacnParser.MinUniverse, SacnParser.MaxUniverse);
        (Protocol, FrameLength) = (protocol, frameLength);
        Universes = protocol switch
        {
            PixelProtocol.Ddp => [],
            PixelProtocol.Sacn => ListUniverses(options, SacnParser.MinUniverse, SacnParser.MaxUniverse),
            PixelProtocol.ArtNet => ListUniverses(options, min: 0, ArtNetParser.MaxUniverse),
            _ => throw new ArgumentOutOfRangeException(nameof(protocol), protocol, "There is no such protocol."),
        };
        _numbers = [.. Universes.Select(slot => slot.Number)];
        Bounds = IsDdp ? new(options.Offset, (long)options.Offset + frameLength) : new(_numbers[0], _numbers[^1] + 1);
    }

    public PixelProtocol Protocol { get; }

    public bool IsDdp => Protocol == PixelProtocol.Ddp;

    public int FrameLength { get; }

    /// <summary>Gets the universes in ascending order. DDP has none.</summary>
    public UniverseSlot[] Universes { get; }

    /// <summary>Gets the offsets, or the universes together with any gaps between them.</summary>
    public Extent Bounds { get; }

    /// <summary>Gives a universe's place in <see cref="Universes"/>, which is negative if it is not ours.</summary>
    public int IndexOf(int universe) => Array.BinarySearch(_numbers, universe);

    private static void Check(string subject, int? value, int min, int max)
    {
        if (value < min || value > max)
        {
            throw new ArgumentException($"{subject} is {value}; give a value from {min} to {max}.");
        }
    }

    private UniverseSlot[] ListUniverses(ReceiverOptions options, int min, int max)
    {
        int size = options.UniverseSize;
        Check("The size of a universe", size, 1, UniversePacket.MaxChannels);
        var starts = new SortedList<int, int?>(options.UniverseStarts.ToDictionary());
        starts[0] = options.Universe ?? starts.GetValueOrDefault(0, min);

        SortedList<int, UniverseSlot> slots = [];
        foreach ((int run, (int start, int? universe)) in starts.Index().Where(each => each.Item.Value is not null))
        {
            int first = universe!.Value;
            Check("The first byte of a universe", start, 0, FrameLength - 1);
            Check("The universe", first, min, max);
            long end = run + 1 < starts.Count ? starts.Keys[run + 1] : FrameLength;
            long origin = start == 0 ? -options.Offset : start;
            long last = first + ((end - 1 - origin) / size);
            if (last > max)
            {
                throw new ArgumentException($"The frame would end in universe {last}, but the last is {max}. "
                    + "Start at a lower one, or use DDP.");
            }

            for (int number = first + (int)((start - origin) / size); number <= last; number++)
            {
                long position = origin + ((long)(number - first) * size);
                if (!slots.TryAdd(number, new(number, position, (int)Math.Min(size, end - position), number < last)))
                {
                    throw new ArgumentException($"Universe {number} would be in two places, since the part from byte "
                        + $"{start} takes universes {first} to {last}. Leave more universes between the parts.");
                }
            }
        }

        return slots.Count > 0 ? [.. slots.Values] : throw new ArgumentException("Give some bytes a universe.");
    }
}
