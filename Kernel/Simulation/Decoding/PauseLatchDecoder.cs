namespace Apa10x.Simulation;

/// <summary>Shifts bits in on the clock, and latches when the clock pauses.</summary>
internal sealed class PauseLatchDecoder(
    DecoderSettings settings, Action<DecodedFrame> onFrame, Action<int, WidePixel>? onLight)
    : WireDecoder(settings, onFrame, onLight)
{
    private readonly double _latchNs = settings.Chip.LatchMicroseconds * 1000.0;
    private double _pauseNs;

    public override void SendByte(byte value, double bitNs)
    {
        // Within a frame at a good clock, there is nothing to check bit by bit.
        if (Frame.BitCount == 0 || IsTooFast(bitNs) || _pauseNs + bitNs > _latchNs)
        {
            base.SendByte(value, bitNs);
            return;
        }

        (TimeNs, _pauseNs) = (TimeNs + (8 * bitNs), 0);
        Frame.AddBits(value, count: 8, TimeNs);
    }

    public override void SendBit(bool isHigh, double durationNs)
    {
        Wait(isHigh, durationNs);
        Frame.AddBits(isHigh ? 1u : 0, count: 1, TimeNs);
        CheckClock(_pauseNs);
        _pauseNs = 0;
    }

    public override void Wait(bool isHigh, double durationNs)
    {
        TimeNs += durationNs;
        _pauseNs += durationNs;
        if (_pauseNs > _latchNs)
        {
            Latch();
        }
    }

    public override void Finish()
    {
        if (Frame.BitCount > 0)
        {
            Frame.Emit(isCutAtEnd: true);
        }
    }
}
