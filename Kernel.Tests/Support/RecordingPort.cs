namespace Apa10x.Tests.Support;

/// <summary>A port that keeps what it is given.</summary>
internal sealed class RecordingPort(ISpiProfile? profile = null) : ISpiPort
{
    public List<byte[]> Transfers { get; } = [];

    public List<string> Calls { get; } = [];

    public bool IsRecording { get; init; } = true;

    public Action? OnWrite { get; set; }

    public int MaxTransferLength { get; init; } = profile?.MaxTransferLength ?? int.MaxValue;

    public int MinTransferLength => profile?.MinTransferLength ?? 0;

    public bool MayPauseBetweenBytes { get; init; } = profile?.MayPauseBetweenBytes ?? false;

    public IReadOnlyList<string> TimingWarnings => profile?.TimingWarnings ?? [];

    public SpiClock GetActualClock(int requestedHz) =>
        profile?.GetActualClock(requestedHz) ?? new SpiClock(requestedHz);

    public string? GetTransferLimitCure(int length) => profile?.GetTransferLimitCure(length);

    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        OnWrite?.Invoke();
        if (IsRecording)
        {
            Calls.Add(nameof(Write));
            Transfers.Add(data.ToArray());
        }
    }

    public void Flush()
    {
        if (IsRecording)
        {
            Calls.Add(nameof(Flush));
        }
    }

    public void Dispose() => Calls.Add(nameof(Dispose));
}
