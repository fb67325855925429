using System.Net;
using Apa10x.Network;
using Apa10x.Network.Frames;

namespace Apa10x.Tests.Network;

/// <summary>An assembler with a clock that moves only when told, and every frame that it has made.</summary>
internal sealed class Feed(PixelProtocol protocol, int frameLength, ReceiverOptions? options = null)
{
    public static readonly SenderAddress Desk = SenderAddress.From(IPAddress.Parse("127.0.0.1"));
    public static readonly SenderAddress Laptop = SenderAddress.From(IPAddress.Parse("127.0.0.2"));

    private readonly FrameAssembler _assembler =
        FrameAssembler.Create(new(protocol, frameLength, options ?? new()), options ?? new());

    private TimeSpan _now;
    private long _collected;

    public List<byte[]> Frames { get; } = [];

    /// <summary>Gets or sets the sender's port, which is another each time that a program is started.</summary>
    public int Port { get; set; } = 50_000;

    public ReceiverStatistics Counts => _assembler.Counts;

    public Clues Clues => _assembler.Clues;

    public string Warnings => string.Join(
        '\n', new Advice(_assembler.Map, options ?? new()).For(Clues, _assembler.GetObstacles(_now), name => name));

    public bool IsSilent => _assembler.IsSilent(_now);

    public Feed Send(params byte[][] datagrams) => SendFrom(Desk, datagrams);

    public Feed SendFrom(SenderAddress sender, params byte[][] datagrams)
    {
        foreach (byte[] datagram in datagrams)
        {
            _assembler.Accept(datagram, new(sender, Port), _now);
            Collect();
        }

        return this;
    }

    public Feed Wait(int milliseconds)
    {
        // As the receiver does, look in when the assembler asks for it, and every 50 ms.
        TimeSpan end = _now + TimeSpan.FromMilliseconds(milliseconds);
        do
        {
            TimeSpan next = _now + TimeSpan.FromMilliseconds(50);
            next = _assembler.NextCheck is TimeSpan check && check > _now && check < next ? check : next;
            _now = next < end ? next : end;
            _assembler.Idle(_now);
            Collect();
        }
        while (_now < end);
        return this;
    }

    /// <summary>Checks the frames since the last check, each written as hex.</summary>
    public Feed Shows(params string[] frames)
    {
        Assert.Equal(frames, Frames.Select(Convert.ToHexStringLower));
        Frames.Clear();
        return this;
    }

    public Feed ShowsNothing() => Shows();

    private void Collect()
    {
        if (_assembler.Counts.Frames != _collected)
        {
            _collected = _assembler.Counts.Frames;
            Frames.Add(_assembler.Frame.Whole.ToArray());
        }
    }
}
