using System.Diagnostics;
using System.Net;
using Apa10x.Network;

namespace Apa10x.Benchmarks.Network;

/// <summary>A receiver for one part of the footage, and a thread that checks and encodes each of its frames.</summary>
internal sealed class Controller(
    PixelProtocol protocol, Footage footage, int offset, int length, ReceiverOptions options)
    : Sink(footage, offset, length)
{
    public FrameReceiver Receiver { get; } = new(protocol, new IPEndPoint(IPAddress.Loopback, 0), length, options);

    public override int Port => Receiver.LocalEndPoint.Port;

    public override int BufferLength => Receiver.BufferLength;

    public override void Dispose()
    {
        base.Dispose();
        Receiver.Dispose();
    }

    protected override void TakeFrames()
    {
        var encoder = new LedEncoder(Chip.Ws2812b);
        byte[] pixels = new byte[Length];
        byte[] wire = new byte[encoder.GetEncodedLength(Length / 3)];
        int next = 0;
        while (!IsStopping)
        {
            if (!Receiver.TryReceive(pixels, Wait))
            {
                continue;
            }

            long takenAt = Stopwatch.GetTimestamp();
            encoder.Encode(pixels, PixelFormat.Rgb, wire);
            if (Footage.Identify(pixels, Offset, next) is int number)
            {
                TakenAt[number] = takenAt;
                next = number + 1;
            }
            else
            {
                TornCount++;
            }
        }
    }
}
