using System.Reflection;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Turns a segment's settings into the options of its encoder.</summary>
internal static class SegmentOptions
{
    /// <summary>A number or a switch goes to the option of the same name, so only text needs a line below.</summary>
    private static readonly (Setting Setting, PropertyInfo Option)[] s_namesakes =
    [
        .. from option in typeof(LedOptions).GetProperties()
           join setting in Setting.All on option.Name equals setting.Name
           where setting.Type != typeof(string)
           select (setting, option),
    ];

    /// <summary>Gives options that are checked with their limit, if any. They have no layout and no limit.</summary>
    public static LedOptions Read(SettingsPart part, ChipChoice choice, PowerLimit? limit)
    {
        LedSettings given = part.Values;
        var options = new LedOptions
        {
            Channels = choice.Order.Letters,
            Symbols = part.Parse(nameof(given.Symbols), SettingText.Symbols),
            EndFrame = part.Parse(nameof(given.EndFrame), SettingText.Choice<EndFrame>),
            Timing = ReadTiming(part, choice.Chip),
            WhiteBalance = part.Parse<Rgb?>(
                nameof(given.WhiteBalance), text => MemoryMarshal.Read<Rgb>(ColorParser.Parse(text, PixelFormat.Rgbw))),
        };
        foreach ((Setting setting, PropertyInfo option) in s_namesakes.Where(each => part.Has(each.Setting.Name)))
        {
            option.SetValue(options, setting.Get(given));
        }

        return part.Check(() =>
        {
            OptionRules.Check(choice.Chip, options with { PowerLimit = limit });
            options.Timing?.Validate();
            if (given.ResetMicroseconds is int reset && (options.Timing ?? choice.Chip.Timing) is { } timing)
            {
                const string Name = nameof(given.ResetMicroseconds);
                Require.InRange(reset, timing.MinResetMicroseconds, OneWireTiming.MaxResetMicroseconds, Name);
            }

            return options;
        });
    }

    private static OneWireTiming? ReadTiming(SettingsPart part, ChipInfo chip)
    {
        if (part.FirstWindow is not { } first)
        {
            return null;
        }

        OneWireTiming own = chip.Timing
            ?? throw part.Refuse(first, $"`{first}` is only for a one-wire chip, which {chip} is not. Leave it out.");
        TimingWindow? Read(string name) => part.Parse<TimingWindow?>(name, text =>
        {
            (int min, int max) = SettingText.Pair(text, example: "250-550");
            return new(min, max);
        });

        return own with
        {
            T0H = Read(nameof(own.T0H)) ?? own.T0H,
            T1H = Read(nameof(own.T1H)) ?? own.T1H,
            T0L = Read(nameof(own.T0L)) ?? own.T0L,
            T1L = Read(nameof(own.T1L)) ?? own.T1L,
            Period = Read(nameof(own.Period)) ?? own.Period,
            MinResetMicroseconds = part.Values.MinResetMicroseconds ?? own.MinResetMicroseconds,
        };
    }
}
