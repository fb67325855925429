using System.Device.Spi;
using Apa10x.Simulation;

/// <summary>Strips on the simulated strip, on the adapters, and on a port that was written for the release.</summary>
internal static class Ports
{
    public static void Run()
    {
        RunSimulatedStrip();
        RunOwnPort();
        RunDeviceSpi();

        PrintProfile("ft232h", Ft232HPort.DefaultProfile);
        for (SpidevBoard board = SpidevBoard.Unknown; board <= SpidevBoard.Pi5; board++)
        {
            var profile = new SpidevProfile(board, bus: 0, bufferSize: 65536);
            Print("spidev", profile.Board, profile.BufferSize, profile.IsAssumed);
            PrintProfile("spidev", profile);
        }

        PrintRefusal(() => SpidevPort.Open(Path.Combine(AppContext.BaseDirectory, "spidev0.0"), SpidevBoard.Pi4));

        // These need hardware, so they are only bound, which fails if a signature has changed.
        Func<string?, FtdiChannel, Ft232HPort> open = Ft232HPort.Open;
        Func<IReadOnlyList<FtdiDeviceInfo>> list = Ft232HPort.ListDevices;
        Print("ft232h", open.Method.Name, list.Method.Name);
    }

    private static void RunSimulatedStrip()
    {
        var options = new SimulationOptions { Order = ColorOrder.Brg, Port = new SpidevProfile(SpidevBoard.Pi5) };
        using var leds = new SimulatedStrip(Chip.Sk6812Rgbw, pixelCount: 3, options);
        using (var strip = new LedStrip(leds, Chip.Sk6812Rgbw, 3, new() { Order = ColorOrder.Brg }, leaveOpen: true))
        {
            strip.Pixels.Fill(new(255, 80, 0));
            strip.Brightness = 0.5;
            strip.Show();
            Print("shown", leds.Pixels[2].Color);
            strip.Show(Pixels<Rgb48>(3));
            strip.Show(Bytes(12), PixelFormat.Rgba);
            strip.Show(Pixels<Rgbw>(3));
            Print("strip", strip.FrameDuration, strip.MaxFrameRate, strip.Waveform!.Fits, strip.Encoder.Order);
            Print("warnings", strip.Warnings.Count);
        }

        (byte red, byte green, byte blue, byte white, byte level) = leds.Pixels[1];
        Print("simulated", red, green, blue, white, level, leds.FrameCount, leds.Violations.Count);
        Print("equal", leds.Pixels[1] == new SimulatedPixel(red, green, blue, white));

        using var tooSlow = new SimulatedStrip(Chip.Apa104, 1, new() { TransferGap = TimeSpan.FromMilliseconds(1) });
        byte[] frame = new byte[Apa104Encoder.GetEncodedLength(1)];
        Apa104Encoder.Encode([default], frame);
        tooSlow.Write(frame, requestedHz: 1_600_000);
        TimingViolation first = tooSlow.Violations[0];
        Print("violation", first.Kind, first.Frame, first.Pixel, first.Bit, first.TimeNs);
    }

    private static void RunOwnPort()
    {
        using var strip = new LedStrip(new OwnPort(), Chip.Apa102, Count);
        strip.Show(Pixels<Rgb>());
        PrintRefusal(() => _ = new LedStrip(new OwnPort(), Chip.Ws2812b, Count));
    }

    private static void RunDeviceSpi()
    {
        var options = new DeviceSpiOptions
        {
            ActualClock = new SpiClock(2_400_000),
            MaxTransferLength = 4096,
            MayPauseBetweenBytes = false,
        };
        using var port = new DeviceSpiPort(new OwnDevice(), options);
        PrintProfile("device", port);
        using var strip = new LedStrip(port, Chip.Ws2812b, Count, leaveOpen: true);
        strip.Show(Pixels<Rgb>());
        port.Flush();
    }

    private static void PrintProfile(string name, ISpiProfile profile)
    {
        Print(name, profile.MinTransferLength, profile.MaxTransferLength, profile.MayPauseBetweenBytes);
        Print(name, profile.GetActualClock(2_400_000).Hertz, profile.GetTransferLimitCure(100_000) is null);
        PrintFrame(frame => new LedEncoder(Chip.Apa104, port: profile).Encode(Pixels<Rgb>(2), frame), name);
    }

    /// <summary>Has only the members that the release asks for.</summary>
    private sealed class OwnPort : ISpiPort
    {
        public int MinTransferLength => 0;

        public int MaxTransferLength => 500;

        public bool MayPauseBetweenBytes => false;

        public SpiClock GetActualClock(int requestedHz) => new(requestedHz);

        public void Write(ReadOnlySpan<byte> data, int requestedHz) => Print("own port", Hash(data), requestedHz);

        public void Dispose() => Print("own port", "disposed");
    }

    private sealed class OwnDevice : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings { get; } = new(0, 0) { ClockFrequency = 2_400_000 };

        public override void Write(ReadOnlySpan<byte> buffer) => Print("device", Hash(buffer));

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer) =>
            throw new NotSupportedException();
    }
}
