using Apa10x.Network;

namespace Apa10x.Tests.Network;

/// <summary>What a sender keeps a sequence counter for.</summary>
internal enum Counting
{
    /// <summary>One for each universe, or for our DDP output.</summary>
    Own,

    /// <summary>As <see cref="Own"/>, and each universe has got to a number of its own.</summary>
    OwnUnaligned,

    /// <summary>One for all packets, including those for other outputs, which we never see.</summary>
    Shared,

    /// <summary>One for every two universes, or one for DDP's frames.</summary>
    Grouped,

    /// <summary>The number never changes.</summary>
    Constant,

    /// <summary>The packets of each frame are numbered from 1.</summary>
    WithinFrame,
}

internal enum Order
{
    Ascending,
    Fixed,
    Shuffled,
}

/// <summary>A sender with a random mix of the habits of real ones. A packet has one channel.</summary>
internal sealed record SenderModel
{
    private readonly Random _random;
    private readonly Dictionary<(int Counter, int StartCode), int> _sent = [];
    private readonly int[] _order;
    private int _frames;
    private bool _hasRestarted;

    public SenderModel(PixelProtocol protocol, Random random)
    {
        (Protocol, _random) = (protocol, random);
        bool isDdp = protocol == PixelProtocol.Ddp;
        Packets = random.GetItems([1, 1, 2, 2, 4, 5, 7, 15, 16, 30], 1)[0];
        Counting = (Counting)random.Next(6);
        Order = isDdp ? Order.Ascending : (Order)random.Next(Counting == Counting.WithinFrame ? 2 : 3);
        UnseenPackets = Counting == Counting.Shared ? random.Next(2) * random.Next(1, isDdp ? 16 : 60) : 0;
        CountsZero = protocol == PixelProtocol.Sacn || random.Next(2) == 0;
        First = Counting == Counting.Constant ? random.Next(16) : random.Next(2) == 0 && CountsZero ? 0 : 1;
        Syncs = random.Next(4) == 0;

        // With other start codes on top of these two habits, the steps could not be told from losses.
        bool isErratic = Counting == Counting.Grouped && Order == Order.Shuffled;
        PriorityEvery = protocol == PixelProtocol.Sacn && !isErratic ? random.GetItems([0, 0, 1, 10], 1)[0] : 0;
        CountsStartCodesApart = random.Next(2) == 0;
        Period = random.GetItems([1, 16, 25, 50], 1)[0];
        _order = [.. Enumerable.Range(0, Packets)];
        random.Shuffle(_order.AsSpan(0, Order == Order.Fixed ? Packets : 0));
    }

    public PixelProtocol Protocol { get; }

    public int Packets { get; }

    public Counting Counting { get; }

    public Order Order { get; }

    public int UnseenPackets { get; }

    public bool CountsZero { get; }

    public int First { get; }

    public bool Syncs { get; }

    /// <summary>Gets how many frames apart sACN's start code 0xDD follows the levels, or 0 for never.</summary>
    public int PriorityEvery { get; }

    public bool CountsStartCodesApart { get; }

    /// <summary>Gets the milliseconds between frames.</summary>
    public int Period { get; }

    public void Restart()
    {
        _sent.Clear();
        (_frames, _hasRestarted) = (0, true);
    }

    /// <summary>Gives the packets of a frame in which every channel has one level.</summary>
    public List<(byte[] Bytes, bool HasLevels)> Cut(byte level)
    {
        _random.Shuffle(_order.AsSpan(0, Order == Order.Shuffled ? Packets : 0));
        List<(byte[], bool)> packets = [];
        foreach ((int position, int index) in _order.Index())
        {
            int number = GetNumber(index, position, startCode: 0);
            packets.Add((Protocol switch
            {
                PixelProtocol.Ddp => Datagram.Ddp(index, [level], push: !Syncs && index == Packets - 1, number),
                PixelProtocol.Sacn => Datagram.Sacn(1 + index, [level], number, syncUniverse: Syncs ? 999 : 0),
                _ => Datagram.ArtDmx(index, [level], number),
            }, true));
            if (PriorityEvery > 0 && _frames % PriorityEvery == 0)
            {
                number = GetNumber(index, position, CountsStartCodesApart ? 0xDD : 0);
                packets.Add((Datagram.Sacn(1 + index, [100], number, startCode: 0xDD), false));
            }
        }

        _sent[default] = _sent.GetValueOrDefault(default) + UnseenPackets;
        packets.AddRange(Syncs ? [(MakeSync(), false)] : []);
        _frames++;
        return packets;
    }

    private byte[] MakeSync() => Protocol switch
    {
        PixelProtocol.Ddp => Datagram.Ddp(0, [], push: true),
        PixelProtocol.Sacn => Datagram.SacnSync(999, GetNumber(index: 2 * Packets, Packets, startCode: 0)),
        _ => Datagram.ArtSync(),
    };

    private int GetNumber(int index, int position, int startCode)
    {
        bool isDdp = Protocol == PixelProtocol.Ddp;
        int count = Counting switch
        {
            Counting.Constant => 0,
            Counting.WithinFrame => position,
            Counting.Grouped => isDdp ? _frames : Count(index / 2, startCode),
            Counting.Shared => Count(0, startCode),
            Counting.OwnUnaligned when !_hasRestarted =>
                Count(isDdp ? 0 : index, startCode) + (isDdp ? 6 : 37 * index),
            _ => Count(isDdp ? 0 : index, startCode),
        };
        int size = isDdp ? 16 : 256;
        return CountsZero || First == 0 ? (First + count) % size : 1 + ((First - 1 + count) % (size - 1));
    }

    private int Count(int counter, int startCode) =>
        (_sent[(counter, startCode)] = _sent.GetValueOrDefault((counter, startCode)) + 1) - 1;
}
