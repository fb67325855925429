using System.Net;
using Apa10x.Network;

namespace Apa10x.Benchmarks.Network;

/// <summary>A receiver for one part of the footage, and a thread that checks and encodes each of its frames.</summary>
internal sealed class Controller : IDisposable
{
    private static readonly TimeSpan s_wait = TimeSpan.FromMilliseconds(100);

    private readonly Footage _footage;
    private readonly Thread _thread;
    private volatile bool _isStopping;

    public Controller(PixelProtocol protocol, Footage footage, int offset, int length, ReceiverOptions options)
    {
        (_footage, Offset, Length) = (footage, offset, length);
        Shown = new bool[footage.FrameCount];
        Receiver = new(protocol, new IPEndPoint(IPAddress.Loopback, 0), length, options);
        _thread = new(ShowFrames);
        _thread.Start();
    }

    public FrameReceiver Receiver { get; }

    public int Offset { get; }

    public int Length { get; }

    /// <summary>Gets, for each frame of the footage, whether it came out whole.</summary>
    public bool[] Shown { get; }

    public int TornCount { get; private set; }

    public void Dispose()
    {
        _isStopping = true;
        _thread.Join();
        Receiver.Dispose();
    }

    private void ShowFrames()
    {
        var encoder = new LedEncoder(Chip.Ws2812b);
        byte[] pixels = new byte[Length];
        byte[] wire = new byte[encoder.GetEncodedLength(Length / 3)];
        int next = 0;
        while (!_isStopping)
        {
            if (!Receiver.TryReceive(pixels, s_wait))
            {
                continue;
            }

            encoder.Encode(pixels, PixelFormat.Rgb, wire);
            if (_footage.Identify(pixels, Offset, next) is int number)
            {
                Shown[number] = true;
                next = number + 1;
            }
            else
            {
                TornCount++;
            }
        }
    }
}
