using System.CommandLine;

namespace Apa10x.Cli.Options;

/// <summary>A settings file, and a flag for each declared setting, which overrides the file's top level.</summary>
internal sealed class SettingsOptions
{
    private const string ConfigName = "--config";

    private readonly Option<string> _config = Values.Text(
        ConfigName, "FILE", "Take the installation from a settings file. Other flags override its top level.");

    private readonly Option<string> _lanes = Values.Text(
        "--lanes",
        "N|LIST",
        "Cut the LEDs into N strips that are driven side by side, or into strips of these lengths: 300,300,150.");

    /// <summary>Sorted by topic, so that the devices give the number of lanes before the limits need it.</summary>
    private readonly (Setting Setting, Option Option)[] _flags;

    /// <param name="listed">The topics that the help lists. The flags of the others are accepted too.</param>
    public SettingsOptions(params SettingTopic[] listed)
    {
        _flags =
        [
            .. from setting in Setting.All.DistinctBy(setting => setting.Flag)
               where setting.Flag is not null
               orderby setting.Topic
               select (setting, CreateOption(setting, isHidden: !listed.Contains(setting.Topic))),
        ];
        _lanes.Hidden = !listed.Contains(SettingTopic.Layout);
    }

    /// <summary>Gets the listed flags alone, for a command that takes no whole installation.</summary>
    public IEnumerable<OptionGroup> ListedGroups => Group(_flags.Where(flag => !flag.Option.Hidden));

    public OptionGroup[] Groups =>
        [.. Group(_flags), new(nameof(SettingTopic.Layout), _lanes), new(OptionGroup.SettingsFile, _config)];

    public static bool HasFile(ParseResult parsed) =>
        parsed.CommandResult.Command.Options.Any(option => option.Name == ConfigName && parsed.Has(option));

    /// <summary>Gives a setting's help. It takes time to load, so its option does not carry it.</summary>
    public static string Describe(Option flag) => FlagReader.GetHelp(Setting.All.First(each => each.Flag == flag.Name));

    /// <param name="parsed">The command line.</param>
    /// <param name="host">Plans the settings, and takes warnings.</param>
    /// <param name="addDefaults">Fills in what the command assumes where the user says nothing.</param>
    public Setup Read(ParseResult parsed, Host host, Action<LedSettings>? addDefaults = null)
    {
        string? path = HasFile(parsed) ? parsed.GetValue(_config) : null;
        LedSettings settings = path is null ? new() : LedSettings.Load(path, needsChip: false);
        var lanes = new Lanes(settings, host);
        parsed.Read(_lanes, lanes.Parse);
        var reader = new FlagReader(settings, lanes, host);
        foreach ((Setting setting, Option option) in _flags.Where(flag => parsed.Has(flag.Option)))
        {
            reader.Apply(setting, [.. parsed.GetResult(option)!.Tokens.Select(token => token.Value.Trim())]);
        }

        reader.RequireLimitForModel();
        addDefaults?.Invoke(settings);
        if (path is null && settings.Chip is null)
        {
            throw new UsageException("Option '--chip' is required. 'apa10x chips' lists the names.");
        }

        return new(settings, lanes, host, path, readAgain: () => Read(parsed, host, addDefaults));
    }

    private static Option CreateOption(Setting setting, bool isHidden)
    {
        Option option = setting.Name == nameof(LedSettings.Device) ? new Option<string[]>(setting.Flag!)
            : setting.Type == typeof(bool) ? new Option<bool>(setting.Flag!)
            : new Option<string>(setting.Flag!);
        (option.HelpName, option.Hidden) = (FlagReader.GetSyntax(setting), isHidden);
        return option;
    }

    private static IEnumerable<OptionGroup> Group(IEnumerable<(Setting Setting, Option Option)> flags) =>
        flags.Select(flag => new OptionGroup(GetTitle(flag.Setting), flag.Option));

    private static string GetTitle(Setting setting) => setting.Name switch
    {
        nameof(LedSettings.Chip) or nameof(LedSettings.Pixels) or nameof(LedSettings.Matrix)
            or nameof(LedSettings.Device) or nameof(LedSettings.Brightness) => OptionGroup.MostUsed,
        _ => setting.Topic == SettingTopic.Color ? "Colour" : $"{setting.Topic}",
    };
}
