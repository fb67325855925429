using System.Runtime.InteropServices;

namespace Apa10x.Cli.Captures;

/// <summary>Streams one channel of Saleae Logic 2's binary export, version 0 or 1. A tick is 1 ns.</summary>
internal sealed class SaleaeReader : CaptureReader
{
    private const int DigitalType = 0;
    private const int AnalogType = 1;

    private readonly Stream _stream;
    private readonly bool _hasChunks;
    private readonly IEnumerator<SignalChange> _changes;
    private ulong _chunksLeft;

    public SaleaeReader(Stream stream)
    {
        _stream = stream;
        stream.ReadExactly(stackalloc byte[Signature.Length]);
        (uint version, uint type) = (Read<uint>(), Read<uint>());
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
        Tick = -SignalChange.MaxTick;
        _hasChunks = version == 1;
        _chunksLeft = _hasChunks ? Read<ulong>() : 1;
        Chunk? first = ReadChunk();
        SampleRateHz = first?.SampleRateHz;
        _changes = ReadChanges(first);
    }

    public static ReadOnlySpan<byte> Signature => "<SALEAE>"u8;

    public override bool TryRead(out SignalChange change)
    {
        bool hasChange = _changes.MoveNext();
        change = _changes.Current;
        return hasChange;
    }

    private static InvalidDataException Damaged(string fault) =>
        new($"The Saleae file {fault}. Export the capture again.");

    private IEnumerator<SignalChange> ReadChanges(Chunk? chunk)
    {
        while (chunk is not null)
        {
            yield return MoveTo(chunk.Begin, chunk.Level);
            for (ulong done = 0; done < chunk.Transitions; done++)
            {
                yield return MoveTo(ReadTime(), (chunk.Level + done + 1) & 1);
            }

            Tick = Math.Max(Tick, chunk.End);
            chunk = ReadChunk();

            // Unless there is a gap, the next sample follows the last by one period, give or take a tick of rounding.
            if (chunk?.Begin - Tick > (1e9 / (chunk?.SampleRateHz ?? 1e9)) + 1)
            {
                yield return new(Tick, Code: 0, Levels: 0, Missing: 1);
            }
        }
    }

    private SignalChange MoveTo(long tick, ulong level)
    {
        Tick = tick >= Tick ? tick : throw Damaged($"goes back in time, from {Tick} to {tick} ns");
        return new(Tick, Code: 0, level);
    }

    private Chunk? ReadChunk()
    {
        if (_chunksLeft == 0)
        {
            return _stream.ReadByte() < 0 ? null : throw Damaged("goes on after its last transition");
        }

        _chunksLeft--;
        ulong level = Read<uint>() == 0 ? 0UL : 1;
        double? rate = _hasChunks && Read<double>() is >= 1 and <= 1e12 and double stated ? stated : null;
        return new(level, rate, Begin: ReadTime(), End: ReadTime(), Transitions: Read<ulong>());
    }

    private long ReadTime()
    {
        double seconds = Read<double>();
        return Math.Abs(seconds * 1e9) < SignalChange.MaxTick
            ? (long)Math.Round(seconds * 1e9)
            : throw Damaged($"has the impossible time of {seconds} s");
    }

    /// <summary>Reads a field, which is little-endian like every processor that the tool runs on.</summary>
    private T Read<T>()
        where T : unmanaged
    {
        T value = default;
        Span<byte> field = MemoryMarshal.AsBytes(new Span<T>(ref value));
        bool isWhole = _stream.ReadAtLeast(field, field.Length, throwOnEndOfStream: false) == field.Length;
        return isWhole ? value : throw Damaged("is cut short");
    }

    /// <summary>The header of a stretch that was recorded without a gap.</summary>
    private sealed record Chunk(ulong Level, double? SampleRateHz, long Begin, long End, ulong Transitions);
}
