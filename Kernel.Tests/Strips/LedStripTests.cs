namespace Apa10x.Tests.Strips;

public class LedStripTests
{
    [Fact]
    public void A_one_wire_frame_is_one_transfer_at_the_ports_best_clock()
    {
        var port = new RecordingPort(Ft232HPort.DefaultProfile);
        using var strip = new LedStrip(port, Chip.Apa104, 1024);
        Sample.Pixels(1024).CopyTo(strip.Pixels);
        strip.Show();

        Assert.Equal(Reference.OneWireFrame(Sample.Bytes(3072), resetLength: 94), Assert.Single(port.Transfers));
        Assert.Equal((2.5e6, 100), (strip.Waveform!.Clock.Hertz, strip.Waveform.MarginNs));
        Assert.Equal(30.0928, strip.FrameDuration.TotalMilliseconds, 3);
        Assert.Equal(1000 / 30.0928, strip.MaxFrameRate, 3);
        Assert.Empty(strip.Warnings);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(20_000, 4096)]
    [InlineData(50, 7)]
    public void An_APA102_frame_is_split_at_any_length(int count, int limit)
    {
        var port = new RecordingPort { MaxTransferLength = limit };
        using var strip = new LedStrip(port, Chip.Apa102, count);
        strip.Show(Sample.Bytes(count * 3), PixelFormat.Rgb);

        Assert.All(port.Transfers, transfer => Assert.InRange(transfer.Length, 1, limit));
        Assert.Equal(Reference.Apa102Frame(Sample.Bytes(count * 3)), port.Transfers.SelectMany(transfer => transfer));
    }

    [Theory]
    [InlineData(Chip.Apa104)]
    [InlineData(Chip.Apa102)]
    public void Show_allocates_nothing(Chip chip)
    {
        using var strip = new LedStrip(new RecordingPort { IsRecording = false, MaxTransferLength = 4096 }, chip, 300);
        Assert.Equal(0, Sample.Allocated(strip.Show));
        Assert.Equal(0, Sample.Allocated(() =>
        {
            strip.Brightness *= 0.9;
            strip.Show();
        }));
    }

    [Fact]
    public void Other_pixel_types_are_shown_and_a_wrong_length_sends_nothing()
    {
        var leds = new Apa10x.Simulation.SimulatedStrip(Chip.Sk6812Rgbw, 1);
        using var strip = new LedStrip(leds, Chip.Sk6812Rgbw, 1);
        strip.Show([new Rgbw(1, 2, 3, 4)]);
        Assert.Equal(new(1, 2, 3, 4), leds.Pixels[0]);
        strip.Show([new Rgb48(65_535, 0, 257)]);
        Assert.Equal(new(255, 0, 1), leds.Pixels[0]);
        Assert.Throws<ArgumentException>("pixels", () => strip.Show(new Rgbw[2]));
        Assert.Equal(2, leds.FrameCount);
    }

    [Theory]
    [InlineData(false, "Write Flush Dispose")]
    [InlineData(true, "Write Flush")]
    public void Disposal_drains_once_and_closes_only_a_port_that_it_owns(bool leaveOpen, string calls)
    {
        var port = new RecordingPort();
        var strip = new LedStrip(port, Chip.Apa104, 1, leaveOpen: leaveOpen);
        strip.Show();
        strip.Dispose();
        strip.Dispose();

        Assert.Throws<ObjectDisposedException>(strip.Show);
        Assert.Equal(calls, string.Join(' ', port.Calls));
    }

    [Theory]
    [InlineData(false, "Dispose")]
    [InlineData(true, "")]
    public void A_refused_strip_does_not_leak_its_port(bool leaveOpen, string calls)
    {
        var port = new RecordingPort();
        Assert.Throws<ArgumentOutOfRangeException>(
            "pixelCount",
            () => new LedStrip(port, Chip.Apa104, -1, leaveOpen: leaveOpen));
        Assert.Equal(calls, string.Join(' ', port.Calls));
    }

    [Fact]
    public void A_failed_frame_does_not_stop_the_next()
    {
        var port = new RecordingPort { OnWrite = () => throw new IOException() };
        using var strip = new LedStrip(port, Chip.Apa104, 1);
        Assert.Throws<IOException>(strip.Show);
        port.OnWrite = null;
        strip.Show();
        Assert.Single(port.Transfers);
    }

    [Fact]
    public async Task Frames_from_two_threads_do_not_mix()
    {
        var port = new RecordingPort { MaxTransferLength = 16, OnWrite = () => Thread.Yield() };
        using var strip = new LedStrip(port, Chip.Apa102, 20);
        byte[][] sources = [Sample.Bytes(60, 1), Sample.Bytes(60, 2)];
        void ShowRepeatedly(byte[] source)
        {
            for (int frame = 0; frame < 200; frame++)
            {
                strip.Show(source, PixelFormat.Rgb);
            }
        }

        await Task.WhenAll(sources.Select(source => Task.Run(() => ShowRepeatedly(source))));

        IEnumerable<byte> sent = port.Transfers.SelectMany(transfer => transfer);
        byte[][] frames = [.. sent.Chunk(strip.Encoder.GetEncodedLength(20))];
        Assert.All(sources, source => Assert.Equal(200, frames.Count(Reference.Apa102Frame(source).SequenceEqual)));
    }

    [Fact]
    public async Task Dispose_waits_for_a_frame_under_way()
    {
        var port = new RecordingPort();
        var strip = new LedStrip(port, Chip.Apa104, 1);
        Task? disposing = null;
        port.OnWrite = () =>
        {
            disposing = Task.Factory.StartNew(strip.Dispose, TaskCreationOptions.LongRunning);
            Thread.Sleep(50);
        };
        strip.Show();
        await disposing!;
        Assert.Equal(["Write", "Flush", "Dispose"], port.Calls);
    }
}
