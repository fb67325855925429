using Apa10x.Network;
using Apa10x.Network.Frames;

namespace Apa10x.Tests.Network;

/// <summary>Seeded streams over a network that loses, reorders, repeats and damages packets.</summary>
public class BadNetworkTests
{
    private const int Seeds = 30;
    private const int FrameCount = 250;
    private const int PacketsPerFrame = 4;
    private const int PacketLength = 5;
    private const int FrameLength = PacketsPerFrame * PacketLength;

    private static readonly ReceiverOptions s_options = new() { UniverseSize = PacketLength };

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void After_any_loss_a_complete_frame_is_shown_whole(PixelProtocol protocol) => ForEachSeed(random =>
    {
        var feed = new Feed(protocol, FrameLength, s_options);
        long incomplete = 0;
        foreach ((int number, byte[][] packets) in Stream(protocol).Index())
        {
            bool isSpared = number is 0 or FrameCount - 1;
            byte[][] arriving = [.. packets.Where(_ => isSpared || random.Next(10) > 0)];
            incomplete += arriving.Length is 0 or PacketsPerFrame ? 0 : 1;
            feed.Send(arriving).Wait(25);
            if (arriving.Length == packets.Length)
            {
                Assert.Equal(Frame(number), feed.Frames[^1]);
            }
        }

        // Two frames in a row that lack parts may hide each other's losses.
        Assert.InRange(feed.Counts.Lost, 0.8 * incomplete, incomplete);
        Assert.Equal(0, feed.Counts.Late);
        AssertNeverGoesBack(feed);
    });

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void Reordering_inside_a_frame_changes_nothing(PixelProtocol protocol) => ForEachSeed(random =>
    {
        var feed = new Feed(protocol, FrameLength, s_options);
        foreach ((int number, byte[][] packets) in Stream(protocol).Index())
        {
            // DDP's push ends a frame by definition, so it stays last.
            int movable = number == 0 ? 0 : protocol == PixelProtocol.Ddp ? PacketsPerFrame - 1 : PacketsPerFrame;
            random.Shuffle(packets.AsSpan(0, movable));
            feed.Send(packets).Shows(Convert.ToHexStringLower(Frame(number))).Wait(25);
        }

        Assert.Equal((0, 0), (feed.Counts.Lost, feed.Counts.Late));
    });

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void Repeated_packets_tear_no_frame(PixelProtocol protocol) => ForEachSeed(random =>
    {
        byte[][] packets = [.. Stream(protocol).SelectMany(frame => frame)];
        var feed = new Feed(protocol, FrameLength, s_options);
        for (int i = 0; i < packets.Length; i++)
        {
            feed.Send(packets[i], packets[Math.Max(0, i - random.Next(5))]);
        }

        Assert.Equal(Enumerable.Range(0, FrameCount).Select(Frame), feed.Frames.DistinctBy(Convert.ToHexString));
        AssertNeverGoesBack(feed);
    });

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void Late_packets_never_bring_old_pixels_back(PixelProtocol protocol) => ForEachSeed(random =>
    {
        IEnumerable<byte[]> delayed = Stream(protocol).SelectMany(frame => frame)
            .Select((packet, i) => (Packet: packet, Arrival: i + (random.Next(5) == 0 ? 4.5 : 0)))
            .OrderBy(each => each.Arrival)
            .Select(each => each.Packet);
        Feed feed = new Feed(protocol, FrameLength, s_options).Send([.. delayed]);
        Assert.InRange(feed.Frames.Count, FrameCount / 2, 2 * FrameCount);
        AssertNeverGoesBack(feed);
    });

    [Theory]
    [MemberData(nameof(Cutter.Protocols), MemberType = typeof(Cutter))]
    public void Damaged_packets_never_throw_or_allocate_and_a_sound_stream_recovers(PixelProtocol protocol)
    {
        byte[][][] stream = Stream(protocol);
        byte[][] syncs = [Datagram.Ddp(0, [], push: true), Datagram.SacnSync(7, 0), Datagram.ArtSync()];
        byte[][] originals = [.. stream[..10].SelectMany(frame => frame), .. syncs, .. syncs];
        var random = new Random(1);
        byte[][] damaged =
            [.. Enumerable.Range(0, 40_000).Select(i => Damage(originals[i % originals.Length], random))];

        FrameAssembler assembler = FrameAssembler.Create(new(protocol, FrameLength, s_options), s_options);
        TimeSpan now = default;
        long Play(byte[][] datagrams)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (byte[] datagram in datagrams)
            {
                assembler.Accept(datagram, new(random.Next(9) == 0 ? Feed.Laptop : Feed.Desk, Port: 1), now);
                assembler.Idle(now += TimeSpan.FromMilliseconds(random.Next(50)));
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Play(damaged[..20_000]);
        Assert.Equal(0, Play(damaged[20_000..]));
        Assert.InRange(assembler.Counts.Damaged, 10_000, 39_000);

        now += Timeouts.GetSilence(protocol);
        Array.ForEach(stream[^1], datagram => assembler.Accept(datagram, new(Feed.Desk, Port: 1), now));
        Assert.Equal(Frame(FrameCount - 1), assembler.Frame.Whole);
    }

    private static void ForEachSeed(Action<Random> check) =>
        Assert.All(Enumerable.Range(0, Seeds), seed => check(new Random(seed)));

    /// <summary>Every byte of a frame is its number from 1, so each pixel shows how old it is.</summary>
    private static byte[] Frame(int number) => [.. Enumerable.Repeat((byte)(number + 1), FrameLength)];

    private static byte[][][] Stream(PixelProtocol protocol)
    {
        var cutter = new Cutter(protocol, PacketLength);
        return [.. Enumerable.Range(0, FrameCount).Select(number => cutter.Cut(Frame(number)))];
    }

    private static byte[] Damage(byte[] original, Random random)
    {
        byte[] packet = [.. original];
        Array.Resize(ref packet, random.Next(3) == 0 ? random.Next(1, original.Length + 20) : original.Length);
        for (int changes = random.Next(4); changes > 0; changes--)
        {
            packet[random.Next(packet.Length)] = (byte)random.Next(256);
        }

        return packet;
    }

    private static void AssertNeverGoesBack(Feed feed) => Assert.DoesNotContain(
        feed.Frames.Zip(feed.Frames.Skip(1)),
        pair => pair.First.Zip(pair.Second).Any(pixel => pixel.Second < pixel.First));
}
