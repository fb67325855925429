using Apa10x.Network;
using static Apa10x.Tests.Network.Datagram;

namespace Apa10x.Tests.Network;

public class SacnTests
{
    private readonly Feed _single = new(PixelProtocol.Sacn, frameLength: 1);
    private readonly Feed _triple = new(PixelProtocol.Sacn, frameLength: 3, new() { UniverseSize = 1 });

    [Theory]
    [InlineData(510, 0)]
    [InlineData(512, 0)]
    [InlineData(512, 1030)]
    public void Universes_of_either_size_make_one_frame(int size, int offset)
    {
        byte[] channels = Sample.Bytes(offset + 1200);
        var feed = new Feed(PixelProtocol.Sacn, 1200, new() { Universe = 300, UniverseSize = size, Offset = offset });
        byte[][] padded = [.. channels.Chunk(size).Select(part => (byte[])[.. part, .. new byte[512 - part.Length]])];
        feed.Send([.. padded.Select((part, i) => Sacn(300 + i, part, 0))]);
        Assert.Equal(channels[offset..], Assert.Single(feed.Frames));
        Assert.Null(feed.Clues.UniverseSize);
    }

    [Theory]
    [InlineData(510, 512)]
    [InlineData(512, 510)]
    public void The_other_size_of_universe_is_noticed(int expected, int sent)
    {
        var feed = new Feed(PixelProtocol.Sacn, 1200, new() { UniverseSize = expected });
        Assert.Equal(sent, feed.Send(Sacn(1, Sample.Bytes(sent), 0)).Clues.UniverseSize);
    }

    [Fact]
    public void A_frame_waits_for_its_last_universe() =>
        _triple.Send(Sacn(1, [1], 0), Sacn(2, [2], 0)).Wait(29).ShowsNothing().Send(Sacn(3, [3], 0)).Shows("010203");

    [Fact]
    public void Universes_may_come_in_any_order() =>
        _triple.Send(Sacn(3, [3], 0), Sacn(2, [2], 0), Sacn(1, [1], 0)).Shows("010203");

    [Fact]
    public void A_lost_universe_keeps_its_old_pixels()
    {
        _triple.Send(Sacn(1, [1], 0), Sacn(2, [1], 0), Sacn(3, [1], 0)).Shows("010101");
        _triple.Send(Sacn(1, [2], 1), Sacn(3, [2], 1)).Wait(30).Shows("020102");
        _triple.Send(Sacn(1, [3], 2), Sacn(2, [3], 2)).Wait(25).ShowsNothing();
        _triple.Send(Sacn(1, [4], 3)).Shows("030302").Send(Sacn(2, [4], 3), Sacn(3, [4], 3)).Shows("040404");
        Assert.Equal(2, _triple.Counts.Lost);
    }

    [Fact]
    public void Joining_in_the_middle_of_a_frame_does_not_tear_the_next()
    {
        _triple.Send(Sacn(2, [1], 7), Sacn(3, [1], 7), Sacn(1, [2], 8), Sacn(2, [2], 8), Sacn(3, [2], 8));
        _triple.Shows("000101", "020202");
    }

    [Fact]
    public void A_sender_with_fewer_universes_is_soon_shown_without_delay()
    {
        _triple.Send(Sacn(1, [1], 0), Sacn(2, [1], 0)).Wait(1100).Shows("010100");
        _triple.Send(Sacn(1, [2], 1), Sacn(2, [2], 1)).Shows("020200");
    }

    [Theory]
    [InlineData(4, false)]
    [InlineData(242, false)]
    [InlineData(241, true)]
    [InlineData(6, true)]
    public void A_packet_up_to_19_behind_is_late(int sequence, bool isTaken)
    {
        _single.Send(Sacn(1, [0], 4), Sacn(1, [1], 5)).Shows("00", "01");
        _single.Send(Sacn(1, [2], sequence)).Shows(isTaken ? ["02"] : []);
        Assert.Equal((isTaken ? 0 : 1, 0), (_single.Counts.Late, _single.Counts.Lost));
    }

    [Fact]
    public void A_duplicate_has_the_same_number_and_data_and_follows_closely()
    {
        _single.Send(Sacn(1, [1], 5), Sacn(1, [1], 5)).Shows("01");
        _single.Send(Sacn(1, [2], 5)).Wait(10).Send(Sacn(1, [2], 5)).Shows("02", "02");
    }

    [Fact]
    public void Parts_of_a_frame_may_begin_any_universe()
    {
        // Two RGB pixels from universe 9, and then two RGBW pixels from universe 3, with padding behind each.
        var starts = new Dictionary<int, int?> { [6] = 3 };
        var feed = new Feed(PixelProtocol.Sacn, 14, new() { Universe = 9, UniverseSize = 5, UniverseStarts = starts });
        feed.Send(Sacn(3, [7, 8, 9, 10, 11], 0), Sacn(4, [12, 13, 14, 99], 0), Sacn(9, [1, 2, 3, 4, 5], 0));
        feed.ShowsNothing().Send(Sacn(10, [6, 99, 99], 0)).Shows("0102030405060708090a0b0c0d0e");
        Assert.Empty(feed.Warnings);

        feed.Send(Sacn(6, [1], 0)).Wait(100).ShowsNothing();
        Assert.Contains("for universe 6, but this strip takes universes 3 to 4 and universes 9 to 10.", feed.Warnings);
    }

    [Theory]
    [InlineData(600, 2, "Universe 2 would be in two places")]
    [InlineData(1200, 5, "is 1200; give a value from 0 to 1199")]
    [InlineData(600, 0, "The universe is 0")]
    [InlineData(600, 63_999, "would end in universe 64000")]
    public void A_part_that_does_not_fit_its_universe_is_refused(int start, int universe, string message)
    {
        var options = new ReceiverOptions { UniverseStarts = new Dictionary<int, int?> { [start] = universe } };
        ArgumentException error = Assert.Throws<ArgumentException>(() => new Feed(PixelProtocol.Sacn, 1200, options));
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void Previews_and_other_start_codes_are_not_shown_nor_counted_as_lost()
    {
        _single.Send(Sacn(1, [9], 0, source: 2, priority: 200, options: Preview), Sacn(1, [1], 0));
        _single.Send(Sacn(1, [2], 1, options: Preview), Sacn(1, [3], 2, startCode: 0xDD), Sacn(1, [4], 3));
        Assert.Equal(0, _single.Shows("01", "04").Counts.Lost);
    }

    [Fact]
    public void The_highest_priority_wins_and_the_first_among_equals()
    {
        _single.Send(Sacn(1, [1], 0), Sacn(1, [2], 0, source: 2), Sacn(1, [3], 0, source: 3, priority: 101));
        _single.Send(Sacn(1, [4], 1)).Shows("01", "03");
        Assert.Equal(2, _single.Counts.Refused);
    }

    [Fact]
    public void A_backup_takes_over_with_no_silence_between()
    {
        _single.Send(Sacn(1, [1], 0, priority: 150)).Wait(2490).Send(Sacn(1, [2], 0, source: 2)).Wait(20).Shows("01");
        Assert.False(_single.IsSilent);
        _single.Send(Sacn(1, [3], 1, source: 2)).Shows("03");
    }

    [Fact]
    public void A_terminated_stream_ends_at_once_and_its_data_is_not_shown()
    {
        _single.Send(Sacn(1, [1], 0), Sacn(1, [9], 0, source: 2, options: Terminated));
        Assert.False(_single.IsSilent);
        Assert.True(_single.Send(Sacn(1, [2], 1, options: Terminated)).Shows("01").IsSilent);
        _single.Send(Sacn(1, [3], 0, source: 2, priority: 1)).Shows("03");
    }

    [Fact]
    public void A_stream_lasts_while_any_universe_or_a_backup_does()
    {
        Assert.False(_triple.Send(Sacn(1, [1], 0), Sacn(2, [1], 0), Sacn(1, [], 1, options: Terminated)).IsSilent);
        _single.Send(Sacn(1, [1], 0), Sacn(1, [2], 0, source: 2), Sacn(1, [], 1, options: Terminated));
        Assert.False(_single.IsSilent);
    }

    [Fact]
    public void Data_that_names_a_sync_universe_waits_for_that_one_once_it_has_come()
    {
        _single.Send(Sacn(1, [9], 0, syncUniverse: 7), SacnSync(7, 0)).Shows("09");
        _single.Send(Sacn(1, [1], 1, syncUniverse: 7), SacnSync(8, 0)).Wait(2000).ShowsNothing();
        _single.SendFrom(Feed.Laptop, SacnSync(7, 1, source: 2)).ShowsNothing().Send(SacnSync(7, 1)).Shows("01");
        _single.Send(Sacn(1, [2], 2)).Shows("02");
    }

    [Fact]
    public void XLights_syncs_without_naming_the_universe_in_its_data()
    {
        _single.Send(Sacn(1, [1], 0), SacnSync(7, 0)).Shows("01");
        _single.Send(Sacn(1, [2], 1)).Wait(2000).ShowsNothing().Send(SacnSync(7, 1)).Shows("02");
    }

    [Fact]
    public void A_late_sync_does_not_tear_a_frame()
    {
        _triple.Send(Sacn(1, [1], 0, syncUniverse: 7), SacnSync(7, 0)).Shows("010000");
        _triple.Send(Sacn(1, [2], 1, syncUniverse: 7), Sacn(2, [2], 1, syncUniverse: 7), SacnSync(7, 1));
        _triple.Shows("020200").Send(Sacn(1, [3], 2, syncUniverse: 7), SacnSync(7, 0)).ShowsNothing();
    }

    [Fact]
    public void Data_is_shown_without_syncs_once_they_stay_away()
    {
        _single.Send(Sacn(1, [1], 0, syncUniverse: 7), SacnSync(7, 0)).Shows("01");
        _single.Wait(2000).Send(Sacn(1, [2], 1, syncUniverse: 7)).Wait(499).ShowsNothing();
        _single.Wait(1).Shows("02").Send(Sacn(1, [3], 2, syncUniverse: 7)).Shows("03");
    }

    [Fact]
    public void Other_universes_are_counted_and_named()
    {
        _single.Send(Sacn(9, [1], 0), Sacn(4, [1], 0)).Wait(2000).ShowsNothing();
        Assert.Equal((true, 2, new Extent(4, 10)), (_single.IsSilent, _single.Counts.Stray, _single.Clues.Above));
    }

    [Theory]
    [InlineData(4, 0)]
    [InlineData(17, 0x70)]
    [InlineData(21, 5)]
    [InlineData(39, 0x58)]
    [InlineData(43, 1)]
    [InlineData(108, 201)]
    [InlineData(114, 0)]
    [InlineData(116, 0x0B)]
    [InlineData(118, 0)]
    [InlineData(120, 1)]
    [InlineData(124, 1)]
    [InlineData(124, 3)]
    public void A_wrong_field_makes_a_packet_damaged(int index, byte value)
    {
        byte[] packet = Sacn(1, [1], 0);
        packet[index] = value;
        Assert.Equal(1, _single.Send(packet).Wait(2000).ShowsNothing().Counts.Damaged);
    }

    [Fact]
    public void A_universe_cannot_have_513_channels() =>
        Assert.Equal(1, _single.Send(Sacn(1, Sample.Bytes(513), 0)).ShowsNothing().Counts.Damaged);
}
