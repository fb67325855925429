using System.Diagnostics;
using System.Globalization;
using Apa10x.Network;

namespace Apa10x.Benchmarks.Network;

/// <summary>What one trial found.</summary>
/// <param name="Packets">The data packets of a frame.</param>
/// <param name="BufferLength">The room that the kernel granted each receiver for waiting packets.</param>
/// <param name="Frames">The frames that were sent after the warm-up.</param>
/// <param name="Lost">Those that some receiver did not show whole.</param>
/// <param name="Torn">Frames that were shown, but never sent like that.</param>
/// <param name="Allocated">The bytes that the whole process allocated.</param>
/// <param name="Load">The share of one core that all threads but the sender's took.</param>
/// <param name="Delays">The times from sending a frame's last packet to the first sink's taking it, sorted.</param>
internal sealed record TrialResult(
    int Packets, int BufferLength, int Frames, int Lost, int Torn, long Allocated, double Load, TimeSpan[] Delays);

/// <summary>Makes what takes one part of the footage.</summary>
internal delegate Sink SinkFactory(Footage footage, int offset, int length);

/// <summary>One sender and its sinks, over loopback. Several get a part each, and then the same sync.</summary>
internal sealed class Trial : IDisposable
{
    public const int FramesPerSecond = 40;

    private const int MaxWarmUpFrames = 30;

    private static readonly TimeSpan s_period = TimeSpan.FromSeconds(1.0 / FramesPerSecond);

    /// <summary>A sender that stalls for longer may run into a receiver's time-outs.</summary>
    private static readonly TimeSpan s_harmlessStall = TimeSpan.FromMilliseconds(500);

    private readonly Footage _footage;
    private readonly Sink[] _sinks;
    private readonly long[] _sentAt;
    private readonly Output[] _outputs;
    private readonly int _warmUpFrames;
    private bool _hasStalled;

    public Trial(PixelProtocol protocol, int pixels, int sinks, TimeSpan duration, SinkFactory createSink)
    {
        int frames = Math.Max(1, (int)(duration / s_period));
        int partLength = 3 * pixels / sinks;
        _warmUpFrames = Math.Min(frames, MaxWarmUpFrames);
        _footage = new(3 * pixels, _warmUpFrames + frames);
        _sentAt = new long[_footage.FrameCount];
        _sinks = [.. Enumerable.Range(0, sinks).Select(i => createSink(_footage, i * partLength, partLength))];
        _outputs = [.. _sinks.Select(sink => new Output(protocol, sink, Syncs))];
        Array.ForEach(_sinks, sink => sink.Start());
    }

    private bool Syncs => _sinks.Length > 1;

    /// <exception cref="InvalidOperationException">Frames went wrong though every packet came in time.</exception>
    public TrialResult Run()
    {
        Send(0, _warmUpFrames);

        long start = Stopwatch.GetTimestamp();
        TimeSpan timeBefore = GetTimeOfOtherThreads();
        long allocatedBefore = GC.GetTotalAllocatedBytes(precise: true);
        Send(_warmUpFrames, _footage.FrameCount);
        long allocated = GC.GetTotalAllocatedBytes(precise: true) - allocatedBefore;
        double load = (GetTimeOfOtherThreads() - timeBefore) / Stopwatch.GetElapsedTime(start);

        SpinWait.SpinUntil(() => IsShownByAll(_footage.FrameCount - 1), s_harmlessStall);
        int frames = _footage.FrameCount - _warmUpFrames;
        int lost = Enumerable.Range(_warmUpFrames, frames).Count(number => !IsShownByAll(number));
        int torn = _sinks.Sum(sink => sink.TornCount);
        CheckAssembly();

        int packets = _outputs.Sum(output => output.PacketsPerFrame);
        IEnumerable<TimeSpan> delays = Enumerable.Range(_warmUpFrames, frames).Where(IsShownByAll)
            .Select(number => Stopwatch.GetElapsedTime(_sentAt[number], _sinks[0].TakenAt[number]));
        return new(packets, _sinks[0].BufferLength, frames, lost, torn, allocated, load, [.. delays.Order()]);
    }

    public void Dispose()
    {
        Array.ForEach(_outputs, output => output.Dispose());
        Parallel.ForEach(_sinks, sink => sink.Dispose());
    }

    /// <summary>Only Linux tells the sender's own time, so elsewhere that is included.</summary>
    private static TimeSpan GetTimeOfOtherThreads()
    {
        const string Schedule = "/proc/thread-self/schedstat";
        string nanoseconds = File.Exists(Schedule) ? File.ReadAllText(Schedule).Split(' ')[0] : "0";
        TimeSpan own = TimeSpan.FromMicroseconds(double.Parse(nanoseconds, CultureInfo.InvariantCulture) / 1000);
        return Environment.CpuUsage.TotalTime - own;
    }

    private bool IsShownByAll(int number) => _sinks.All(sink => sink.TakenAt[number] != 0);

    private void Send(int first, int end)
    {
        long start = Stopwatch.GetTimestamp();
        TimeSpan due = default;
        for (int number = first; number < end; number++)
        {
            foreach (Output output in _outputs)
            {
                output.SendData(_footage[number], number);
            }

            for (int i = 0; Syncs && i < _outputs.Length; i++)
            {
                _outputs[i].SendSync(number);
            }

            _sentAt[number] = _outputs[0].LastSentAt;

            // After a stall the sender does not catch up, since its frames would then replace one another.
            TimeSpan now = Stopwatch.GetElapsedTime(start);
            _hasStalled |= now - due > s_harmlessStall;
            due = (now - due > s_period ? now : due) + s_period;
            Thread.Sleep(due - now);
        }
    }

    /// <summary>A receiver that got every packet in good time must have made every frame, and none torn.</summary>
    private void CheckAssembly()
    {
        foreach ((Controller controller, Output output) in _sinks.OfType<Controller>().Zip(_outputs))
        {
            ReceiverStatistics counts = controller.Receiver.Statistics;
            bool isRight = counts.Frames == _footage.FrameCount && controller.TornCount == 0;

            // After such a pause, the receiver rightly shows what it has.
            bool wasInTime = !_hasStalled && output.LongestPause < Timeouts.MissingUniverse;
            if (!isRight && wasInTime && counts.Packets == output.PacketsSent)
            {
                throw new InvalidOperationException(
                    $"All packets of {_footage.FrameCount} frames came, but {controller.TornCount} tore: {counts}.");
            }
        }
    }
}
