using static System.FormattableString;

namespace Apa10x.Cli.Drawing;

/// <summary>Writes frames as an ideal analyser would record them: <c>din</c>, and <c>clk</c> if there is one.</summary>
internal sealed class VcdWriter
{
    private readonly TextWriter _output;
    private readonly double _bitNs;
    private readonly bool _hasClock;
    private readonly long _gapBits;
    private long _bit;
    private bool? _level;

    public VcdWriter(TextWriter output, ChipInfo chip, SpiClock clock)
    {
        (_output, _bitNs, _hasClock) = (output, 1e9 / clock.Hertz, chip.Timing is null);

        // Twice the latch time, on a chip that needs a pause. A one-wire frame brings its own.
        _gapBits = _hasClock ? 1 + (long)(2000 * chip.LatchMicroseconds / _bitNs) : 0;
        output.Write($"$version apa10x $end\n$comment {chip.Name} at {clock} $end\n");
        output.Write("$timescale 1 ns $end\n$scope module strip $end\n$var wire 1 ! din $end\n");
        output.Write(_hasClock ? "$var wire 1 \" clk $end\n" : "");
        output.Write("$upscope $end\n$enddefinitions $end\n");
        if (_hasClock)
        {
            output.Write("#0\n0!\n0\"\n");
            (_level, _bit) = (false, _gapBits);
        }
    }

    public void Write(ReadOnlySpan<byte> frame)
    {
        for (long i = 0; i < frame.Length * 8L; i++, _bit++)
        {
            bool level = (frame[(int)(i / 8)] & (0x80 >> (int)(i % 8))) != 0;
            if (_hasClock || level != _level)
            {
                Stamp(_bit);
                _output.Write(level == _level ? "" : level ? "1!\n" : "0!\n");
                _level = level;
            }

            // Mode 0: data changes as the clock falls, and is read as it rises.
            if (_hasClock)
            {
                _output.Write("0\"\n");
                Stamp(_bit + 0.5);
                _output.Write("1\"\n");
            }
        }

        if (_hasClock)
        {
            Stamp(_bit);
            _output.Write("0\"\n");
            _bit += _gapBits;
        }
    }

    public void Finish() => Stamp(_bit);

    private void Stamp(double bit) => _output.Write(Invariant($"#{(long)Math.Round(bit * _bitNs)}\n"));
}
