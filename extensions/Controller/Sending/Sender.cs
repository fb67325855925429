using Apa10x.Frames;
using Apa10x.Links;

namespace Apa10x.Sending;

/// <summary>Runs the coordinator under one lock, with a worker for each port and a thread for its ticks.</summary>
internal sealed class Sender
{
    private readonly Dictionary<Port, Worker> _workers;
    private readonly List<(Port Port, Exception? Error)> _finished;
    private readonly Action<(Port Port, Exception? Error)> _finishJob;

    /// <summary>Takes the links over. The parameters are those of the <see cref="Coordinator"/>.</summary>
    public Sender(
        InstallationEncoder encoder, IReadOnlyList<Link> links, TimeProvider time, Action<Link, Exception?> report)
    {
        Coordinator = new(encoder, links, time, port => _workers![port].Wake(), report);
        (_finished, _finishJob) = (new(links.Count), job => job.Port.Finish(job.Error, Coordinator.Now));
        _workers = Coordinator.Ports.ToDictionary(port => port, port => new Worker(port, Coordinator, Finish));

        // The thread pool may be too busy to keep a chip from its demo.
        new Thread(KeepTime) { IsBackground = true, Name = "LED clock" }.Start();
    }

    /// <summary>Gets the monitor that every caller holds.</summary>
    public object Gate { get; } = new();

    public Coordinator Coordinator { get; }

    public void Step()
    {
        Coordinator.Step();
        if (!Coordinator.IsShowing)
        {
            Monitor.PulseAll(Gate);
        }
    }

    /// <summary>Waits until the last picture that was shown has been handed over.</summary>
    public void AwaitShow()
    {
        while (Coordinator.IsShowing)
        {
            Monitor.Wait(Gate);
        }
    }

    /// <summary>Waits until each port is flushed or closed, and tells whether the frame reached them all.</summary>
    /// <param name="timeout">How long to wait. If it is infinite, a port that hangs is given up.</param>
    public bool AwaitPorts(TimeSpan timeout)
    {
        Step();
        (bool isEndless, TimeSpan start) = (timeout == Timeout.InfiniteTimeSpan, Coordinator.Now);
        foreach (Port port in Coordinator.Ports)
        {
            while (Coordinator.IsClosed ? port.Job != Job.Closed : port.FlushSteps > 0)
            {
                bool isOver = port.Health.IsGivenUp && (isEndless || Coordinator.IsClosed);
                if (isOver || (!isEndless && Coordinator.Now - start >= timeout))
                {
                    break;
                }

                Monitor.Wait(Gate, Coordinator.Tick);
            }
        }

        return Array.TrueForAll(Coordinator.Ports, static port => port is { FlushSteps: 0, Health.Error: null });
    }

    /// <summary>One worker waits for the gate on behalf of all, which spares the others a second wake-up.</summary>
    private void Finish(Port port, Exception? error)
    {
        lock (_finished)
        {
            _finished.Add((port, error));
            if (_finished.Count > 1)
            {
                return;
            }
        }

        lock (Gate)
        {
            lock (_finished)
            {
                _finished.ForEach(_finishJob);
                _finished.Clear();
            }

            Step();
        }
    }

    private void KeepTime()
    {
        for (bool isOver = false; !isOver;)
        {
            Thread.Sleep((int)Math.Ceiling(Coordinator.Tick.TotalMilliseconds));
            lock (Gate)
            {
                Step();
                isOver = Coordinator.IsClosed && Array.TrueForAll(
                    Coordinator.Ports, static port => port.Job == Job.Closed || port.Health.IsGivenUp);
            }
        }
    }
}
