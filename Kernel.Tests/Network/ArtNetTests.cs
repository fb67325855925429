using Apa10x.Network;
using static Apa10x.Tests.Network.Datagram;

namespace Apa10x.Tests.Network;

public class ArtNetTests
{
    private const string Id = "4172742d4e657400";

    private readonly Feed _feed = new(PixelProtocol.ArtNet, frameLength: 3, new() { UniverseSize = 2 });

    [Fact]
    public void A_packet_written_out_by_hand_is_read_with_the_odd_length_that_WLED_sends() =>
        new Feed(PixelProtocol.ArtNet, frameLength: 3, new() { Universe = 0x0102 })
            .Send(Convert.FromHexString(Id + "0050" + "000e" + "0000" + "0201" + "0003" + "aabbcc"))
            .Shows("aabbcc");

    [Fact]
    public void A_short_universe_keeps_the_channels_behind_it() =>
        _feed.Send(ArtDmx(0, [1, 2]), ArtDmx(1, [3]), ArtDmx(0, [4]), ArtDmx(1, [5])).Shows("010203", "040205");

    [Fact]
    public void Zeros_may_pad_a_packet() => _feed.Send([.. ArtDmx(1, [3]), 0, 0, 0]).Wait(30).Shows("000003");

    [Fact]
    public void The_sequence_goes_from_255_to_1_and_0_is_not_counted()
    {
        _feed.Send(ArtDmx(1, [1], 255), ArtDmx(1, [2], 1), ArtDmx(1, [9], 255)).Wait(30).Shows("000001", "000002");
        _feed.Send(ArtDmx(1, [3], 0), ArtDmx(1, [4], 0)).Wait(30).Shows("000003", "000004");
        Assert.Equal((0, 1), (_feed.Counts.Lost, _feed.Counts.Late));
    }

    [Fact]
    public void After_an_ArtSync_data_waits_for_the_next_for_4_seconds()
    {
        _feed.Send(ArtDmx(0, [1, 1]), ArtDmx(1, [1]), ArtSync()).Shows("010101");
        _feed.Send(ArtDmx(0, [2, 2]), ArtDmx(1, [2])).SendFrom(Feed.Laptop, ArtSync()).ShowsNothing();
        _feed.Send(ArtSync()).Shows("020202");
        _feed.Wait(3999).Send(ArtDmx(0, [3, 3])).Wait(1).ShowsNothing().Send(ArtDmx(1, [3])).Shows("030303");
    }

    [Fact]
    public void A_second_sender_is_not_mixed_in() =>
        _feed.Send(ArtDmx(1, [1])).SendFrom(Feed.Laptop, ArtDmx(1, [2])).Wait(2000).Shows("000001");

    [Theory]
    [InlineData("0020000e0000", 0)]
    [InlineData("0052000e", 1)]
    [InlineData("0050000e00000100", 1)]
    [InlineData("0050000e000001000000", 1)]
    [InlineData("0050000e0000010000030102", 1)]
    [InlineData("0050000e0000010000010102", 1)]
    [InlineData("0050000e0000018000020102", 1)]
    public void Polls_are_passed_over_and_damaged_packets_are_counted(string hex, int damaged) =>
        Assert.Equal(damaged, _feed.Send(Convert.FromHexString(Id + hex)).Wait(2000).ShowsNothing().Counts.Damaged);
}
