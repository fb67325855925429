using System.Net;
using System.Net.Sockets;
using Apa10x.Network;
using Apa10x.Simulation;

/// <summary>What 0.2.0 added: more chips and whites, lanes, generated clocked encoders, and the network.</summary>
internal static partial class Additions
{
    private const int ChipCount = 35;

    public static void Run()
    {
        RunChips();
        RunLanes();
        RunReceiver();
        PrintFrame(frame => Clocked.Encode(Pixels<Rgb>(), frame));
        PrintFrame(frame => Packed.Encode(Pixels<Rgb>(), frame));
        PrintFrame(frame => TwoWhites.Encode(Pixels<Rgbwc>(), frame));
        Print("board", new SpidevProfile(SpidevBoard.Rockchip, 0, 4096, 200_000_000).GetActualClock(2_400_000).Hertz);
        PrintRefusal(() => DpiStrip.Open(Chip.Apa102, [10]));
    }

    private static void RunChips()
    {
        var sparse = PixelLayout.FromIndices([.. Enumerable.Range(0, 200), PixelLayout.Dark, 7, 7], Count);
        LedOptions[] cases =
        [
            new(),
            new() { Gamma = 2.2, Brightness = 0.6, Layout = sparse },
            new() { Gamma = 2.2, PowerLimit = new(1500) },
            new() { Dither = true, PowerLimit = new(1500) { RedMilliamps = 20 } },
        ];
        foreach (Chip chip in Enumerable.Range(0, ChipCount).Select(value => (Chip)value))
        {
            foreach ((int index, LedOptions options) in cases.Index())
            {
                var encoder = new LedEncoder(chip, options);
                PrintFrame(frame => encoder.Encode(Pixels<Rgb>(), frame), $"{chip} {index}");
                Print("current", encoder.EstimatedMilliamps);
            }
        }

        var whites = new LedOptions { ExtractWhite = true, WhiteTemperature = 3000, ColdWhiteTemperature = 6000 };
        var tunable = new LedEncoder(Chip.Sm16825, whites with { ColorTemperature = 4000, Gain = 3 });
        PrintFrame(frame => tunable.Encode(Pixels<Rgb>(), frame));
        PrintFrame(frame => new LedEncoder(Chip.Ws2811, new() { Channels = "cwx" }).Encode(Pixels<Rgbwc>(), frame));
    }

    private static void RunLanes()
    {
        foreach (int laneCount in (int[])[3, 8, 16, 24])
        {
            int[] lengths = [.. Enumerable.Range(70, laneCount)];
            foreach (LedOptions options in (LedOptions[])[new(), new() { Gamma = 2.2, PowerLimit = new(5000) }])
            {
                var encoder = new LaneEncoder(Chip.Ws2812b, lengths, options);
                byte[] planes = new byte[encoder.EncodedLength];
                encoder.Encode(Pixels<Rgb>(encoder.PixelCount), planes);
                var leds = new SimulatedLanes(Chip.Ws2812b, lengths);
                leds.Write(planes);
                Print("lanes", Hash(planes), encoder.WordSize, encoder.EstimatedMilliamps, leds.Lanes[1].WidePixels[5]);
            }
        }
    }

    private static void RunReceiver()
    {
        using var receiver = new FrameReceiver(PixelProtocol.Ddp, new(IPAddress.Loopback, 0), frameLength: 6);
        using var sender = new UdpClient();
        byte[] header = [0x41, 1, 0x0B, 1, 0, 0, 0, 0, 0, 6], frame = new byte[6];
        sender.Send([.. header, .. Bytes(6)], receiver.LocalEndPoint);
        bool isReceived = receiver.TryReceive(frame, TimeSpan.FromSeconds(10));
        Print("received", isReceived, Hash(frame), receiver.Statistics.Frames);
    }

    [ClockedEncoder(Chip.Apa102, Level = 9)]
    private static partial class Clocked;

    [ClockedEncoder(Chip.Lpd6803)]
    private static partial class Packed;

    [OneWireEncoder(Chip.Ws2805, Channels = "grbcw")]
    private static partial class TwoWhites;
}
