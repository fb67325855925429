using System.Diagnostics;

namespace Apa10x;

/// <summary>Sends whole frames through a port: in transfers that it takes, and with the pause that latches.</summary>
/// <param name="port">The port, which the caller keeps.</param>
/// <param name="latchMicroseconds">The pause of the clock after which the chip latches, or 0.</param>
internal sealed class PortWriter(ISpiPort port, int latchMicroseconds)
{
    private readonly int _transferLength =
        Require.InRange(port.MaxTransferLength, 1, int.MaxValue, nameof(port.MaxTransferLength));

    public void Send(ReadOnlySpan<byte> frame, int requestedHz)
    {
        try
        {
            while (!frame.IsEmpty)
            {
                int length = Math.Min(frame.Length, _transferLength);
                port.Write(frame[..length], requestedHz);
                frame = frame[length..];
            }

            if (latchMicroseconds > 0)
            {
                port.Flush();
                WaitForLatch();
            }
        }
        catch (IOException) when (latchMicroseconds > 0)
        {
            // The next frame would otherwise continue the broken one.
            DrainIfWorking();
            WaitForLatch();
            throw;
        }
    }

    public void DrainIfWorking()
    {
        try
        {
            port.Flush();
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException)
        {
            // A port that is gone has nothing left to drain, and throwing here would hide the error that said so.
        }
    }

    private void WaitForLatch()
    {
        long start = Stopwatch.GetTimestamp();
        while (Stopwatch.GetElapsedTime(start).TotalMicroseconds <= latchMicroseconds)
        {
            Thread.Sleep(1);
        }
    }
}
