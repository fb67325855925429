using System.Text.RegularExpressions;

namespace Apa10x;

/// <summary>Words the messages of Kernel and of the map readers with the keys of a settings file, in quotes.</summary>
internal static partial class SettingsWording
{
    /// <summary>Kernel's names that differ from those of the settings.</summary>
    private static readonly Dictionary<string, string> s_settings = new()
    {
        [nameof(LedOptions.Channels)] = nameof(LedSettings.Order),
        [nameof(PowerLimit.BudgetMilliamps)] = nameof(LedSettings.MaxMilliamps),
        [nameof(MatrixLayout.Rotation)] = nameof(LedSettings.Rotate),
        [nameof(MatrixLayout.PanelWidth)] = nameof(LedSettings.Panel),
        [nameof(MatrixLayout.PanelHeight)] = nameof(LedSettings.Panel),
        ["pixelCount"] = nameof(LedSettings.Pixels),
    };

    /// <summary>Gets the settings that together are <see cref="LedOptions.Timing"/>.</summary>
    public static string[] TimingNames { get; } =
    [
        nameof(LedSettings.T0H), nameof(LedSettings.T1H), nameof(LedSettings.T0L), nameof(LedSettings.T1L),
        nameof(LedSettings.Period), nameof(LedSettings.MinResetMicroseconds),
    ];

    /// <summary>Names the setting that a refusal blames, if it blames one.</summary>
    public static string? FindSetting(ArgumentException error, IEnumerable<string> setNames)
    {
        string? name = error is TimingException timing ? timing.Setting : error.ParamName;
        if (name is nameof(LedOptions.Timing) || (TimingNames.Contains(name) && !setNames.Contains(name)))
        {
            return TimingNames.FirstOrDefault(setNames.Contains);
        }

        return name is null ? null : s_settings.GetValueOrDefault(name, name);
    }

    public static string Describe(Exception error) => WithKeys(ParameterSuffix().Replace(error.Message, ""));

    public static string WithKeys(string message) => Names.Printable(NameOrFlag().Replace(message, Reword));

    private static string Reword(Match match)
    {
        string word = match.Value;
        string name = word.StartsWith('-')
            ? string.Concat(word.Split('-', StringSplitOptions.RemoveEmptyEntries).Select(Capitalize))
            : s_settings.GetValueOrDefault(word, word);

        // A window keeps the datasheet's name, and a quoted value stays as it was typed.
        bool isKept = match.Groups["quoted"].Success || word is ['T', _, _] or nameof(LedSettings.Period);
        return !isKept && SettingKey.Find(name) is not null ? SettingKey.Quote(name) : word;
    }

    private static string Capitalize(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    [GeneratedRegex(@" \(Parameter '.*", RegexOptions.Singleline)]
    private static partial Regex ParameterSuffix();

    [GeneratedRegex(@"(?<quoted>(?<!\w)'[^']*')|\b[A-Z]\w+|--[a-z]+(-[a-z]+)*")]
    private static partial Regex NameOrFlag();
}
