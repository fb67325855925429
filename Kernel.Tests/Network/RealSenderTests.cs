using Apa10x.Network;
using static Apa10x.Tests.Network.Datagram;

namespace Apa10x.Tests.Network;

/// <summary>What real programs send, where it is not what the protocols' tables would suggest.</summary>
public class RealSenderTests
{
    private static readonly ReceiverOptions s_tiny = new() { UniverseSize = 1 };

    private readonly Feed _ddp = new(PixelProtocol.Ddp, frameLength: 2);
    private readonly Feed _sacn = new(PixelProtocol.Sacn, frameLength: 2, s_tiny);
    private readonly Feed _artNet = new(PixelProtocol.ArtNet, frameLength: 2, s_tiny);

    [Fact]
    public void PyArtNet_and_LedFx_name_a_sync_universe_and_never_send_to_it() =>
        _sacn.Send(Sacn(1, [1], 0, syncUniverse: 7), Sacn(2, [2], 0, syncUniverse: 7)).Shows("0102");

    [Fact]
    public void Hyperion_rounds_an_odd_length_up_and_sends_no_pad_byte() =>
        new Feed(PixelProtocol.ArtNet, frameLength: 3).Send(ArtDmx(0, [1, 2, 3, 0])[..^1]).Shows("010203");

    [Fact]
    public void A_still_Art_Net_picture_comes_every_4_seconds_and_its_sender_is_gone_after_10()
    {
        _artNet.Send(ArtDmx(0, [1]), ArtDmx(1, [2])).Wait(4000).SendFrom(Feed.Laptop, ArtDmx(0, [9]));
        Assert.False(_artNet.Shows("0102").IsSilent);
        Assert.False(_artNet.Send(ArtDmx(0, [1]), ArtDmx(1, [2])).Wait(9999).Shows("0102").IsSilent);
        Assert.True(_artNet.Wait(1).IsSilent);
    }

    [Theory]
    [InlineData(12, 12)]
    [InlineData(13, 13)]
    [InlineData(14, 14)]
    [InlineData(15, 15)]
    [InlineData(12, 15)]
    public void WLED_has_one_counter_for_all_its_outputs(int leastRise, int mostRise)
    {
        var random = new Random(1);
        for (int frame = 0, number = 1; frame < 100; frame++, number += random.Next(leastRise, mostRise + 1))
        {
            _ddp.Send(Ddp(0, [(byte)frame, 0], push: true, number % 16)).Shows($"{frame:x2}00").Wait(25);
        }

        Assert.Equal((0, 0), (_ddp.Counts.Lost, _ddp.Counts.Late));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(77)]
    public void A_number_that_never_changes_holds_back_no_frame(int number)
    {
        for (int frame = 0; frame < 180; frame++)
        {
            byte level = (byte)(frame / 2);
            _artNet.Send(ArtDmx(0, [level], number), ArtDmx(1, [5], number)).Shows($"{level:x2}05").Wait(16);
        }

        Assert.Equal((0, 0), (_artNet.Counts.Lost, _artNet.Counts.Late));
    }

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void A_short_script_is_shown_each_time_that_it_is_run(PixelProtocol protocol)
    {
        foreach ((int pause, bool keepsSocket) in new[] { (0, false), (300, false), (300, true) })
        {
            foreach (int length in new[] { 1, 2, 3, 5, 10, 14, 18, 60, 200 })
            {
                var feed = new Feed(protocol, frameLength: 2, s_tiny);
                for (int run = 0; run < 4; run++)
                {
                    var cutter = new Cutter(protocol, packetLength: 1);
                    for (byte frame = 0; frame < length; frame++)
                    {
                        feed.Send(cutter.Cut([frame, frame])).Shows($"{frame:x2}{frame:x2}").Wait(25);
                    }

                    feed.Wait(pause).Port += keepsSocket ? 0 : 1;
                }

                Assert.Equal((length, 0, 0), (length, feed.Counts.Lost, feed.Counts.Late));
            }
        }
    }

    [Fact]
    public void A_sender_with_no_gap_between_frames_may_be_held_up_inside_one()
    {
        var feed = new Feed(PixelProtocol.Sacn, frameLength: 3, s_tiny);
        for (byte frame = 0; frame < 12; frame++)
        {
            feed.Send(Sacn(1, [frame], frame)).Wait(4).Send(Sacn(2, [frame], frame)).Wait(frame == 10 ? 15 : 4);
            feed.Send(Sacn(3, [frame], frame)).Wait(4).Shows($"{frame:x2}{frame:x2}{frame:x2}");
        }
    }

    [Fact]
    public void A_counter_that_goes_back_for_good_is_soon_followed()
    {
        _sacn.Send(Sacn(1, [1], 59)).Wait(30).Frames.Clear();
        for (int number = 45; number < 50; number++)
        {
            _sacn.Send(Sacn(1, [(byte)number], number)).Wait(30);
        }

        Assert.Equal(3, _sacn.Shows("3000", "3100").Counts.Late);
    }

    [Fact]
    public void A_script_with_a_new_id_for_each_run_is_shown_each_time()
    {
        for (byte run = 1; run <= 20; run++)
        {
            _sacn.Send(Sacn(1, [run], 0, source: run), Sacn(2, [run], 0, source: run)).Shows($"{run:x2}{run:x2}");
            _sacn.Wait(100).Port++;
        }

        Assert.Equal((0, 0, ""), (_sacn.Counts.Lost, _sacn.Counts.Refused, _sacn.Warnings));
    }

    [Theory]
    [InlineData(2, 12, 1)]
    [InlineData(2, 500, 2)]
    [InlineData(3, 300, 3)]
    public void Live_senders_on_one_address_do_not_take_turns(int senders, int gap, byte winner)
    {
        var feed = new Feed(PixelProtocol.Sacn, frameLength: 1);
        for (int turn = 0; turn < 60; turn++)
        {
            byte source = (byte)(1 + (turn % senders));
            feed.Send(Sacn(1, [source], turn / senders, source)).Wait(gap);
        }

        Assert.All(feed.Frames[(senders - 1)..], frame => Assert.Equal([winner], frame));
        Assert.InRange(feed.Frames.Count, 60 / senders, 60);
    }

    [Fact]
    public void A_quiet_sender_gives_no_way_to_a_lower_priority_or_another_address()
    {
        _sacn.Send(Sacn(1, [1], 0), Sacn(2, [1], 0)).Wait(1000).Shows("0101");
        _sacn.Send(Sacn(1, [2], 0, source: 2, priority: 99)).SendFrom(Feed.Laptop, Sacn(1, [3], 0, source: 3));
        _sacn.Wait(100).ShowsNothing();
    }

    [Theory]
    [InlineData(PixelProtocol.Sacn)]
    [InlineData(PixelProtocol.ArtNet)]
    public void Universes_that_are_left_out_as_unchanged_are_no_loss(PixelProtocol protocol)
    {
        var feed = new Feed(protocol, frameLength: 2, s_tiny);
        Cutter[] cutters = [new(protocol, 1), new(protocol, 1)];
        for (int frame = 0; frame < 900; frame++)
        {
            feed.Send(cutters[0].Cut([1, 1])[0]).Send(frame % 3 == 0 ? [cutters[1].Cut([1, 1])[1]] : []).Wait(40);
        }

        Assert.Equal((900, 0, 0), (feed.Counts.Frames, feed.Counts.Lost, feed.Counts.Late));
    }

    [Fact]
    public void Frames_of_WLED_that_arrive_in_a_bunch_are_not_torn()
    {
        var feed = new Feed(PixelProtocol.Ddp, frameLength: 4);
        for (byte frame = 0; frame < 20; frame++)
        {
            feed.Send([.. Enumerable.Range(0, 4).Select(i => Ddp(i, [frame], push: i == 3, (frame + i) % 16))]);
            feed.Shows(string.Concat(Enumerable.Repeat($"{frame:x2}", 4)));
        }

        Assert.Equal((0, 0), (feed.Counts.Lost, feed.Counts.Late));
    }

    [Fact]
    public void DDP_for_id_0_is_shown_and_another_id_is_named()
    {
        _ddp.Send(Ddp(0, [1, 2], push: true, id: 2)).ShowsNothing();
        Assert.Contains("DDP id 2", _ddp.Warnings);
        Assert.Equal(1, _ddp.Send(Ddp(0, [3, 4], push: true, id: 0)).Shows("0304").Counts.Stray);
    }

    [Fact]
    public void Two_Falcon_Players_have_the_same_id_and_the_higher_priority_wins()
    {
        var feed = new Feed(PixelProtocol.Sacn, frameLength: 1);
        for (int number = 0; number < 5; number++)
        {
            feed.Send(Sacn(1, [1], number, priority: 150)).SendFrom(Feed.Laptop, Sacn(1, [2], 9 + number)).Shows("01");
        }
    }

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void Broadcast_pushes_and_syncs_keep_no_sender_alive(PixelProtocol protocol)
    {
        var feed = new Feed(protocol, frameLength: 1);
        feed.Send(new Cutter(protocol, 1).Cut([1])).Shows("01");
        for (int number = 0; number < 101; number++)
        {
            feed.Wait(100).Send(protocol switch
            {
                PixelProtocol.Ddp => Ddp(0, [], push: true),
                PixelProtocol.Sacn => SacnSync(7, number),
                _ => ArtSync(),
            });
        }

        Assert.True(feed.IsSilent);
        Assert.Contains("arrive, but no data for", feed.Warnings);
        Assert.Empty(feed.SendFrom(Feed.Laptop, new Cutter(protocol, 1).Cut([2])).Shows("02").Warnings);
    }

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void The_pixels_of_a_sender_that_has_gone_do_not_come_back_unless_held(PixelProtocol protocol)
    {
        foreach (bool holds in new[] { false, true })
        {
            var feed = new Feed(protocol, frameLength: 3, new() { UniverseSize = 2, Hold = holds });
            feed.Send(new Cutter(protocol, 2).Cut([1, 1, 1])).Wait(10_000).Shows("010101");
            feed.SendFrom(Feed.Laptop, new Cutter(protocol, 2).Cut([2])).Wait(30).Shows(holds ? "020101" : "020000");
        }
    }

    [Theory]
    [InlineData(false, "0100", "0300")]
    [InlineData(true, null, "0302")]
    public void A_terminated_universe_goes_dark_unless_held(bool holds, string? atOnce, string later)
    {
        var feed = new Feed(PixelProtocol.Sacn, frameLength: 2, s_tiny with { Hold = holds });
        feed.Send(Sacn(1, [1], 0), Sacn(2, [2], 0)).Shows("0102");
        feed.Send(Sacn(2, [2], 1, options: Terminated)).Wait(30).Shows(atOnce is null ? [] : [atOnce]);
        feed.Send(Sacn(1, [3], 1)).Shows(later);
    }

    [Fact]
    public void The_last_levels_before_a_termination_are_shown() =>
        _sacn.Send(Sacn(1, [1], 0), Sacn(1, [1], 1, options: Terminated)).Wait(100).Shows("0100");

    [Fact]
    public void The_universe_of_one_sender_goes_dark_while_another_sender_goes_on()
    {
        _sacn.Send(Sacn(1, [1], 0)).SendFrom(Feed.Laptop, Sacn(2, [2], 0)).Shows("0102");
        _sacn.Wait(2000).Send(Sacn(1, [3], 1)).Wait(700).Shows("0302", "0300");
    }

    [Fact]
    public void A_universe_that_its_sender_leaves_out_stays_lit()
    {
        _sacn.Send(Sacn(1, [1], 0), Sacn(2, [2], 0)).Shows("0102");
        _sacn.Wait(2000).Send(Sacn(1, [3], 1)).Wait(2000).Send(Sacn(1, [4], 2)).Wait(2000).Shows("0302", "0402");
    }

    [Fact]
    public void A_higher_priority_inherits_no_pixels() => new Feed(PixelProtocol.Sacn, frameLength: 2)
        .Send(Sacn(1, [1, 1], 0), Sacn(1, [2], 0, source: 2, priority: 150)).Shows("0101", "0200");

    [Theory]
    [InlineData(0, "0902")]
    [InlineData(1, "0109")]
    public void One_changed_universe_is_shown_within_50_ms(int universe, string frame) =>
        _artNet.Send(ArtDmx(0, [1]), ArtDmx(1, [2])).Wait(500).Send(ArtDmx(universe, [9])).Wait(30)
            .Shows("0102", frame);

    [Theory]
    [InlineData(450, 1)]
    [InlineData(512, 30)]
    public void Universes_of_450_channels_are_noticed_even_if_padded(int packetLength, int frames)
    {
        var feed = new Feed(PixelProtocol.Sacn, frameLength: 900);
        byte[] data = [.. Enumerable.Repeat((byte)1, 450), .. new byte[packetLength - 450]];
        feed.Send([.. Enumerable.Range(0, 2 * frames).Select(i => Sacn(1 + (i % 2), data, i / 2))]);
        Assert.Contains("use UniverseSize 450", feed.Warnings);
    }

    [Fact]
    public void A_short_last_universe_is_no_sign_of_another_size() => Assert.Empty(
        new Feed(PixelProtocol.Sacn, 1500).Send(Sacn(1, Sample.Bytes(510), 0), Sacn(2, Sample.Bytes(90), 0)).Warnings);

    public static TheoryData<PixelProtocol, byte[], string> Fruitless => new()
    {
        { PixelProtocol.Ddp, Ddp(0, [1]), "no push to show it" },
        { PixelProtocol.Ddp, Ddp(0, [], push: true), "Pushes arrive, but no data for offset 0" },
        { PixelProtocol.Ddp, Ddp(0, []), "hold no pixels" },
        { PixelProtocol.Ddp, Ddp(5, [1], push: true), "arrive for offset 5" },
        { PixelProtocol.Ddp, DdpQuery(251), "Announce answers it" },
        { PixelProtocol.Sacn, Sacn(1, [1], 0, options: Preview), "marked as a preview" },
        { PixelProtocol.Sacn, Sacn(1, [1], 0, startCode: 0xDD), "start code other than 0" },
        { PixelProtocol.Sacn, Sacn(1, [1], 0, options: Terminated), "stream is terminated" },
        { PixelProtocol.Sacn, Sacn(1, [], 0), "hold no pixels" },
        { PixelProtocol.Sacn, ArtDmx(1, [1]), "are not sACN" },
        { PixelProtocol.ArtNet, ArtSync(), "Syncs arrive, but no data for universe 0" },
        { PixelProtocol.ArtNet, ArtPoll(), "looks for controllers with ArtPoll" },
    };

    [Theory]
    [MemberData(nameof(Fruitless))]
    public void Any_packet_that_makes_no_frame_is_explained(PixelProtocol protocol, byte[] packet, string warning)
    {
        Feed feed = new Feed(protocol, frameLength: 1).Send(packet).Wait(1000).ShowsNothing();
        Assert.Contains(warning, feed.Warnings);
    }

    [Fact]
    public void A_sync_just_before_the_first_data_gets_no_warning() =>
        Assert.Empty(_artNet.Send(ArtSync()).Wait(500).Warnings);

    [Fact]
    public void Other_packets_beside_a_sound_stream_and_at_its_end_get_no_warning()
    {
        _sacn.Send(Sacn(1, [9], 0, startCode: 0xDD), Sacn(1, [1], 0), Sacn(2, [2], 0)).Wait(2000);
        for (int number = 1; number <= 3; number++)
        {
            _sacn.Send(Sacn(1, [], number, options: Terminated), Sacn(2, [], number, options: Terminated));
        }

        Assert.Equal((true, ""), (_sacn.Wait(2000).Shows("0102").IsSilent, _sacn.Warnings));
    }
}
