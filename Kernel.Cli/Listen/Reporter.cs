using System.Diagnostics;
using Apa10x.Network;
using Apa10x.Network.Frames;

namespace Apa10x.Cli.Listen;

/// <summary>Tells what a receiver sees: who sends and how well, and what looks wrong.</summary>
internal sealed class Reporter(FrameReceiver receiver, Advice advice, StatusArea area)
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
        (SenderAddress sender, Clues clues) = receiver.Inspect();
        string flow = receiver.IsSilent ? "No sender" : $"From {sender}: {rate:0} frames a second";
        area.SetStatus($"{flow}, {Count(counts.Lost, "packet")} lost");

        if (_lastWarning is not long last || Stopwatch.GetElapsedTime(last) >= s_warningInterval)
        {
            foreach (string warning in TakeNewWarnings(clues))
            {
                area.Say($"warning: {warning}");
                _lastWarning = Stopwatch.GetTimestamp();
            }
        }
    }

    /// <summary>Closes the status area, and writes the counts with any warning that is not on record yet.</summary>
    public void SumUp(Host host)
    {
        area.Dispose();
        Clues clues = receiver.Inspect().Clues;
        host.Warn(area.IsUnderPicture ? advice.For(clues) : TakeNewWarnings(clues));

        ReceiverStatistics counts = receiver.Statistics;
        host.Error.WriteLine($"Received {Count(counts.Frames, "frame")} in {Count(counts.Packets, "packet")}: "
            + $"{counts.Lost} lost, {counts.Late} late, {counts.Damaged} damaged, {counts.Stray} for other strips, "
            + $"{counts.Refused} from other senders.");
    }

    private static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    private string[] TakeNewWarnings(Clues clues)
    {
        lock (_gate)
        {
            if (clues == _toldClues)
            {
                return [];
            }

            string[] before = _told;
            (_toldClues, _told) = (clues, [.. advice.For(clues)]);
            return [.. _told.Except(before)];
        }
    }
}
