using System.Buffers.Binary;

namespace Apa10x.Cli.Captures;

/// <summary>Streams one channel of Saleae Logic 2's binary export, version 0 or 1. A tick is 1 ns.</summary>
internal sealed class SaleaeReader : CaptureReader
{
    private const int DigitalType = 0;
    private const int AnalogType = 1;

    private readonly BufferedStream _stream;
    private readonly byte[] _field = new byte[sizeof(ulong)];
    private readonly bool _hasChunks;
    private ulong _chunksLeft;
    private Chunk? _nextChunk;
    private ulong _transitionsLeft;
    private long _chunkEnd;
    private ulong _level;

    public SaleaeReader(Stream stream)
    {
        _stream = new BufferedStream(stream, 1 << 16);
        ReadField(Signature.Length);
        uint version = ReadUInt32();
        uint type = ReadUInt32();
        if (type == AnalogType)
        {
            throw new InvalidDataException("This is Saleae's analog export. Give the channel's digital_N.bin.");
        }

        if (type != DigitalType || version > 1)
        {
            throw new InvalidDataException($"This Saleae file has version {version} and type {type}, which is not a "
                + "digital export of version 0 or 1. In Logic 2, export the raw data as CSV.");
        }

        Signals = [new("data", Code: 0, Bit: 0)];
        Tick = _chunkEnd = -SignalChange.MaxTick;
        _hasChunks = version == 1;
        _chunksLeft = _hasChunks ? ReadUInt64() : 1;
        _nextChunk = ReadChunk();
        SampleRateHz = _nextChunk?.SampleRateHz;
    }

    public static ReadOnlySpan<byte> Signature => "<SALEAE>"u8;

    public override bool TryRead(out SignalChange change)
    {
        if (_transitionsLeft > 0)
        {
            _transitionsLeft--;
            _level ^= 1;
            change = MoveTo(ReadTime());
            return true;
        }

        if (_nextChunk is null)
        {
            Tick = Math.Max(Tick, _chunkEnd);
            _nextChunk = ReadChunk();
            if (_nextChunk is null)
            {
                change = default;
                return false;
            }

            // The next sample follows the last by one period, give or take a tick of rounding.
            if (_nextChunk.Begin - Tick > (1e9 / _nextChunk.SampleRateHz.GetValueOrDefault(1e9)) + 1)
            {
                change = new(Tick, Code: 0, Levels: 0, Missing: 1);
                return true;
            }
        }

        (_level, _transitionsLeft, _chunkEnd) = (_nextChunk.Level, _nextChunk.Transitions, _nextChunk.End);
        change = MoveTo(_nextChunk.Begin);
        _nextChunk = null;
        return true;
    }

    public override void Dispose()
    {
        _stream.Dispose();
        base.Dispose();
    }

    private static InvalidDataException Damaged(string fault) =>
        new($"The Saleae file {fault}. Export the capture again.");

    private SignalChange MoveTo(long tick)
    {
        Tick = tick >= Tick ? tick : throw Damaged($"goes back in time, from {Tick} to {tick} ns");
        return new(Tick, Code: 0, _level);
    }

    private Chunk? ReadChunk()
    {
        if (_chunksLeft == 0)
        {
            return _stream.ReadByte() < 0 ? null : throw Damaged("goes on after its last transition");
        }

        _chunksLeft--;
        ulong level = ReadUInt32() == 0 ? 0UL : 1;
        double? rate = _hasChunks && ReadDouble() is >= 1 and <= 1e12 and double stated ? stated : null;
        return new(level, rate, Begin: ReadTime(), End: ReadTime(), Transitions: ReadUInt64());
    }

    private long ReadTime()
    {
        double seconds = ReadDouble();
        return Math.Abs(seconds * 1e9) < SignalChange.MaxTick
            ? (long)Math.Round(seconds * 1e9)
            : throw Damaged($"has the impossible time of {seconds} s");
    }

    private uint ReadUInt32() => BinaryPrimitives.ReadUInt32LittleEndian(ReadField(sizeof(uint)));

    private ulong ReadUInt64() => BinaryPrimitives.ReadUInt64LittleEndian(ReadField(sizeof(ulong)));

    private double ReadDouble() => BinaryPrimitives.ReadDoubleLittleEndian(ReadField(sizeof(double)));

    private ReadOnlySpan<byte> ReadField(int length)
    {
        Span<byte> field = _field.AsSpan(0, length);
        return _stream.ReadAtLeast(field, length, throwOnEndOfStream: false) == length
            ? field
            : throw Damaged("is cut short");
    }

    /// <summary>The header of a stretch that was recorded without a gap.</summary>
    private sealed record Chunk(ulong Level, double? SampleRateHz, long Begin, long End, ulong Transitions);
}
