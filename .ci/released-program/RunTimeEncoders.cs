/// <summary><see cref="LedEncoder"/> with each chip, source and option.</summary>
internal static class RunTimeEncoders
{
    public static void Run()
    {
        foreach (Chip chip in Chips)
        {
            ChipInfo info = ChipInfo.Parse(ChipInfo.Get(chip).Name);
            var encoder = new LedEncoder(chip);
            Print(info.Name, info.Chip, info.Protocol, info.Order, info.PixelFormat, ChipInfo.All.Contains(info));
            Print("clocks", info.DefaultClockHz, info.MaxClockHz, info.LatchMicroseconds, encoder.RequestedClockHz);
            Print("encoder", encoder.ChipInfo, encoder.Order, encoder.Clock.Hertz, encoder.Waveform?.Symbols);
            Print("times", encoder.GetEncodedLength(Count), encoder.GetFrameDuration(9), encoder.GetMaxFrameRate(9));
            PrintFrame(frame => encoder.Encode(Bytes(1200), info.PixelFormat, frame));
        }

        RunSources();
        RunOptions();
        PrintRefusal(() => ChipInfo.Parse("no such chip"));
        PrintRefusal(() => _ = new LedEncoder(Chip.Ws2812b, new() { Level = 3 }));
        PrintRefusal(() => _ = new LedEncoder(Chip.Apa104, new() { ClockHz = 3_000_000 }));
    }

    private static void RunSources()
    {
        var encoder = new LedEncoder(Chip.Sk6812Rgbw);
        PrintFrame(frame => encoder.Encode(Pixels<Rgb>(), frame));
        PrintFrame(frame => encoder.Encode(Pixels<Rgbw>(), frame));
        PrintFrame(frame => encoder.Encode(Pixels<Rgb48>(), frame));
        PrintFrame(frame => encoder.Encode([new(1, 2, 3, 4), new Rgbw(5, 6, 7, 8)], frame));
        PrintFrame(frame => encoder.TryEncode([new(1, 2, 3)], frame, out int length) ? length : 0);
        PrintFrame(frame => encoder.TryEncode([], frame, out int length) ? length : 0);
        PrintFrame(frame => encoder.TryEncode(Bytes(1200), PixelFormat.Bgra, frame, out int length) ? length : 0);
        encoder.Brightness /= 2;
        PrintFrame(frame => encoder.Encode(Pixels<Rgb>(), frame));
    }

    private static void RunOptions()
    {
        var panels = new MatrixLayout(Width: 43, Height: 7)
        {
            Wiring = Wiring.SerpentineColumns,
            FlipX = true,
            FlipY = true,
            Rotation = 180,
            PanelWidth = 43,
            PanelHeight = 1,
            PanelWiring = Wiring.SerpentineRows,
        };
        PixelLayout backwards = PixelLayout.FromIndices([.. Enumerable.Range(0, Count).Reverse()]);
        var limit = new PowerLimit(BudgetMilliamps: 2000) { RedMilliamps = 15, IdleMilliamps = 0.5 };
        OneWireTiming slowReset = ChipInfo.Get(Chip.Ws2812b).Timing! with { MinResetMicroseconds = 400 };
        Print("layout", backwards.Count, backwards.Indices[0]);

        (Chip Chip, LedOptions Options)[] cases =
        [
            (Chip.Apa104, new() { ClockHz = 6_400_000, Slots = 8, Order = ColorOrder.Gbr, Invert = true }),
            (Chip.Apa104, new() { Symbols = SymbolPair.Parse("1000", "1100"), AcceptTimingViolations = true }),
            (Chip.Ws2812b, new() { Timing = slowReset, ResetMicroseconds = 500 }),
            (Chip.Ws2812b, new() { OrderRuns = [new OrderRun(FirstPixel: 100, ColorOrder.Rgb)] }),
            (Chip.Ws2812b, new() { Gamma = 2.2, Brightness = 0.4, WhiteBalance = new(255, 176, 240) }),
            (Chip.Ws2812b, new() { ColorTemperature = 3000, Dither = true }),
            (Chip.Ws2812b, new() { PowerLimit = limit, Layout = backwards }),
            (Chip.Ws2801, new() { Layout = PixelLayout.FromMatrix(panels) }),
            (Chip.Sk6812Rgbw, new() { ExtractWhite = true }),
            (Chip.Apa102, new() { Level = 7, EndFrame = EndFrame.Ones }),
            (Chip.Sk9822, new() { HighDynamicRange = true, Brightness = 0.1 }),
        ];
        foreach ((int index, (Chip chip, LedOptions options)) in cases.Index())
        {
            var encoder = new LedEncoder(chip, options with { });
            PrintFrame(frame => encoder.Encode(Pixels<Rgb>(), frame), $"options {index}");
            PrintFrame(frame => encoder.Encode(Pixels<Rgb>(), frame), $"options {index}, next frame");
            Print("state", encoder.Warnings.Count, $"{encoder.EstimatedMilliamps:0}");
        }
    }
}
