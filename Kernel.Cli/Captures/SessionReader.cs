using System.Runtime.CompilerServices;

namespace Apa10x.Cli.Captures;

/// <summary>Streams the changes among the samples of a sigrok session. A tick is one sample.</summary>
internal sealed class SessionReader : CaptureReader, IDisposable
{
    private readonly IEnumerator<ArraySegment<byte>> _blocks;
    private readonly int _sampleBytes;

    /// <summary>The bits of the named channels. The others may hold noise.</summary>
    private readonly ulong _channelMask;

    private readonly byte[] _buffer = new byte[SessionArchive.BlockLength + sizeof(ulong)];
    private int _position;
    private int _end;
    private ulong? _levels;

    public SessionReader(SessionArchive archive, double? givenRateHz)
    {
        var metadata = new SessionMetadata(archive.ReadMetadata());
        _blocks = archive.ReadSamples(metadata.CaptureFile).GetEnumerator();
        _sampleBytes = metadata.SampleBytes;
        _channelMask = metadata.Signals.Aggregate(0UL, (mask, signal) => mask | (1UL << signal.Bit));
        Signals = metadata.Signals;
        SampleRateHz = SampleRate.Require(metadata.SampleRateHz, givenRateHz);
        TickNs = 1e9 / SampleRateHz.Value;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool TryRead(out SignalChange change)
    {
        while (_end - _position >= _sampleBytes || Refill())
        {
            ulong levels = 0;
            for (int i = 0; i < _sampleBytes; i++)
            {
                levels |= (ulong)_buffer[_position++] << (8 * i);
            }

            change = new(Tick, Code: 0, levels & _channelMask);

            // Most samples repeat the one before, and are passed over a vector at a time.
            ReadOnlySpan<byte> unread = _buffer.AsSpan(_position.._end);
            int repeats = unread.CommonPrefixLength(_buffer.AsSpan(_position - _sampleBytes)) / _sampleBytes;
            _position += repeats * _sampleBytes;
            Tick += 1 + repeats;
            if (change.Levels != _levels)
            {
                _levels = change.Levels;
                return true;
            }
        }

        change = default;
        return false;
    }

    public void Dispose() => _blocks.Dispose();

    /// <summary>Reads until there is a whole sample, which may lie across two chunks.</summary>
    private bool Refill()
    {
        _buffer.AsSpan(_position.._end).CopyTo(_buffer);
        (_position, _end) = (0, _end - _position);
        while (_end < _sampleBytes)
        {
            if (!_blocks.MoveNext())
            {
                return _end == 0 ? false : throw SessionArchive.Damaged("it ends inside a sample");
            }

            _blocks.Current.CopyTo(_buffer, _end);
            _end += _blocks.Current.Count;
        }

        return true;
    }
}
