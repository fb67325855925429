namespace Apa10x;

/// <summary>
/// A copy of the whole, an output or a segment, with what it inherits filled in. Each knows where its values stood.
/// The tree always has three levels: a part without parts gets one that inherits everything.
/// </summary>
/// <remarks>A setting is named as in C#, and a refusal is a template, as <see cref="Wording"/> describes.</remarks>
internal sealed class SettingsPart
{
    public const string MissingChip =
        """No chip is named. Add one here or further up, as in "chip": "ws2812b"; 'apa10x chips' lists them.""";

    private const string Balance = nameof(Values.WhiteBalance), Strength = nameof(Values.WhiteStrength);

    /// <summary>The settings that together are <see cref="LedOptions.Timing"/>.</summary>
    private static readonly string[] s_windows =
    [
        nameof(Values.T0H), nameof(Values.T1H), nameof(Values.T0L), nameof(Values.T1L), nameof(Values.Period),
        nameof(Values.MinResetMicroseconds),
    ];

    private readonly Dictionary<Setting, string> _places = [];

    private SettingsPart(string place) => Place = place;

    /// <summary>Gets the part's place, such as outputs[1].segments[0]. That of the whole is empty.</summary>
    public string Place { get; }

    public bool IsWhole { get; private init; }

    public LedSettings Values { get; } = new();

    /// <summary>Gets the outputs of the whole, or the segments of an output.</summary>
    public IReadOnlyList<SettingsPart> Parts { get; private set; } = [];

    /// <summary>Gets the settings that have a value.</summary>
    public IEnumerable<Setting> Given => _places.Keys;

    /// <summary>Gets the name of the first of its own timing windows, if it has any.</summary>
    public string? FirstWindow => s_windows.FirstOrDefault(Has);

    public static SettingsPart Of(LedSettings settings)
    {
        SettingsLimits.ListParts(settings);
        if (settings is { Outputs.Count: > 0, Segments.Count: > 0 })
        {
            throw new LedSettingsException("segments", "Segments belong to one of the outputs. Move them there.");
        }

        var whole = new SettingsPart(place: "") { IsWhole = true };
        whole.Take(settings);
        if (settings.Outputs.Count > 0 && whole.Given.FirstOrDefault(each => each.Declared.IsForOneOutput) is { } stray)
        {
            throw whole.Refuse(stray.Name, $"`{stray.Name}` is not inherited. Move it to the output it is for.");
        }

        whole.AddParts([.. settings.Outputs], nameof(settings.Outputs));
        foreach ((int index, SettingsPart output) in whole.Parts.Index())
        {
            OutputSettings own = settings.Outputs.ElementAtOrDefault(index) ?? settings;
            output.AddParts([.. own.Segments], nameof(own.Segments));
            if (output is { Values.Mirror: true, Parts.Count: > 1 })
            {
                throw output.Refuse(
                    nameof(own.Mirror),
                    "Several segments cannot be mirrored as one. Give the second half `Start` and `Reverse`.");
            }

            // An output's skipped LEDs are those at the ends of its chain.
            Disinherit(output.Parts.Skip(1), nameof(own.Skip));
            Disinherit(output.Parts.SkipLast(1), nameof(own.SkipEnd));
        }

        return whole;
    }

    public IEnumerable<SettingsPart> ListSegments() => Parts.SelectMany(output => output.Parts);

    public bool Has(string name) => _places.ContainsKey(Setting.Find(name)!);

    public bool Inherits(string name) => PlaceOf(name) != Setting.Place(Place, name);

    /// <summary>Gives where a setting stood, or where it would stand in this part if it is unset.</summary>
    public string PlaceOf(string name) => _places.GetValueOrDefault(Setting.Find(name)!) ?? Setting.Place(Place, name);

    public void Unset(string name)
    {
        Setting.Find(name)!.Set(Values, null);
        _places.Remove(Setting.Find(name)!);
    }

    /// <summary>Refuses a number out of its range. An inherited one counts only if it reaches a segment.</summary>
    public void CheckRanges()
    {
        foreach (Setting setting in Given.Where(setting => setting.Declared.IsOwn || Parts.Count == 0))
        {
            if (setting.Get(Values) is (int or double) and IConvertible number)
            {
                (double min, double max) = (setting.Declared.Min, setting.Declared.Max);
                Check(() => Require.InRange(number.ToDouble(provider: null), min, max, setting.Name));
            }
        }

        Parts.ToList().ForEach(part => part.CheckRanges());
    }

    public LedSettingsException Refuse(string name, string template, Exception? cause = null) =>
        new(PlaceOf(name), template, cause);

    /// <summary>Reads a setting whose value is text, if it is set.</summary>
    public T? Parse<T>(string name, Func<string, T> parse) =>
        Setting.Find(name)!.Get(Values) is string text ? Check(() => parse(text.Trim()), name) : default;

    /// <summary>Runs a check or a parser, and gives any refusal its place.</summary>
    /// <param name="work">The check.</param>
    /// <param name="name">The setting to blame, where the refusal itself does not name it.</param>
    /// <param name="context">Sentences to put before a refusal that names its own setting.</param>
    public T Check<T>(Func<T> work, string? name = null, string context = "")
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is FormatException or ArgumentException and not LedSettingsException)
        {
            throw name is null ? Explain(error, context) : Refuse(name, Wording.Of(error), error);
        }
    }

    /// <summary>Puts a refusal of Kernel's at the setting that it names, or else at this part.</summary>
    private LedSettingsException Explain(Exception error, string context)
    {
        Setting? named = Setting.Find((error as TimingException)?.Setting ?? (error as ArgumentException)?.ParamName);
        string? window = s_windows.Contains(named?.Name) ? FirstWindow : null;
        string? name = new[] { named?.Name, named?.Declared.Refines, window }.OfType<string>().FirstOrDefault(Has);
        string place = name is null ? Place : PlaceOf(name);
        string template = name == Strength && place == PlaceOf(Balance)
            ? Wording.Of(error).Replace($"`{Strength}`", $"The fourth pair of digits in `{Balance}`")
            : Wording.Of(error);
        return new(place, context + template, error)
        {
            Heir = place.StartsWith(Place, StringComparison.Ordinal) ? null : Place,
        };
    }

    private static void Disinherit(IEnumerable<SettingsPart> parts, string name) =>
        parts.Where(part => part.Inherits(name)).ToList().ForEach(part => part.Unset(name));

    private void AddParts(SegmentSettings[] parts, string listName) => Parts = parts.Length == 0
        ? [Bequeath(Place)]
        : [.. parts.Select((own, index) => Bequeath($"{Setting.Place(Place, listName)}[{index}]").Take(own))];

    private SettingsPart Bequeath(string place)
    {
        var heir = new SettingsPart(place);
        foreach (Setting setting in Given.Where(setting => !setting.Declared.IsOwn))
        {
            heir.Set(setting, setting.Get(Values), _places[setting]);
        }

        return heir;
    }

    private SettingsPart Take(SegmentSettings own)
    {
        Setting[] given = [.. Setting.On(own.GetType()).Where(setting => setting.Get(own) is not null)];
        foreach (Setting replaced in Given.Where(each => given.Contains(Setting.Find(each.Declared.Refines))).ToArray())
        {
            Unset(replaced.Name);
        }

        if (own.WhiteBalance is not null && PlaceOf(Strength) == PlaceOf(Balance))
        {
            Unset(Strength);
        }

        // Matching implies extraction, so an inherited one would overrule this part's own word.
        if (own.ExtractWhite is false)
        {
            Unset(nameof(own.MatchWhite));
        }

        Array.ForEach(given, setting => Set(setting, setting.Get(own), Setting.Place(Place, setting.Name)));

        // The last two of eight digits in a white balance are inherited as the white LED's strength.
        if (own.WhiteBalance is not null
            && Parse(Balance, text => ColorParser.Parse(text, PixelFormat.Rgbw)) is [_, _, _, byte white])
        {
            double strength = own.WhiteStrength is null
                ? white / (double)byte.MaxValue
                : throw Refuse(Strength, "The last two digits of `WhiteBalance` give it too. Leave one out.");
            Set(Setting.Find(Strength)!, strength, PlaceOf(Balance));
        }

        return this;
    }

    private void Set(Setting setting, object? value, string place)
    {
        if (value is string text && text.Length > setting.Declared.MaxLength)
        {
            throw new LedSettingsException(
                place, $"{Excerpt.Quote(text)} is too long. Write at most {setting.Declared.MaxLength} characters.");
        }

        setting.Set(Values, value);
        _places[setting] = place;
    }
}
