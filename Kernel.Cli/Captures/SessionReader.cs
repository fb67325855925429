using System.Globalization;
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
        Dictionary<string, string> device = ReadSection(archive.ReadMetadata(), "[device 1]");
        if (!device.TryGetValue("capturefile", out string? captureFile)
            || !device.TryGetValue("unitsize", out string? unitSize))
        {
            throw new InvalidDataException("The session has no logic channel. Capture the wire on a digital input.");
        }

        _sampleBytes = ReadUnitSize(unitSize);
        _blocks = archive.ReadSamples(captureFile).GetEnumerator();

        // Channels that were turned off have no name, but keep their place in a sample.
        Signals =
        [
            .. from bit in Enumerable.Range(0, 8 * _sampleBytes)
               let name = device.GetValueOrDefault($"probe{bit + 1}")
               where name is not null
               select new CaptureSignal(Names.Printable(name), Code: 0, bit),
        ];
        _channelMask = Signals.Aggregate(0UL, (mask, signal) => mask | (1UL << signal.Bit));
        SampleRateHz = SampleRate.Require(SampleRate.Parse(device.GetValueOrDefault("samplerate", "")), givenRateHz);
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

    /// <summary>Reads a section of the metadata, which is an INI file.</summary>
    private static Dictionary<string, string> ReadSection(string text, string heading) => text
        .Split('\n', StringSplitOptions.TrimEntries)
        .SkipWhile(line => line != heading).Skip(1).TakeWhile(line => !line.StartsWith('['))
        .Select(line => line.Split('=', 2, StringSplitOptions.TrimEntries))
        .Where(pair => pair.Length == 2)
        .GroupBy(pair => pair[0])
        .ToDictionary(key => key.Key, key => key.Last()[1]);

    private static int ReadUnitSize(string text)
    {
        if (!int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int bytes) || bytes == 0)
        {
            throw SessionArchive.Damaged("its unitsize is not a number of bytes");
        }

        return bytes <= SignalChange.MaxWires / 8 ? bytes : throw new InvalidDataException(
            $"The session is over the limit of {SignalChange.MaxWires} channels. Export the strip's as VCD.");
    }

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
