using Apa10x.Network.Packets;

namespace Apa10x.Network.Frames;

/// <summary>Works out which offsets or universes make a frame, and refuses what a protocol cannot address.</summary>
internal static class Addressing
{
    public static Extent Locate(PixelProtocol protocol, int frameLength, ReceiverOptions options)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frameLength);
        CheckRange("The offset", options.Offset, 0, int.MaxValue);
        if (options.SyncUniverse is int syncUniverse)
        {
            CheckRange("The sync universe", syncUniverse, SacnParser.MinUniverse, SacnParser.MaxUniverse);
        }

        var channels = new Extent(options.Offset, (long)options.Offset + frameLength);
        return protocol switch
        {
            PixelProtocol.Ddp => channels,
            PixelProtocol.Sacn => FindUniverses(channels, options, SacnParser.MinUniverse, SacnParser.MaxUniverse),
            PixelProtocol.ArtNet => FindUniverses(channels, options, min: 0, ArtNetParser.MaxUniverse),
            _ => throw new ArgumentOutOfRangeException(nameof(protocol), protocol, "There is no such protocol."),
        };
    }

    private static Extent FindUniverses(Extent channels, ReceiverOptions options, int min, int max)
    {
        int origin = options.Universe ?? min;
        CheckRange("The universe", origin, min, max);
        CheckRange("The size of a universe", options.UniverseSize, 1, UniversePacket.MaxChannels);

        long first = origin + (channels.Start / options.UniverseSize);
        long last = origin + ((channels.End - 1) / options.UniverseSize);
        return last <= max ? new(first, last + 1) : throw new ArgumentException(
            $"The frame would end in universe {last}, but the last is {max}. Start at a lower one, or use DDP.");
    }

    private static void CheckRange(string subject, int value, int min, int max)
    {
        if (value < min || value > max)
        {
            throw new ArgumentException($"{subject} is {value}; give a value from {min} to {max}.");
        }
    }
}
