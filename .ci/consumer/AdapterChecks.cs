using System;
using System.Net;
using System.Net.Sockets;
using Apa10x;
using Apa10x.Network;

/// <summary>Uses the other libraries, as far as they go without hardware.</summary>
internal static class AdapterChecks
{
    public static bool ReceiverWorks()
    {
        using var receiver = new FrameReceiver(PixelProtocol.Ddp, new(IPAddress.Loopback, port: 0), frameLength: 3);
        using var sender = new UdpClient(new IPEndPoint(IPAddress.Loopback, port: 0));

        // DDP: version 1 with the push flag, no sequence number, 8-bit RGB, the default output, offset 0 and length 3.
        byte[] header = [0x41, 0x00, 0x0B, 0x01, 0, 0, 0, 0, 0, 3];
        byte[] pixel = [0x12, 0x34, 0x56];
        sender.Send([.. header, .. pixel], receiver.LocalEndPoint);

        Span<byte> frame = stackalloc byte[pixel.Length];
        return receiver.TryReceive(frame, TimeSpan.FromSeconds(30)) && frame.SequenceEqual(pixel);
    }

    /// <summary>This refusal comes before any display is opened.</summary>
    public static bool DpiRefusesClockedChip()
    {
        try
        {
            using DpiStrip strip = DpiStrip.Open(Chip.Apa102, pixelsPerLane: [10], connector: "None-1");
            return false;
        }
        catch (ArgumentException error)
        {
            return error.Message.Contains("apa102", StringComparison.Ordinal);
        }
    }
}
