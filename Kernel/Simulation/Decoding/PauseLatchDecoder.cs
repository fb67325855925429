namespace Apa10x.Simulation;

/// <summary>Shifts bits in on the clock, and latches when the clock pauses.</summary>
internal sealed class PauseLatchDecoder(
    DecoderSettings settings, Action<DecodedFrame> onFrame, Action<int, WidePixel>? onLight)
    : WireDecoder(settings, onFrame, onLight)
{
    private double _pauseNs;

    public override void SendBit(bool isHigh, double durationNs)
    {
        Wait(isHigh, durationNs);
        Frame.AddBit(isHigh, TimeNs);
        CheckClock(_pauseNs);
        _pauseNs = 0;
    }

    public override void Wait(bool isHigh, double durationNs)
    {
        TimeNs += durationNs;
        _pauseNs += durationNs;
        if (_pauseNs > Settings.Chip.LatchMicroseconds * 1000.0)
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
