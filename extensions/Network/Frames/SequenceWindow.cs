namespace Apa10x.Network.Frames;

/// <summary>Tells whether a packet is late, from the sequence number of the last one that was taken.</summary>
internal sealed class SequenceWindow(PixelProtocol protocol)
{
    /// <summary>E1.31's own window, and a short one for DDP's four bits.</summary>
    private readonly int _maxBehind = protocol == PixelProtocol.Ddp ? 4 : 19;

    private int? _number;
    private int _port;

    public TimeSpan LastTaken { get; private set; }

    /// <summary>Gives how far a number is ahead of the last, or null if either packet has none.</summary>
    public int? CountAhead(int? number) => GetDistance(_number, number);

    /// <summary>Gives how far a late packet is behind, or 0 if it is not late.</summary>
    /// <remarks>Any number may follow a pause or come from a new port, as the sender may have restarted.</remarks>
    public int CountBehind(int? number, int port, TimeSpan now)
    {
        int behind = GetDistance(number, _number) ?? 0;
        return behind <= _maxBehind && port == _port && now - LastTaken < Timeouts.Pause ? behind : 0;
    }

    public void Take(int? number, int port, TimeSpan now) => (_number, _port, LastTaken) = (number, port, now);

    public void Reset() => _number = null;

    /// <summary>Art-Net and DDP count from 1, though some DDP senders count through 0 too.</summary>
    private int? GetDistance(int? from, int? to)
    {
        int cycle = protocol switch
        {
            PixelProtocol.Ddp => from == 0 || to == 0 ? 16 : 15,
            PixelProtocol.Sacn => 256,
            _ => 255,
        };
        return (to - from + cycle) % cycle;
    }
}
