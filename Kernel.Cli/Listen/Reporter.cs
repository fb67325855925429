using System.Diagnostics;
using Apa10x.Network;
using Apa10x.Network.Frames;

namespace Apa10x.Cli.Listen;

/// <summary>Tells what a receiver sees: who sends and how well, and what looks wrong.</summary>
internal sealed class Reporter(FrameReceiver receiver, Advice advice, PixelFormat? format, StatusArea area)
{
    private static readonly TimeSpan s_interval = TimeSpan.FromMilliseconds(500);

    /// <summary>Packets decide what there is to warn of, so they must not be able to flood a log.</summary>
    private static readonly TimeSpan s_warningInterval = TimeSpan.FromSeconds(10);

    private readonly Lock _gate = new();
    private long _lastUpdate = Stopwatch.GetTimestamp();
    private long? _lastWarning;
    private long _framesBefore;
    private Clues _toldClues;
    private string[] _told = [];

    public bool HasFruitlessPackets => receiver.Inspect().Clues.Obstacles != Obstacles.None;

    public void Update()
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(_lastUpdate);
        if (elapsed < s_interval)
        {
            return;
        }

        ReceiverStatistics counts = receiver.Statistics;
        double rate = (counts.Frames - _framesBefore) / elapsed.TotalSeconds;
        (_lastUpdate, _framesBefore) = (Stopwatch.GetTimestamp(), counts.Frames);
        string flow = !receiver.IsSilent ? $"From {receiver.Inspect().Sender}: {rate:0} frames a second"
            : HasFruitlessPackets ? "Packets, but no frames"
            : "No sender";
        area.SetStatus($"{flow}, {Count(counts.Lost, "packet")} lost");

        if (_lastWarning is not long last || Stopwatch.GetElapsedTime(last) >= s_warningInterval)
        {
            Warn();
        }
    }

    /// <summary>Says what looks wrong, unless it has been said.</summary>
    public void Warn()
    {
        foreach (string warning in TakeNewWarnings(receiver.Inspect().Clues))
        {
            area.Say($"warning: {warning}");
            _lastWarning = Stopwatch.GetTimestamp();
        }
    }

    /// <summary>Closes the status area, and writes the counts with any warning that is not on record yet.</summary>
    public void SumUp(Host host)
    {
        area.Dispose();
        Clues clues = receiver.Inspect().Clues;
        host.Warn(area.IsUnderPicture ? Describe(clues) : TakeNewWarnings(clues));

        ReceiverStatistics counts = receiver.Statistics;
        host.Error.WriteLine($"Received {Count(counts.Frames, "frame")} in {Count(counts.Packets, "packet")}: "
            + $"{counts.Lost} lost, {counts.Late} late, {counts.Damaged} damaged, {counts.Stray} for other strips, "
            + $"{counts.Refused} from other senders.");
    }

    private static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private IEnumerable<string> Describe(Clues clues)
    {
        if (clues.PixelLength is not int length || format is not { } ours || length == ours.BytesPerPixel())
        {
            return advice.For(clues);
        }

        string stated = length == 3 ? "RGB" : "RGBW";
        return advice.For(clues).Append(
            $"The sender calls its pixels {stated}, but they are read as {ours.ToString().ToUpperInvariant()}. "
            + $"Change that, or use --raw-format {stated.ToLowerInvariant()}.");
    }

    private string[] TakeNewWarnings(Clues clues)
    {
        lock (_gate)
        {
            if (clues == _toldClues)
            {
                return [];
            }

            string[] before = _told;
            (_toldClues, _told) = (clues, [.. Describe(clues)]);
            return [.. _told.Except(before)];
        }
    }
}
