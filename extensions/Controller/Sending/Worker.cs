using Apa10x.Links;
using Apa10x.Simulation;

namespace Apa10x.Sending;

/// <summary>The thread that does one port's jobs, and opens the port afresh if it keeps failing.</summary>
internal sealed class Worker
{
    /// <summary>A single failure may be a glitch, which the next write gets over.</summary>
    private const int FailuresBeforeReopening = 2;

    /// <summary>A monitor, since a semaphore spins, and many spinning workers slow each other down.</summary>
    private readonly object _wake = new();

    private readonly Port _port;
    private readonly SimulatedStrip[] _simulations;
    private Link? _link;
    private int _failures;
    private bool _hasJob;

    public Worker(Port port, Coordinator coordinator, Action<Port, Exception?> finish)
    {
        (_port, _link, _simulations) = (port, port.Link, [.. port.Link.Simulation ?? []]);

        // In the background, since a write that hangs cannot be cancelled.
        new Thread(() => Work(coordinator, finish)) { IsBackground = true, Name = port.Link.Name }.Start();
    }

    public void Wake()
    {
        lock (_wake)
        {
            _hasJob = true;
            Monitor.Pulse(_wake);
        }
    }

    private void Work(Coordinator coordinator, Action<Port, Exception?> finish)
    {
        for (Job job = Job.None; job != Job.Close;)
        {
            lock (_wake)
            {
                while (!_hasJob)
                {
                    Monitor.Wait(_wake);
                }

                (job, _hasJob) = (_port.Job, false);
            }

            _port.Health.TimeCall(coordinator.Now);

            // Readers of simulated LEDs wait until the frame is whole.
            Array.ForEach(_simulations, static leds => leds.Gate.Enter());
            Exception? error = Try(job);
            Array.ForEach(_simulations, static leds => leds.Gate.Exit());
            _port.Health.TimeCall(null);
            _failures = error is IOException ? _failures + 1 : job == Job.Drain ? 0 : _failures;
            finish(_port, error);
        }
    }

    /// <summary>A caller's port may throw anything, and that must not end the process from a thread of ours.</summary>
    private Exception? Try(Job job)
    {
        try
        {
            if (job == Job.Write && _failures >= FailuresBeforeReopening && _port.Link.Reopen is { } reopen)
            {
                // The old handle goes first, since a device has one owner at a time.
                Try(Job.Close);
                _link = null;
                _link = reopen();
            }

            if (job == Job.Write)
            {
                _link!.Send(_port.Bytes);
            }
            else if (job == Job.Drain)
            {
                _link!.Drain();
            }
            else
            {
                _link?.Dispose();
            }

            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }
}
