using System.Drawing;
using Apa10x.Simulation;
using Microsoft.Extensions.Time.Testing;

namespace Apa10x.Tests.Controller;

/// <summary>What goes out on each port.</summary>
public class FrameTests
{
    private const string Mixed = """
        { 'outputs': [
            { 'chip': 'apa102', 'pixels': 1 },
            { 'segments': [{ 'chip': 'ws2812b', 'pixels': 1 }, { 'chip': 'sk6812-rgbw', 'pixels': 1 }] },
            { 'chip': 'ws2805', 'pixels': 1 },
            { 'chip': 'apa104-white', 'pixels': 1 } ] }
        """;

    [Theory]
    [MemberData(nameof(Sample.AllChips), MemberType = typeof(Sample))]
    public void Each_port_gets_the_frame_that_a_strip_of_its_own_would(Chip chip)
    {
        int[] lengths = [3, 1, 2];
        var info = ChipInfo.Get(chip);
        int stride = info.PixelFormat.BytesPerPixel();
        byte[] pixels = Sample.Bytes(lengths.Sum() * stride);
        using var bench = new Bench(
            $"{{ 'chip': '{info}', 'outputs': [{{ 'pixels': 3 }}, {{ 'pixels': 1 }}, {{ 'pixels': 2 }}] }}",
            new(new SpidevProfile(SpidevBoard.Pi5)),
            new(Ft232HPort.DefaultProfile),
            new(new SpidevProfile(SpidevBoard.Pi4)));
        bench.Leds.Show(pixels, info.PixelFormat);
        bench.Dispose();

        Assert.All(bench.Ports, (port, lane) =>
        {
            byte[] own = pixels[(lengths[..lane].Sum() * stride)..][..(lengths[lane] * stride)];
            Assert.Equal(new LedEncoder(chip, null, port).Frame(own, info.PixelFormat), port.Transfers[^1]);
            Assert.True(port.IsDisposed);
        });
    }

    [Fact]
    public void One_limit_one_layout_and_one_dither_pattern_cover_all_the_ports()
    {
        var options = new LedOptions
        {
            PowerLimit = new(60),
            Dither = true,
            Layout = PixelLayout.FromIndices([5, 4, 3, 2, 1, 0]),
        };
        using var bench = new Bench("""
            { 'chip': 'ws2801', 'maxMilliamps': 60, 'dither': true, 'indices': [5, 4, 3, 2, 1, 0],
              'outputs': [{ 'pixels': 3 }, { 'pixels': 1 }, { 'pixels': 2 }] }
            """);
        bench.Show(Sample.Pixels(6));

        // A WS2801 frame is its pixels and nothing else. Ports that share a limit start with black.
        byte[] chain = new LedEncoder(Chip.Ws2801, options).Frame(Sample.Pixels(6));
        Assert.Equal(chain, bench.Ports.SelectMany(port => port.Transfers[1]));
    }

    [Fact]
    public void A_mixed_chain_is_one_frame_whose_pulses_fit_both_chips()
    {
        using var bench = new Bench(
            """
            { 'segments': [
                { 'chip': 'ws2812b', 'pixels': 2, 'order': 'rgb', 'reverse': true },
                { 'chip': 'sk6812-rgbw', 'pixels': 1, 'extractWhite': true } ] }
            """,
            new WatchedPort(Ft232HPort.DefaultProfile));
        bench.Show(new(1, 2, 3), new(4, 5, 6), new(9, 8, 7));

        // At 3 MHz, a zero is 333 ns high and 1,000 low, and a one 667 and 667, which suits every revision of both.
        Assert.Equal(3e6, bench.Ports[0].GetActualClock(bench.Ports[0].RequestedHz).Hertz);
        byte[] frame = Reference.OneWireFrame([4, 5, 6, 1, 2, 3, 1, 2, 0, 7], "1000", "1100", resetLength: 113);
        Assert.Equal(frame, Assert.Single(bench.Ports[0].Transfers));
    }

    [Theory]
    [InlineData("'segments'", "ws2811-400k")]
    [InlineData("'segments'", "apa102")]
    [InlineData("'segments'", "tm1829")]
    [InlineData("'device': 'dpi', 'outputs'", "ws2811-400k")]
    [InlineData("'device': 'dpi', 'outputs'", "tm1829")]
    [InlineData("'slots': 3, 'device': 'ft232h', 'segments'", "sk6812-rgbw")]
    public void Chips_that_cannot_share_a_signal_are_refused_by_name(string parts, string other)
    {
        LedSettings settings = Bench.Settings(
            $"{{ {parts}: [{{ 'chip': 'ws2812b', 'pixels': 1 }}, {{ 'chip': '{other}', 'pixels': 1 }}] }}");
        string message = Assert.Throws<LedSettingsException>(() => LedController.Simulate(settings)).Message;
        Assert.Contains("ws2812b", message);
        Assert.Contains(other, message);
    }

    [Fact]
    public void The_lanes_of_a_display_may_differ_in_chip_and_length()
    {
        const string Lanes = """
            { 'device': 'dpi', 'chip': 'ws2812b', 'outputs': [
                { 'pixels': 3 },
                { 'chip': 'sk6812-rgbw', 'pixels': 1 },
                { 'segments': [{ 'pixels': 1 }, { 'chip': 'sk6812-rgbw', 'pixels': 1 }] } ] }
            """;
        WidePixel[] shown = Bench.Simulate(Lanes, leds => leds.ShowChannels(CountTo(20)));
        Assert.Equal("010203 040506 070809 0a0b0c0d 0e0f10 11121314", Bench.Spell(shown));
    }

    [Theory]
    [InlineData(PixelFormat.Rgb, "101010", "101010 101010 101010 101010 101010")]
    [InlineData(PixelFormat.Rgbw, "10101020", "101010 101010 10101020 1010100020 101010")]
    [InlineData(PixelFormat.Rgbwc, "1010102030", "101010 101010 10101050 1010102030 101010")]
    [InlineData(PixelFormat.White, "40", "404040 404040 404040 404040 404040")]
    [InlineData(PixelFormat.Rgb48, "101010101010", "101010 101010 101010 101010 101010")]
    public void Each_segment_shows_the_channels_that_it_has(PixelFormat format, string pixel, string expected)
    {
        byte[] pixels = Convert.FromHexString(string.Concat(Enumerable.Repeat(pixel, 5)));
        Assert.Equal(expected, Bench.Spell(Bench.Simulate(Mixed, leds => leds.Show(pixels, format))));
    }

    [Theory]
    [InlineData(ColorAlpha.Ignore, "010101 010101 010101", 31)]
    [InlineData(ColorAlpha.White, "010101 010101 01010119", 31)]
    [InlineData(ColorAlpha.Level, "010101 010101 010101", 3)]
    public void The_alpha_of_a_Color_goes_to_the_segments_that_can_use_it(ColorAlpha alpha, string expected, int level)
    {
        Color[] colors = [.. Enumerable.Repeat(Color.FromArgb(25, 1, 1, 1), 5)];
        WidePixel[] shown = Bench.Simulate(Mixed, leds => leds.Show(colors, alpha));
        Assert.Equal((expected, level), (Bench.Spell(shown[..3]), shown[0].Level));
    }

    [Fact]
    public void Channels_follow_the_outputs_each_in_the_format_of_its_segment() => Assert.Equal(
        "010203 040506 0708090a 0b0c0d0e0f 101010",
        Bench.Spell(Bench.Simulate(Mixed, leds => leds.ShowChannels(CountTo(16)))));

    [Theory]
    [InlineData(20)]
    [InlineData(18)]
    public void A_bitmap_may_have_padded_rows(int length)
    {
        byte[] bitmap = [3, 2, 1, 0, 6, 5, 4, 0, 99, 99, 9, 8, 7, 0, 12, 11, 10, 0, 99, 99];
        WidePixel[] shown = Bench.Simulate(
            "{ 'chip': 'ws2812b', 'matrix': '2x2', 'serpentine': true }",
            leds => leds.Show(bitmap.AsSpan(0, length), PixelFormat.Bgra, stride: 10));
        Assert.Equal("010203 040506 0a0b0c 070809", Bench.Spell(shown));
    }

    [Fact]
    public void A_frame_that_does_not_suit_is_refused_and_nothing_is_sent()
    {
        using var bench = new Bench("{ 'chip': 'ws2812b', 'matrix': '2x2' }");
        LedController leds = bench.Leds;
        Assert.Throws<ArgumentException>(() => leds.Show(new Rgb[3]));
        Assert.Throws<ArgumentException>(() => leds.Show(new Rgbw[4]));
        Assert.Throws<ArgumentException>(() => leds.Show(new Color[3]));
        Assert.Throws<ArgumentException>(() => leds.Show(new Color[4], ColorAlpha.White));
        Assert.Throws<ArgumentException>(() => leds.Show(new Color[4], ColorAlpha.Level));
        Assert.Throws<ArgumentException>(() => leds.ShowChannels(new byte[16]));
        Assert.Throws<ArgumentException>(() => leds.Show(new byte[13], PixelFormat.Rgb, stride: 8));
        Assert.Throws<ArgumentException>(() => leds.Show(new byte[17], PixelFormat.Rgb, stride: 8));
        Assert.Throws<ArgumentOutOfRangeException>(() => leds.Show(new byte[12], PixelFormat.Rgb, stride: 5));
        Assert.Throws<ArgumentOutOfRangeException>(() => leds.Show(new byte[12], (PixelFormat)99));
        leds.Dispose();
        Assert.Throws<ObjectDisposedException>(leds.Show);
        Assert.Empty(bench.Ports[0].Transfers);
    }

    [Fact]
    public void Show_takes_a_copy_and_returns_while_the_frame_is_sent()
    {
        using var release = new ManualResetEventSlim();
        using var bench = new Bench("{ 'chip': 'apa102', 'pixels': 2 }");
        bench.Ports[0].OnWrite = () => release.Wait(Eventually.Patience);
        bench.Leds.Pixels.Fill(Sample.Red);
        bench.Leds.Show();
        bench.Leds.Pixels.Fill(Sample.Blue);
        Assert.False(bench.Leds.Flush(TimeSpan.Zero));

        release.Set();
        bench.Dispose();
        Assert.Equal(Reference.Apa102Frame([255, 0, 0, 255, 0, 0]), Assert.Single(bench.Ports[0].Transfers));
    }

    [Fact]
    public void Show_waits_for_the_frame_before_so_that_none_is_queued_or_lost()
    {
        using var bench = new Bench("{ 'chip': 'apa102', 'pixels': 1 }");
        bench.Ports[0].OnWrite = () => Thread.Sleep(1);
        for (byte frame = 0; frame < 20; frame++)
        {
            bench.Leds.Show([new Rgb(0, 0, frame)]);
            Assert.InRange(bench.Ports[0].Transfers.Length, frame, frame + 1);
        }

        bench.Dispose();
        Assert.Equal(Enumerable.Range(0, 20), bench.Ports[0].Transfers.Select(transfer => (int)transfer[5]));
    }

    [Fact]
    public void The_ports_are_written_at_the_same_time()
    {
        using var allWriting = new Barrier(3);
        int met = 0;
        using var bench = new Bench(
            "{ 'chip': 'ws2812b', 'outputs': [{ 'pixels': 1 }, { 'pixels': 1 }, { 'pixels': 1 }] }");
        bench.Ports.ForEach(port => port.OnWrite = () =>
            Interlocked.Add(ref met, allWriting.SignalAndWait(Eventually.Patience) ? 1 : 0));
        bench.Show(new Rgb[3]);
        Assert.Equal(3, met);
    }

    [Fact]
    public void No_way_of_showing_allocates_on_the_callers_thread_or_on_a_ports()
    {
        LedSettings settings = Bench.Settings(Mixed);
        (settings.MaxMilliamps, settings.Gamma, settings.Outputs[1].MaxMilliamps) = (100, 2.2, 30);
        settings.Outputs[1].Device = "watched";
        List<long> onPort = new(capacity: 10_000);
        var opener = new LinkOpener(machine: null, device => new RecordingPort
        {
            IsRecording = false,
            OnWrite = device == "watched" ? () => onPort.Add(GC.GetAllocatedBytesForCurrentThread()) : null,
        });
        using var leds = new LedController(settings, opener.Open, time: new FakeTimeProvider());
        leds.Pixels.Fill(Sample.White);
        byte[] bytes = Sample.Bytes(30);
        Color[] colors = [.. Enumerable.Repeat(Color.Orange, 5)];
        long allocated = Sample.Allocated(() =>
        {
            leds.Show();
            leds.Show(bytes.AsSpan(0, 20), PixelFormat.Rgbw);
            leds.Show(bytes.AsSpan(0, 25), PixelFormat.Rgbwc);
            leds.Show(bytes, PixelFormat.Bgra, stride: 30);
            leds.Show(colors, ColorAlpha.Level);
            leds.ShowChannels(bytes.AsSpan(0, 16));
            leds.Flush(Eventually.Patience);
        });
        leds.Dispose();
        Assert.Equal((0, 0), (allocated, onPort[^1] - onPort[^50]));
    }

    [Theory]
    [InlineData("'chip': 'apa102', 'board': 'pi4', 'pixels': 2000")]
    [InlineData("'chip': 'ws2812b', 'device': 'dpi', 'outputs': [{ 'pixels': 100 }, { 'pixels': 100 }]")]
    public async Task Simulated_LEDs_show_a_whole_frame_while_others_are_sent(string keys)
    {
        using LedController leds = LedController.Simulate(Bench.Settings($"{{ {keys} }}"));
        Task playing = Task.Run(() =>
        {
            for (byte frame = 1; frame < 100; frame++)
            {
                leds.Pixels.Fill(new(frame, frame, frame));
                leds.Show();
            }
        });
        SimulatedStrip strip = leds.Outputs[^1].Simulation!;
        while (!playing.IsCompleted)
        {
            Assert.Single(strip.Pixels.Distinct());
            Assert.Single(strip.WidePixels.Distinct());
            Assert.Empty(strip.Violations);
        }

        await playing;
    }

    [Fact]
    public void Light_moves_between_the_lanes_of_a_display_at_the_limit_that_it_shares_with_a_port()
    {
        using LedController leds = LedController.Simulate(Bench.Settings("""
            { 'chip': 'ws2812b', 'maxMilliamps': 63, 'outputs': [
                { 'device': 'dpi', 'pixels': 1 }, { 'device': 'ft232h', 'pixels': 1 },
                { 'device': 'dpi', 'pixels': 1 } ] }
            """));
        foreach (int lit in new[] { 0, 2, 1, 0 })
        {
            leds.Pixels.Clear();
            leds.Pixels[lit] = Sample.White;
            leds.Show();
            Assert.Equal(lit * 7, Bench.Spell(Bench.Read(leds)).IndexOf("ffffff", StringComparison.Ordinal));
            Assert.Equal(61, leds.Outputs[lit].EstimatedMilliamps, tolerance: 1e-9);
        }
    }

    private static byte[] CountTo(int last) => [.. Enumerable.Range(1, last).Select(number => (byte)number)];
}
