using System.Runtime.InteropServices;
using Apa10x.Simulation;

namespace Apa10x.Links;

/// <summary>One chain on an SPI port.</summary>
internal sealed class SpiLink : Link
{
    private readonly ISpiPort _port;
    private readonly PortWriter _writer;
    private readonly PixelKernel? _lineCode;
    private readonly byte[] _frame;
    private readonly int _startLength;
    private readonly List<Warning> _warnings;

    /// <param name="output">The chain.</param>
    /// <param name="port">The port, which the link disposes even if this throws.</param>
    /// <param name="clockHz">The clock to request if the settings name none. By default, the port's best.</param>
    /// <param name="shipped">A modelled board as it is shipped, whose limit is only warned of.</param>
    public SpiLink(OutputPlan output, ISpiPort port, int? clockHz = null, ISpiProfile? shipped = null)
        : base([output])
    {
        _port = port;
        try
        {
            (ChipInfo chip, LedOptions options) = (output.Line.Chip, output.Line.Options);
            _writer = new PortWriter(port, chip.LatchMicroseconds);
            options = options with { ClockHz = options.ClockHz ?? clockHz };
            int leds = (int)Arithmetic.DivideUp(CountPixelBytes(output), chip.Format.PixelBytes);
            Encoder = new LedEncoder(chip.Chip, options, shipped ?? port, leds);
            LaneLength = chip.Format.HeaderBytes + CountPixelBytes(output) + chip.Format.TrailerBytes;

            LinePlan line = Encoder.Line;
            int slots = line.Symbols?.Symbols.Slots ?? 1;
            _lineCode = line.Symbols is null ? null : new(new(slots, Stride: 1, ChannelCount: 1), [0], line.Symbols);
            _startLength = line.Start.GetLength(output.LedCount);
            int fillers = _startLength + line.End.GetLength(output.LedCount);
            FrameLength = Math.Max(EncoderSupport.GetLength(LaneLength, slots, fillers), line.MinLength);
            if (DescribeTooLong(port) is { } problem)
            {
                throw new ArgumentException(problem);
            }

            _warnings = [.. EncoderWarnings.ForLine(chip, options, line, port)];
            if (DescribeTooLong(shipped) is { } doubt)
            {
                _warnings.Add(new(Warning.TooLong, doubt));
            }

            // The fillers are the same in every frame.
            _frame = new byte[FrameLength];
            _frame.AsSpan(0, _startLength).Fill(line.Start.Byte);
            _frame.AsSpan(_startLength + (LaneLength * slots)).Fill(line.End.Byte);
        }
        catch (Exception error)
        {
            port.Dispose();
            if (error is ArgumentException refusal)
            {
                throw output.Line.Explain(refusal);
            }

            throw;
        }
    }

    /// <summary>Gets the plan of the line. It encodes nothing here.</summary>
    public LedEncoder Encoder { get; }

    /// <summary>Gets the SPI bytes of a frame.</summary>
    public int FrameLength { get; }

    public override int LaneLength { get; }

    public override double MaxFrameRate => 1 / Encoder.GetSeconds(FrameLength);

    public override bool MayHang => _port is not SimulatedStrip;

    public override string Headline => LinkText.Headline(Encoder, ChipNames);

    public override IEnumerable<Warning> Warnings => _warnings;

    /// <summary>Gives the SPI bytes, which last until the next call.</summary>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> frame)
    {
        frame = frame[..LaneLength];
        if (_lineCode is null)
        {
            frame.CopyTo(_frame.AsSpan(_startLength));
        }
        else
        {
            _lineCode.Run(ref MemoryMarshal.GetReference(frame), ref _frame[_startLength], frame.Length);
        }

        return _frame;
    }

    public override void Send(ReadOnlySpan<byte> frame) => _writer.Send(Encode(frame), Encoder.RequestedClockHz);

    public override void Drain() => _port.Flush();

    protected override void Close() => _port.Dispose();

    /// <summary>A mixed chain is worded as so many LEDs of one chip as have its length.</summary>
    private string? DescribeTooLong(ISpiProfile? port)
    {
        int leds = (int)Arithmetic.DivideUp(CountPixelBytes(Lanes[0]), Encoder.ChipInfo.Format.PixelBytes);
        return FrameLength > port?.MaxTransferLength ? Encoder.DescribeTooLong(leds, port) : null;
    }
}
