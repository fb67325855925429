using System.Collections.Concurrent;

namespace Apa10x.Tests.Support;

/// <summary>A port whose transfers may be read while another thread writes.</summary>
internal sealed class WatchedPort(ISpiProfile? profile = null) : ISpiPort
{
    private readonly ConcurrentQueue<byte[]> _transfers = new();
    private volatile Action? _onWrite;
    private volatile bool _isDisposed;

    public byte[][] Transfers => [.. _transfers];

    public bool IsDisposed => _isDisposed;

    public int RequestedHz { get; private set; }

    /// <summary>Gets or sets what happens before a write is kept: it may wait, or throw.</summary>
    public Action? OnWrite { get => _onWrite; set => _onWrite = value; }

    public int MaxTransferLength { get; init; } = profile?.MaxTransferLength ?? int.MaxValue;

    public int MinTransferLength => profile?.MinTransferLength ?? 0;

    public bool MayPauseBetweenBytes => profile?.MayPauseBetweenBytes ?? false;

    public SpiClock GetActualClock(int requestedHz) => profile?.GetActualClock(requestedHz) ?? new(requestedHz);

    public void Unplug() => OnWrite = () => throw new IOException("It is unplugged.");

    public void Await(Func<byte[], bool> isWanted, int times = 1) =>
        Eventually.Holds(() => _transfers.Count(isWanted) >= times);

    public void Await(byte[] frame, int times = 1) => Await(frame.SequenceEqual, times);

    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        OnWrite?.Invoke();
        RequestedHz = requestedHz;
        _transfers.Enqueue(data.ToArray());
    }

    public void Dispose() => _isDisposed = true;
}
