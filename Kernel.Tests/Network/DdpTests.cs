using System.Net;
using Apa10x.Network;
using static Apa10x.Tests.Network.Datagram;

namespace Apa10x.Tests.Network;

public class DdpTests
{
    private readonly Feed _feed = new(PixelProtocol.Ddp, frameLength: 3);

    [Fact]
    public void A_packet_written_out_by_hand_is_read() =>
        _feed.Send(Convert.FromHexString("41" + "07" + "0b" + "01" + "00000001" + "0002" + "aabb")).Shows("00aabb");

    [Fact]
    public void A_timecode_is_skipped() =>
        _feed.Send(Convert.FromHexString("51000001" + "00000000" + "0003" + "deadbeef" + "010203")).Shows("010203");

    [Fact]
    public void XLights_keeps_its_channel_numbers_and_lets_pixels_straddle_packets()
    {
        var feed = new Feed(PixelProtocol.Ddp, frameLength: 6, new() { Offset = 9000 });
        feed.Send(Ddp(9000, [1, 2, 3, 4], sequence: 15)).ShowsNothing();
        feed.Send(Ddp(9004, [5, 6], push: true, sequence: 1)).Shows("010203040506");
        Assert.Equal(0, feed.Counts.Lost);
    }

    [Fact]
    public void XLights_with_sync_pushes_in_an_empty_packet()
    {
        byte[] push = Ddp(0, [], push: true, type: 0x80);
        _feed.Send(Ddp(0, [1, 2, 3], sequence: 1)).Wait(2000).ShowsNothing().Send(push).Shows("010203");
        _feed.Send(Ddp(0, [4, 5, 6], sequence: 2)).ShowsNothing().Send(push, push).Shows("040506");
    }

    [Theory]
    [InlineData(0x42, 251)]
    [InlineData(0x42, 250)]
    [InlineData(0x43, 1)]
    [InlineData(0x45, 1)]
    [InlineData(0x49, 1)]
    [InlineData(0x41, 246)]
    public void XLights_queries_and_what_else_is_not_for_a_display_are_passed_over(byte flags, byte destination)
    {
        _feed.Send([flags, 0, 0, destination, 0, 0, 0, 0, 0, 3, 1, 2, 3]).Wait(100).ShowsNothing();
        Assert.Equal((true, 0), (_feed.IsSilent, _feed.Counts.Damaged));
    }

    [Fact]
    public void Falcon_Player_leaves_out_unchanged_packets()
    {
        _feed.Send(Ddp(0, [1], sequence: 1), Ddp(1, [2], sequence: 2), Ddp(2, [3], push: true, sequence: 3));
        _feed.Send(Ddp(0, [9], sequence: 4), Ddp(2, [3], push: true, sequence: 5)).Shows("010203", "090203");
        Assert.Equal(0, _feed.Counts.Lost);
    }

    [Theory]
    [InlineData(0x0B, 3)]
    [InlineData(0x1B, 4)]
    [InlineData(0x8B, 3)]
    [InlineData(0x9B, 4)]
    public void WLED_and_Hyperion_count_packets_from_zero_and_state_their_pixels(int type, int pixelLength)
    {
        var feed = new Feed(PixelProtocol.Ddp, 3 * pixelLength);
        for (int frame = 0; frame < 40; frame++)
        {
            byte[] pixels = Sample.Bytes(3 * pixelLength, frame);
            feed.Send([.. pixels.Chunk(pixelLength).Select((pixel, i) =>
                Ddp(i * pixelLength, pixel, push: i == 2, sequence: ((3 * frame) + i) % 16, type))]);
            feed.Shows(Convert.ToHexStringLower(pixels));
        }

        Assert.Equal((0, 0, pixelLength), (feed.Counts.Lost, feed.Counts.Late, feed.Clues.PixelLength));
    }

    [Fact]
    public void LedFx_gives_all_packets_of_a_frame_one_number()
    {
        for (byte frame = 0; frame < 40; frame++)
        {
            int sequence = 1 + (frame % 15);
            _feed.Send(Ddp(0, [frame, 1], sequence: sequence, type: 0x0B), Ddp(2, [2], push: true, sequence, 0x0B));
            _feed.Shows($"{frame:x2}0102");
        }

        Assert.Equal((0, 0), (_feed.Counts.Lost, _feed.Counts.Late));
    }

    [Fact]
    public void A_loss_shows_in_the_offsets_where_frames_are_numbered()
    {
        _feed.Send(Ddp(0, [1], sequence: 1), Ddp(2, [3], push: true, sequence: 1)).Shows("010003");
        Assert.Equal(1, _feed.Send(Ddp(0, [1], sequence: 2)).Counts.Lost);
    }

    [Fact]
    public void OpenRGB_pushes_every_packet_and_still_no_frame_is_torn()
    {
        for (byte frame = 0; frame < 40; frame++)
        {
            _feed.Send([.. Enumerable.Range(0, 3).Select(i => Ddp(i, [frame], push: true, frame % 16, type: 0x01))]);
            _feed.Shows($"{frame:x2}{frame:x2}{frame:x2}").Wait(1000);
            Assert.False(_feed.IsSilent);
        }
    }

    [Fact]
    public void A_sender_with_fewer_pixels_is_shown_too()
    {
        _feed.Send(Ddp(0, [1], push: true, sequence: 1), Ddp(0, [2], push: true, sequence: 2)).Shows("010000");
        _feed.Wait(10).Shows("020000");
    }

    [Fact]
    public void A_sender_that_never_pushes_is_shown_after_a_while()
    {
        _feed.Send(Ddp(0, [1, 1, 1])).Wait(2000).Send(Ddp(0, [2, 2, 2])).Wait(500).ShowsNothing();
        _feed.Send(Ddp(0, [3, 3]), Ddp(2, [3])).Shows("020202", "030303");
    }

    [Fact]
    public void Machines_that_share_a_stream_show_their_parts_on_the_same_push()
    {
        Feed[] machines = [_feed, new(PixelProtocol.Ddp, frameLength: 3, new() { Offset = 3 })];
        Assert.All(machines, feed => feed.Send(Ddp(0, [1, 2, 3, 4]), Ddp(4, [5, 6])).Wait(100).ShowsNothing());
        machines[0].Send(Ddp(6, [7], push: true)).Shows("010203");
        machines[1].Send(Ddp(6, [7], push: true)).Shows("040506");
    }

    [Fact]
    public void A_lost_packet_keeps_the_old_pixels_and_is_dropped_if_it_comes_after_the_push()
    {
        _feed.Send(Ddp(0, [1, 1, 1], push: true, sequence: 14), Ddp(2, [2], push: true, sequence: 1));
        _feed.Send(Ddp(0, [2, 2], sequence: 15), Ddp(2, [3], push: true, sequence: 2));
        _feed.Shows("010101", "010102", "010103").Send(Ddp(0, [4, 4], sequence: 3));
        Assert.Equal((1, 1), (_feed.Counts.Lost, _feed.Counts.Late));
    }

    [Fact]
    public void Packets_may_change_places_before_their_push()
    {
        _feed.Send(Ddp(0, [9, 9, 9], push: true, sequence: 1)).Shows("090909");
        _feed.Send(Ddp(1, [2], sequence: 3), Ddp(0, [1], sequence: 2), Ddp(2, [3], push: true, sequence: 4));
        _feed.Shows("010203");
        Assert.Equal((0, 0), (_feed.Counts.Lost, _feed.Counts.Late));
    }

    [Fact]
    public void Data_outside_the_strip_is_clipped_and_its_offsets_are_kept()
    {
        var feed = new Feed(PixelProtocol.Ddp, frameLength: 2, new() { Offset = 10 });
        feed.Send(Ddp(uint.MaxValue, [1, 2], push: true), Ddp(0, [1], push: true)).Wait(100).ShowsNothing();
        Assert.Equal((true, 2), (feed.IsSilent, feed.Counts.Stray));

        feed.Send(Ddp(9, [1, 2, 3, 4], push: true)).Shows("0203");
        Assert.Equal((new Extent(0, 10), new Extent(12, uint.MaxValue + 2L)), (feed.Clues.Below, feed.Clues.Above));
    }

    [Theory]
    [InlineData("")]
    [InlineData("410000010000000000")]
    [InlineData("81000001000000000003010203")]
    [InlineData("41000001000000000004010203")]
    [InlineData("41000001000000000002010203")]
    [InlineData("51000001000000000000")]
    public void A_damaged_packet_is_counted_and_dropped(string hex) =>
        Assert.Equal(1, _feed.Send(Convert.FromHexString(hex)).Wait(100).ShowsNothing().Counts.Damaged);

    [Fact]
    public void A_second_sender_waits_until_the_first_is_silent()
    {
        byte[] theirs = Ddp(0, [2, 2, 2], push: true);
        _feed.Send(Ddp(0, [1, 1, 1])).Wait(2499).SendFrom(Feed.Laptop, theirs, Ddp(0, [], push: true)).ShowsNothing();
        Assert.Equal((false, Feed.Laptop), (_feed.IsSilent, _feed.Clues.Rival));
        Assert.True(_feed.Wait(1).IsSilent);
        _feed.SendFrom(Feed.Laptop, theirs).Shows("020202");
    }

    [Fact]
    public void Only_allowed_senders_count()
    {
        var feed = new Feed(PixelProtocol.Ddp, 1, new() { AllowedSenders = [IPAddress.Parse("127.0.0.2")] });
        feed.Send(Ddp(0, [1], push: true)).SendFrom(Feed.Laptop, Ddp(0, [2], push: true)).Shows("02");
        Assert.Equal((1, "127.0.0.1"), (feed.Counts.Refused, feed.Clues.Forbidden.ToString()));
    }
}
