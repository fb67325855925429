using Apa10x.Network;

namespace Apa10x.Cli.Listen;

/// <summary>Tells what a receiver sees: who sends and how well, and what looks wrong.</summary>
/// <param name="receiver">What is watched.</param>
/// <param name="format">How its pixels are read, or null if that differs between segments.</param>
/// <param name="area">Takes the messages.</param>
/// <param name="time">Spaces them out.</param>
internal sealed class Reporter(FrameReceiver receiver, PixelFormat? format, StatusArea area, TimeProvider time)
{
    private static readonly TimeSpan s_interval = TimeSpan.FromMilliseconds(500);

    /// <summary>Packets decide what there is to say, so they must not be able to flood a log.</summary>
    private static readonly TimeSpan s_warningInterval = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan s_troubleInterval = TimeSpan.FromMinutes(1);

    private readonly long _start = time.GetTimestamp();
    private TimeSpan _lastUpdate;
    private TimeSpan _nextWarning;
    private TimeSpan _nextTrouble = s_warningInterval;
    private ReceiverStatistics _atUpdate;
    private ReceiverStatistics _atTrouble;
    private string[] _told = [];

    /// <summary>Gets whether packets came in the last half second, but made no frame.</summary>
    public bool HasFruitlessPackets { get; private set; }

    /// <summary>Gets or sets whether a power limit has dimmed a frame since that was last said.</summary>
    public bool WasLimited { get; set; }

    public void Update()
    {
        TimeSpan now = time.GetElapsedTime(_start);
        if (now - _lastUpdate < s_interval)
        {
            return;
        }

        ReceiverStatistics counts = receiver.Statistics;
        double rate = (counts.Frames - _atUpdate.Frames) / (now - _lastUpdate).TotalSeconds;
        HasFruitlessPackets = rate == 0 && counts.Packets > _atUpdate.Packets;
        (_lastUpdate, _atUpdate) = (now, counts);
        string flow = !receiver.IsSilent ? $"From {receiver.Sender}: {rate:0} frames a second"
            : HasFruitlessPackets ? "Packets, but no frames"
            : "No sender";
        area.SetStatus($"{flow}, {counts.Lost} lost");

        if (now >= _nextWarning)
        {
            Warn();
        }

        long lost = counts.Lost - _atTrouble.Lost;
        if (now >= _nextTrouble && (lost > 0 || WasLimited))
        {
            string limit = WasLimited ? "The power limit has dimmed frames. Lower the brightness to avoid that. " : "";
            string loss = lost == 0 ? "" : $"{lost} of the last {counts.Frames - _atTrouble.Frames} frames had a part "
                + "missing. Use a cable in place of Wi-Fi, or send fewer frames a second.";
            area.Say($"warning: {limit}{loss}".TrimEnd());
            (_nextTrouble, _atTrouble, WasLimited) = (now + s_troubleInterval, counts, false);
        }
    }

    /// <summary>Says what looks wrong, unless it has been said.</summary>
    public void Warn()
    {
        foreach (string warning in TakeNewWarnings())
        {
            area.Say($"warning: {warning}");
            _nextWarning = _lastUpdate + s_warningInterval;
        }
    }

    public IEnumerable<string> TakeNewWarnings()
    {
        string[] warnings = [.. receiver.GetWarnings(ListenOptions.NameFlag), .. CheckFormat()];
        return warnings.Except(Interlocked.Exchange(ref _told, warnings));
    }

    /// <summary>Closes the status area, and writes the counts with any warning that is not on record yet.</summary>
    public void SumUp(Host host)
    {
        area.Dispose();
        _told = area.IsUnderPicture ? [] : _told;
        host.Warn(TakeNewWarnings());

        ReceiverStatistics counts = receiver.Statistics;
        host.Error.WriteLine($"Received {Count(counts.Frames, "frame")} in {Count(counts.Packets, "packet")}: "
            + $"{counts.Lost} lost, {counts.Late} late, {counts.Damaged} damaged, {counts.Stray} for other strips, "
            + $"{counts.Refused} from other senders.");
    }

    private static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private IEnumerable<string> CheckFormat()
    {
        if (receiver.StatedPixelLength is int length && length != format?.BytesPerPixel())
        {
            string stated = length == 3 ? "RGB" : "RGBW";
            string ours = format?.ToString().ToUpperInvariant() ?? "each segment's own channels, which differ";
            yield return $"The sender calls its pixels {stated}, but they are read as {ours}. "
                + $"Change that, or use --raw-format {stated.ToLowerInvariant()}.";
        }
    }
}
