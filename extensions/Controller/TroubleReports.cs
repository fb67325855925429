using Apa10x.Links;

namespace Apa10x;

/// <summary>Takes the troubles of ports to the handlers of <see cref="LedController.Warned"/>.</summary>
internal sealed class TroubleReports(LedController leds)
{
    /// <summary>A program that never adds a handler must not fill its memory.</summary>
    private const int MaxUnheard = 1000;

    private readonly Lock _gate = new();
    private readonly Queue<LedWarning> _unheard = new();
    private readonly Dictionary<Link, LedWarning> _open = [];
    private EventHandler<LedWarning>? _handlers;
    private Task _deliveries = Task.CompletedTask;

    public void Add(EventHandler<LedWarning>? handler)
    {
        lock (_gate)
        {
            _handlers += handler;
            Deliver();
        }
    }

    public void Remove(EventHandler<LedWarning>? handler)
    {
        lock (_gate)
        {
            _handlers -= handler;
        }
    }

    /// <summary>Gives the warning of each port that has not recovered.</summary>
    public LedWarning[] ListOpen()
    {
        lock (_gate)
        {
            return [.. _open.Values.Where(warning => warning.Id != LedWarning.OutputRecovered)];
        }
    }

    /// <summary>Takes a link's error, or null when it works again.</summary>
    public void Report(Link link, Exception? error)
    {
        lock (_gate)
        {
            _unheard.Enqueue(_open[link] = error switch
            {
                null => new(LedWarning.OutputRecovered, $"{link.Name} works again."),
                TimeoutException => new(LedWarning.OutputHangs, $"{link.Name}: {error.Message}"),
                _ => new(LedWarning.OutputFailed, $"{link.Name}: {error.Message}"),
            });
            Deliver();
            if (_unheard.Count > MaxUnheard)
            {
                _unheard.Dequeue();
            }
        }
    }

    /// <summary>The wait has a limit, since a handler may be the caller.</summary>
    public void AwaitHandlers() => Task.WaitAny([_deliveries], TimeSpan.FromSeconds(1));

    /// <summary>Each handler gets a task, so that it holds up no port, and its exception stops no other.</summary>
    private void Deliver()
    {
        while (_handlers is not null && _unheard.TryDequeue(out LedWarning? warning))
        {
            foreach (EventHandler<LedWarning> handler in Delegate.EnumerateInvocationList(_handlers))
            {
                _deliveries = _deliveries.ContinueWith(_ => handler(leds, warning), TaskScheduler.Default);
            }
        }
    }
}
