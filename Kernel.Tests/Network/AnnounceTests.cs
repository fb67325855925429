using System.Net;
using System.Text;
using System.Text.Json;
using Apa10x.Network;
using Apa10x.Network.Discovery;
using static Apa10x.Tests.Network.Datagram;

namespace Apa10x.Tests.Network;

/// <summary>Answers to discovery. The guards are tried on made-up networks, and their replies only recorded.</summary>
public class AnnounceTests
{
    private readonly List<(byte[] Reply, IPEndPoint Destination)> _sent = [];
    private readonly OwnNetwork[] _networks =
        [Network("127.0.0.1", 8), Network("192.0.2.1", 24), Network("2001:db8::1", 64)];

    [Fact]
    public void An_ArtPollReply_has_our_address_and_universes_where_the_protocol_puts_them()
    {
        Ask(Create(PixelProtocol.ArtNet, new(0x1234, 0x1235)), ArtPoll(), "192.0.2.9");

        (byte[] reply, IPEndPoint destination) = Assert.Single(_sent);
        Assert.Equal(("192.0.2.9:6454", 239), (destination.ToString(), reply.Length));
        Assert.Equal("4172742d4e657400" + "0021" + "c0000201" + "3619" + "0000" + "1203", Hex(reply[..20]));
        Assert.Equal("apa10x\0", Encoding.ASCII.GetString(reply[26..33]));
        Assert.Equal("0001" + "80000000", Hex(reply[172..178]));
        Assert.Equal("34000000", Hex(reply[190..194]));
        Assert.Equal("00" + "020000000001" + "c0000201" + "01", Hex(reply[200..212]));
    }

    [Theory]
    [InlineData(0, 255)]
    [InlineData(13, 9)]
    [InlineData(250, 12)]
    public void Each_reply_names_one_universe_since_xLights_reads_no_more(int first, int count)
    {
        Ask(Create(PixelProtocol.ArtNet, new(first, first + count)), ArtPoll(), "192.0.2.9");
        Assert.Equal(Enumerable.Range(first, count), ListUniverses());
        Assert.Equal(count, _sent.Count);
        Assert.Equal(Enumerable.Range(1, _sent.Count), _sent.Select(each => (int)each.Reply[211]));
    }

    [Fact]
    public void A_targeted_poll_gets_only_the_replies_that_it_asks_for()
    {
        Announcer announcer = Create(PixelProtocol.ArtNet, new(0, 12));
        Ask(announcer, TargetedArtPoll(12, 99), "192.0.2.9");
        Ask(announcer, TargetedArtPoll(5, 6), "192.0.2.9");
        Assert.Equal([5, 6], ListUniverses());
    }

    [Fact]
    public void What_Art_Net_cannot_announce_is_said()
    {
        Assert.Contains("only up to 254", Create(PixelProtocol.ArtNet, new(0, 2000)).Warning);
        Assert.Contains("IPv6", Create(PixelProtocol.ArtNet, new(0, 1), "::").Warning);
    }

    [Theory]
    [InlineData("192.0.2.254", true)]
    [InlineData("127.0.0.2", true)]
    [InlineData("2001:db8::9", true)]
    [InlineData("198.51.100.9", false)]
    [InlineData("192.0.2.255", false)]
    [InlineData("192.0.2.0", false)]
    [InlineData("255.255.255.255", false)]
    [InlineData("239.255.0.1", false)]
    [InlineData("0.0.0.0", false)]
    [InlineData("2001:db8:1::9", false)]
    [InlineData("ff02::1", false)]
    public void Only_a_single_host_on_one_of_our_networks_is_answered(string asker, bool isAnswered)
    {
        Announcer announcer = Create(PixelProtocol.Ddp, new(0, 3), asker.Contains(':') ? "::" : "0.0.0.0");
        Assert.Equal(isAnswered, Ask(announcer, DdpQuery(251), asker));
        Assert.Equal(isAnswered ? [new(IPAddress.Parse(asker), 5000)] : [], _sent.Select(each => each.Destination));
    }

    [Theory]
    [InlineData(1, 13)]
    [InlineData(250, 51)]
    public void A_flood_of_polls_gets_few_answers(int addresses, int answers)
    {
        Announcer announcer = Create(PixelProtocol.Ddp, new(0, 3));
        for (int i = 0; i < 10_000; i++)
        {
            Ask(announcer, DdpQuery(251), $"192.0.2.{1 + (i % addresses)}", seconds: i / 1000.0);
        }

        Assert.Equal(answers, _sent.Count);
    }

    [Fact]
    public void One_flooding_address_does_not_starve_a_desk()
    {
        Announcer announcer = Create(PixelProtocol.ArtNet, new(0, 1));
        for (int i = 0; i < 1000; i++)
        {
            Ask(announcer, ArtPoll(), "192.0.2.66", seconds: i / 100.0);
        }

        Ask(announcer, ArtPoll(), "192.0.2.9", seconds: 10);
        Assert.Equal("192.0.2.9:6454", _sent[^1].Destination.ToString());
    }

    [Fact]
    public void The_questions_of_xLights_are_answered_over_a_socket_but_a_reply_is_not()
    {
        using var receiver = new FrameReceiver(PixelProtocol.Ddp, Loopback.AnyPort, 900, new() { Announce = true });
        using var xLights = new Loopback(receiver.LocalEndPoint.Port);
        xLights.Send(DdpQuery(251), DdpQuery(250));
        (byte[] status, byte[] config) = (xLights.Receive(), xLights.Receive());

        Assert.Equal($"450000fb00000000{status.Length - 10:x4}", Hex(status[..10]));
        Assert.Equal($"450000fa00000000{config.Length - 10:x4}", Hex(config[..10]));
        JsonElement identity = JsonElement.Parse(status.AsSpan(10)).GetProperty("status");
        Assert.Equal("apa10x", identity.GetProperty("mod").GetString());
        JsonElement port = JsonElement.Parse(config.AsSpan(10)).GetProperty("config").GetProperty("ports")[0];
        Assert.Equal(900, (port.GetProperty("ts").GetInt32() + 1) * port.GetProperty("l").GetInt32() * 3);

        xLights.Send(status, config);
        Eventually.Holds(() => receiver.Statistics.Packets == 4);
        Assert.Equal(0, xLights.Answered);
    }

    [Fact]
    public void A_sender_that_is_not_allowed_gets_no_answer()
    {
        var options = new ReceiverOptions { Announce = true, AllowedSenders = [IPAddress.Parse("127.0.0.2")] };
        using var receiver = new FrameReceiver(PixelProtocol.Ddp, Loopback.AnyPort, frameLength: 3, options);
        using var sender = new Loopback(receiver.LocalEndPoint.Port);
        sender.Send(DdpQuery(251));
        Eventually.Holds(() => receiver.Statistics.Refused == 1);
        Assert.Equal(0, sender.Answered);
    }

    private static string Hex(byte[] bytes) => Convert.ToHexStringLower(bytes);

    private static OwnNetwork Network(string address, int prefixLength) =>
        new(IPAddress.Parse(address), prefixLength, [2, 0, 0, 0, 0, 1]);

    private bool Ask(Announcer announcer, byte[] poll, string asker, double seconds = 0) => announcer.TryAnswer(
        poll, new(SenderAddress.From(IPAddress.Parse(asker)), 5000), _networks, TimeSpan.FromSeconds(seconds));

    private IEnumerable<int> ListUniverses() =>
        from each in _sent
        from port in Enumerable.Range(0, each.Reply[173])
        select (each.Reply[18] << 8) | (each.Reply[19] << 4) | (each.Reply[190 + port] & 0x0F);

    private Announcer Create(PixelProtocol protocol, Extent ours, string address = "0.0.0.0")
    {
        var local = new IPEndPoint(IPAddress.Parse(address), 0);
        void Record(ReadOnlySpan<byte> reply, SocketAddress to) =>
            _sent.Add((reply.ToArray(), (IPEndPoint)local.Create(to)));
        var options = new ReceiverOptions { Universe = (int)ours.Start, UniverseSize = 1 };
        return new(new(protocol, (int)ours.Length, options), local, Record);
    }
}
