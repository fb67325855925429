using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>An option that stands for a setting at the top level of <see cref="LedSettings"/>.</summary>
/// <param name="Option">The option.</param>
/// <param name="Apply">Sets the setting, if the option was given.</param>
internal sealed record SettingFlag(Option Option, Action<ParseResult, LedSettings> Apply)
{
    public static SettingFlag Text(string name, string valueName, string help, Action<LedSettings, string> set)
    {
        Option<string> option = Values.Text(name, valueName, help);
        return new(option, (parsed, settings) => parsed.Read(option, text =>
        {
            set(settings, text);
            return settings;
        }));
    }

    public static SettingFlag Whole(string name, string valueName, string help, Action<LedSettings, int> set) =>
        Text(name, valueName, help, (leds, text) => set(leds, ValueParser.Whole(text, int.MinValue, int.MaxValue)));

    /// <summary>Creates a flag for a number of pixels or LEDs.</summary>
    public static SettingFlag Count(string name, int min, string help, Action<LedSettings, int> set) =>
        Text(name, "N", help, (leds, text) => set(leds, ValueParser.Whole(text, min, Limits.Pixels)));

    public static SettingFlag Switch(string name, string help, Action<LedSettings, bool> set)
    {
        Option<bool> option = Values.Flag(name, help);
        return new(option, (parsed, settings) =>
        {
            if (parsed.Has(option))
            {
                set(settings, parsed.GetValue(option));
            }
        });
    }
}
