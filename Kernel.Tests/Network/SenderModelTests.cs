using Apa10x.Network;

namespace Apa10x.Tests.Network;

/// <summary>Properties that hold for every seeded <see cref="SenderModel"/>.</summary>
public class SenderModelTests
{
    private const int Seeds = 200;

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void A_steady_stream_is_shown_whole_with_nothing_lost_or_late(PixelProtocol protocol) =>
        ForEachModel(protocol, (sender, feed, random) =>
        {
            Play(sender, feed, frames: random.Next(30, 600 / Math.Min(sender.Packets, 10)));
            Assert.Equal((0, 0, ""), (feed.Counts.Lost, feed.Counts.Late, feed.Warnings));
        });

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void So_is_one_that_starts_again(PixelProtocol protocol) => ForEachModel(protocol, (sender, feed, random) =>
    {
        for (int run = 0; run < 3; run++)
        {
            Play(sender, feed, frames: random.Next(10, 30));
            sender.Restart();
            feed.Wait(200).Port += random.Next(2);
        }

        Assert.Equal((0, 0), (feed.Counts.Lost, feed.Counts.Late));
    });

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void A_lost_packet_is_counted_and_later_frames_are_whole(PixelProtocol protocol) =>
        ForEachModel(protocol, (sender, feed, random) =>
        {
            Play(sender, feed, frames: random.Next(20, 30));
            List<(byte[] Bytes, bool HasLevels)> packets = sender.Cut(200);
            byte[] lost = random.GetItems([.. packets.Where(packet => packet.HasLevels)], 1)[0].Bytes;
            feed.Send([.. packets.Select(packet => packet.Bytes).Where(packet => packet != lost)]).Wait(35);
            feed.Send([.. sender.Cut(201).Select(packet => packet.Bytes)]).Wait(25).Frames.Clear();
            Play(sender, feed, frames: 5);

            Assert.Equal(0, feed.Counts.Late);

            // A frame of one packet leaves no other part to show. One of two, with one number for both, looks just like
            // a frame from which Falcon Player has left an unchanged packet out.
            bool isHidden = sender.Packets == 1
                || sender is { Protocol: PixelProtocol.Ddp, Counting: Counting.Grouped, Packets: 2 };
            Assert.InRange(feed.Counts.Lost, CanShowLoss(sender) && !isHidden ? 1 : 0, 1);
        });

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void A_packet_that_the_next_frame_has_overtaken_is_dropped(PixelProtocol protocol) =>
        ForEachModel(protocol, (sender, feed, random) =>
        {
            if (!CanShowLateness(sender))
            {
                return;
            }

            Play(sender, feed, frames: random.Next(21, 28));
            List<(byte[] Bytes, bool HasLevels)> packets = sender.Cut(200);
            byte[] late = packets.Last(packet => packet.HasLevels).Bytes;
            feed.Send([.. packets.Select(packet => packet.Bytes).Where(packet => packet != late)]).Wait(35);
            feed.Send([.. sender.Cut(201).Select(packet => packet.Bytes)]).Frames.Clear();
            Assert.Equal(1, feed.Send(late).Wait(35).ShowsNothing().Counts.Late);
            Play(sender, feed, frames: 5);
        });

    /// <summary>
    /// A number must move from frame to frame, DDP's must not come full circle in one, and Art-Net's must keep off 0,
    /// which means "not counted". A shared DDP counter may never show whether it counts 0, which hides a whole frame.
    /// </summary>
    private static bool CanShowLoss(SenderModel sender) =>
        sender.Counting is not (Counting.Constant or Counting.WithinFrame)
        && (sender.Protocol != PixelProtocol.ArtNet || !sender.CountsZero)
        && (sender.Protocol != PixelProtocol.Ddp || sender.Packets + sender.UnseenPackets < 15)
        && sender is not { Protocol: PixelProtocol.Ddp, Packets: 1, UnseenPackets: > 0, CountsZero: true };

    /// <summary>DDP's numbers reach four back. The others' reach 19.</summary>
    private static bool CanShowLateness(SenderModel sender) => CanShowLoss(sender)
        && (sender.Protocol == PixelProtocol.Ddp
            ? sender.Packets <= 4 && sender.UnseenPackets == 0
            : sender.Counting != Counting.Shared || (4 * sender.Packets) + sender.UnseenPackets < 19);

    private static void Play(SenderModel sender, Feed feed, int frames)
    {
        for (int frame = 0; frame < frames; frame++)
        {
            byte level = (byte)(frame % 200);
            feed.Send([.. sender.Cut(level).Select(packet => packet.Bytes)]);
            feed.Shows(string.Concat(Enumerable.Repeat($"{level:x2}", sender.Packets))).Wait(sender.Period);
        }
    }

    private static void ForEachModel(PixelProtocol protocol, Action<SenderModel, Feed, Random> check)
    {
        List<string> failures = [];
        for (int seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var sender = new SenderModel(protocol, random);
            var feed = new Feed(protocol, sender.Packets, new() { UniverseSize = 1 });
            if (Record.Exception(() => check(sender, feed, random)) is { } error)
            {
                failures.Add($"Seed {seed}, {sender}: {error.Message.ReplaceLineEndings(" ")}");
            }
        }

        Assert.True(failures is [], $"{failures.Count} models fail:\n{string.Join('\n', failures.Take(6))}");
    }
}
