using System.Runtime.InteropServices;
using Apa10x.Frames;
using Apa10x.Links;
using Apa10x.Sending;

namespace Apa10x.Tests.Controller.Sending;

/// <summary>Runs a coordinator on model ports and a fake clock, with no thread. Times are in milliseconds.</summary>
internal sealed class Stage : TimeProvider
{
    private const double Rounding = 1e-6;

    /// <summary>No call may keep its caller waiting for this long.</summary>
    private const double Deadline = 20_000;

    private readonly PriorityQueue<Action, (double Time, long Order)> _events = new();
    private readonly InstallationPlan _opened;
    private readonly Coordinator _coordinator;
    private long _order;

    /// <summary>The settings since the last that are known to have reached every port. The loosest counts.</summary>
    private readonly List<LedSettings> _inForce;

    /// <param name="settings">APA102 outputs of one segment each.</param>
    public Stage(LedSettings settings)
    {
        (_opened, _inForce) = (InstallationPlan.Create(settings), [settings]);
        Ports = [.. _opened.Outputs.Select(output => new ModelPort(this, output.LedCount))];
        Queue<ModelPort> unopened = new(Ports);
        List<Link> links = new LinkOpener(machine: null, _ => unopened.Dequeue()).Open(_opened);
        _coordinator = new(new InstallationEncoder(_opened), links, this, StartJob, (_, error) => Reports.Add(error));
        Tick();
    }

    public double Now { get; private set; }

    public ModelPort[] Ports { get; }

    public Port[] States => _coordinator.Ports;

    /// <summary>Gets each error that was reported, and null for each recovery.</summary>
    public List<Exception?> Reports { get; } = [];

    /// <summary>Gets the first instant at which the wires drew more than a limit, or null.</summary>
    public string? Excess { get; private set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => (long)Math.Round(Now * TimeSpan.TicksPerMillisecond);

    public void At(double time, Action action) => _events.Enqueue(action, (time, _order++));

    public void NoteCurrents()
    {
        void Check(string part, double milliamps, Func<LedSettings, double?> getLimit)
        {
            if (_inForce.TrueForAll(settings => milliamps > getLimit(settings) + Rounding))
            {
                Excess ??= $"At {Now:0.000} ms, {part} draws {milliamps:0.00} mA.";
            }
        }

        Check("the whole", Ports.Sum(port => port.Milliamps), settings => settings.MaxMilliamps);
        foreach ((int output, ModelPort port) in Ports.Index())
        {
            Check("an output", port.Milliamps, settings => settings.Outputs[output].MaxMilliamps);
        }
    }

    public void Wait(double time)
    {
        bool isOver = false;
        At(Now + Math.Max(time, 0), () => isOver = true);
        RunUntil(() => isOver);
    }

    /// <summary>Shows one colour on each output, and gives the time that the call took.</summary>
    public double Show(params Rgb[] colors)
    {
        InstallationPlan plan = _coordinator.Frames.Encoder.Plan;
        Rgb[] pixels = [.. plan.Outputs.SelectMany((output, i) => Enumerable.Repeat(colors[i], output.LedCount))];
        MemoryMarshal.AsBytes(pixels.AsSpan()).CopyTo(_coordinator.Frames.Picture.Begin(PixelFormat.Rgb));
        double start = Now;
        _coordinator.Show();
        RunUntil(() => !_coordinator.IsShowing);
        return Now - start;
    }

    /// <summary>Shows frames at a rate, as a program does that makes up for no lost time.</summary>
    public void Play(int frames, double rate, Func<int, Rgb[]> draw)
    {
        for (int frame = 0; frame < frames; frame++)
        {
            Wait((1000 / rate) - Show(draw(frame)));
        }
    }

    /// <param name="settings">The new settings.</param>
    /// <param name="hasRule">False keeps the limit from the rule. Every frame is still encoded within it.</param>
    public void Apply(LedSettings settings, bool hasRule = true)
    {
        var encoder = new InstallationEncoder(InstallationPlan.Create(settings), _opened);
        _inForce.Add(settings);
        _coordinator.Apply(encoder, hasRule ? settings.MaxMilliamps : double.PositiveInfinity);
    }

    public bool Flush(double timeout = 1000)
    {
        double end = Now + timeout;
        _coordinator.Flush();
        RunUntil(() => Now >= end || States.All(port => port.FlushSteps == 0));
        bool hasReachedAll = States.All(port => port is { FlushSteps: 0, Health.Error: null });
        _inForce.RemoveRange(0, hasReachedAll ? _inForce.Count - 1 : 0);
        return hasReachedAll;
    }

    public void Close()
    {
        _coordinator.Close();
        RunUntil(() => States.All(port => port.Job == Job.Closed || port.Health.IsGivenUp));
    }

    public void RunUntil(Func<bool> isOver)
    {
        double deadline = Now + Deadline;
        _coordinator.Step();
        while (!isOver() && _events.TryDequeue(out Action? action, out (double Time, long) due))
        {
            Now = due.Time;
            Assert.True(Now < deadline, "The coordinator is stuck.");
            action();
        }
    }

    private void Tick() => At(Now + _coordinator.Tick.TotalMilliseconds, () =>
    {
        _coordinator.Step();
        Tick();
    });

    private void StartJob(Port port)
    {
        port.Health.TimeCall(_coordinator.Now);
        IOException? error = null;
        try
        {
            Action job = port.Job switch
            {
                Job.Write => () => port.Link.Send(port.Bytes),
                Job.Drain => port.Link.Drain,
                _ => port.Link.Dispose,
            };
            job();
        }
        catch (IOException thrown)
        {
            error = thrown;
        }

        At(Ports[Array.IndexOf(States, port)].ReturnTime, () =>
        {
            port.Health.TimeCall(null);
            port.Finish(error, _coordinator.Now);
            _coordinator.Step();
        });
    }
}
