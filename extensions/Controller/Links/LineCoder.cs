using System.Runtime.InteropServices;

namespace Apa10x.Links;

/// <summary>Turns the bytes of a chain's LEDs into those of its SPI port.</summary>
internal sealed class LineCoder
{
    private readonly WireEncoder? _lineCode;
    private readonly byte[] _frame;
    private readonly int _startLength;
    private readonly int _laneLength;

    public LineCoder(PortPlan plan)
    {
        LinePlan line = plan.Encoder!.Line;
        int slots = line.Symbols?.Symbols.Slots ?? 1;
        _lineCode = line.Symbols is null ? null : WireEncoder.ForBytes(line.Symbols);
        _startLength = line.Start.GetLength(plan.Outputs[0].LedCount);
        _laneLength = plan.LaneLength;

        // The fillers are the same in every frame.
        _frame = new byte[plan.FrameLength];
        _frame.AsSpan(0, _startLength).Fill(line.Start.Byte);
        _frame.AsSpan(_startLength + (_laneLength * slots)).Fill(line.End.Byte);
    }

    /// <summary>Gives the SPI bytes, which last until the next call.</summary>
    public ReadOnlySpan<byte> Encode(ReadOnlySpan<byte> frame)
    {
        frame = frame[.._laneLength];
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
}
