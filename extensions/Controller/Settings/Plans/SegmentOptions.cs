using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Turns a segment's settings into the options of its encoder.</summary>
internal static class SegmentOptions
{
    /// <summary>Gives checked options, without a layout or a power limit.</summary>
    public static LedOptions Read(SettingsPart part, ChipChoice choice)
    {
        LedOptions options = ReadColors(part, ReadLine(part, choice.Chip)) with { Channels = choice.Order.Letters };
        try
        {
            OptionRules.Check(choice.Chip, options);
            options.Timing?.Validate();
            Require.InRange(options.Brightness, 0, 1, nameof(options.Brightness));
            Require.InRange(options.Slots ?? SymbolPair.MinSlots, SymbolPair.MinSlots, SymbolPair.MaxSlots, "Slots");
            CheckReset(options.ResetMicroseconds, options.Timing ?? choice.Chip.Timing);
            return options;
        }
        catch (ArgumentException error)
        {
            throw part.Explain(error);
        }
    }

    private static void CheckReset(int? microseconds, OneWireTiming? timing)
    {
        if (microseconds is int reset && timing is not null)
        {
            const string Name = nameof(LedOptions.ResetMicroseconds);
            Require.InRange(reset, timing.MinResetMicroseconds, OneWireTiming.MaxResetMicroseconds, Name);
        }
    }

    private static LedOptions ReadLine(SettingsPart part, ChipInfo chip)
    {
        SegmentSettings given = part.Values;
        return new()
        {
            ClockHz = given.ClockHz,
            Slots = given.Slots,
            Symbols = part.Parse(nameof(given.Symbols), given.Symbols, ValueParser.Symbols),
            AcceptTimingViolations = given.AcceptTimingViolations ?? false,
            ResetMicroseconds = given.ResetMicroseconds,
            Invert = given.Invert ?? false,
            EndFrame = part.Parse(nameof(given.EndFrame), given.EndFrame, ValueParser.Choice<EndFrame>),
            Timing = ReadTiming(part, chip),
            KeepAliveMilliseconds = given.KeepAliveMilliseconds,
        };
    }

    private static LedOptions ReadColors(SettingsPart part, LedOptions line)
    {
        SegmentSettings given = part.Values;
        return line with
        {
            Level = given.Level,
            Gain = given.Gain,
            Brightness = given.Brightness ?? 1,
            Gamma = given.Gamma ?? 1,
            RedGamma = given.RedGamma,
            GreenGamma = given.GreenGamma,
            BlueGamma = given.BlueGamma,
            WhiteBalance = part.Parse<Rgb?>(
                nameof(given.WhiteBalance),
                given.WhiteBalance,
                text => MemoryMarshal.Read<Rgb>(ColorParser.Parse(text, PixelFormat.Rgbw))),
            WhiteStrength = given.WhiteStrength,
            ColorTemperature = given.ColorTemperature,
            WhiteTemperature = given.WhiteTemperature,
            ColdWhiteTemperature = given.ColdWhiteTemperature,
            ExtractWhite = given.ExtractWhite ?? false,
            MatchWhite = given.MatchWhite ?? false,
            HighDynamicRange = given.HighDynamicRange ?? false,
            Dither = given.Dither ?? false,
        };
    }

    private static OneWireTiming? ReadTiming(SettingsPart part, ChipInfo chip)
    {
        if (SettingsWording.TimingNames.FirstOrDefault(part.SetNames.Contains) is not { } first)
        {
            return null;
        }

        OneWireTiming own = chip.Timing
            ?? throw part.Refuse(
                first, $"{SettingKey.Quote(first)} is only for a one-wire chip, which {chip} is not. Leave it out.");
        TimingWindow? ReadWindow(string name, string? text) =>
            part.Parse<TimingWindow?>(name, text, window => ValueParser.Window(window));

        SegmentSettings given = part.Values;
        return own with
        {
            T0H = ReadWindow(nameof(given.T0H), given.T0H) ?? own.T0H,
            T1H = ReadWindow(nameof(given.T1H), given.T1H) ?? own.T1H,
            T0L = ReadWindow(nameof(given.T0L), given.T0L) ?? own.T0L,
            T1L = ReadWindow(nameof(given.T1L), given.T1L) ?? own.T1L,
            Period = ReadWindow(nameof(given.Period), given.Period) ?? own.Period,
            MinResetMicroseconds = given.MinResetMicroseconds ?? own.MinResetMicroseconds,
        };
    }
}
