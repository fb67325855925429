using System.Diagnostics;

namespace Apa10x.Cli.Lanes;

/// <summary>One strip, and the thread that sends to it. A newer frame replaces one that is still waiting.</summary>
internal sealed class BusLane : IDisposable
{
    /// <summary>A monitor, since both threads wait on it.</summary>
    private readonly object _gate = new();

    private readonly ISpiPort _port;
    private byte[] _waiting;
    private byte[] _sending;
    private bool _hasFrame;
    private bool _isBusy;
    private bool _isStopping;
    private Exception? _error;

    public BusLane(string name, LedStrip strip, ISpiPort port, int wireLength)
    {
        (Name, Strip, _port) = (name, strip, port);
        (_waiting, _sending) = (new byte[wireLength], new byte[wireLength]);

        // In the background, since a write that hangs cannot be cancelled.
        new Thread(SendFrames) { IsBackground = true, Name = name }.Start();
    }

    public string Name { get; }

    public LedStrip Strip { get; }

    public int WireLength => _waiting.Length;

    /// <summary>Gets why the last frame that was tried did not go out, or null.</summary>
    public Exception? Error => Volatile.Read(ref _error);

    public void Post(ReadOnlySpan<byte> wire)
    {
        lock (_gate)
        {
            wire.CopyTo(_waiting);
            _hasFrame = true;
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Waits until every frame has been tried, and tells whether that was in time.</summary>
    /// <param name="start">The timestamp from which the limit counts.</param>
    /// <param name="limit">How long to wait, or null for as long as it takes.</param>
    public bool WaitUntilIdle(long start, TimeSpan? limit)
    {
        lock (_gate)
        {
            while (_hasFrame || _isBusy)
            {
                TimeSpan? left = limit - Stopwatch.GetElapsedTime(start);
                if (left <= TimeSpan.Zero)
                {
                    return false;
                }

                Monitor.Wait(_gate, left ?? Timeout.InfiniteTimeSpan);
            }

            return true;
        }
    }

    /// <summary>Waits for the last bit to leave the port of a lane that is idle.</summary>
    public void Flush() => _port.Flush();

    /// <summary>Closes the port, or leaves that to the thread if it is still writing.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            _isStopping = true;
            Monitor.PulseAll(_gate);
            if (!_isBusy)
            {
                Strip.Dispose();
            }
        }
    }

    private void SendFrames()
    {
        while (TakeFrame())
        {
            try
            {
                Strip.ShowWire(_sending);
                Volatile.Write(ref _error, null);
            }
            catch (Exception error) when (Messages.IsExpected(error))
            {
                Volatile.Write(ref _error, error);
            }
        }
    }

    private bool TakeFrame()
    {
        lock (_gate)
        {
            _isBusy = false;
            Monitor.PulseAll(_gate);
            while (!_hasFrame && !_isStopping)
            {
                Monitor.Wait(_gate);
            }

            if (_isStopping)
            {
                Strip.Dispose();
                return false;
            }

            (_waiting, _sending) = (_sending, _waiting);
            (_hasFrame, _isBusy) = (false, true);
            return true;
        }
    }
}
