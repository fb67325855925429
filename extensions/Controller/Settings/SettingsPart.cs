namespace Apa10x;

/// <summary>
/// A copy of the whole, an output or a segment, with what it inherits filled in. Each knows where its values stood.
/// The tree always has three levels: a part without parts gets one that inherits everything.
/// </summary>
internal sealed class SettingsPart
{
    public const string MissingChip =
        """No chip is named. Add one here or further up, as in "chip": "ws2812b"; 'apa10x chips' lists them.""";

    private static readonly string[] s_notInherited =
        [nameof(OutputSettings.Pixels), nameof(OutputSettings.MaxMilliamps), nameof(OutputSettings.Segments)];

    /// <summary>Settings for all channels, each with those for one channel that it replaces from further up.</summary>
    private static readonly Dictionary<string, string[]> s_replaces = new()
    {
        [nameof(Values.Gamma)] = [nameof(Values.RedGamma), nameof(Values.GreenGamma), nameof(Values.BlueGamma)],
        [nameof(Values.ChannelMilliamps)] =
        [
            nameof(Values.RedMilliamps), nameof(Values.GreenMilliamps), nameof(Values.BlueMilliamps),
            nameof(Values.WhiteMilliamps),
        ],
    };

    private readonly Dictionary<string, string> _places = [];

    private SettingsPart(string place) => Place = place;

    /// <summary>Gets the part's place, such as outputs[1].segments[0]. That of the whole is empty.</summary>
    public string Place { get; }

    public OutputSettings Values { get; } = new();

    /// <summary>Gets the outputs of the whole, or the segments of an output.</summary>
    public IReadOnlyList<SettingsPart> Parts { get; private set; } = [];

    /// <summary>Gets the names of the settings that have a value.</summary>
    public IEnumerable<string> SetNames => _places.Keys;

    public static SettingsPart Of(LedSettings settings)
    {
        CheckShape(settings);
        var whole = new SettingsPart(place: "");
        whole.Take(settings, SettingKey.OfOutput);
        whole.AddParts([.. settings.Outputs], nameof(settings.Outputs), SettingKey.OfOutput);
        foreach ((int index, SettingsPart output) in whole.Parts.Index())
        {
            OutputSettings own = settings.Outputs.Count > 0 ? settings.Outputs[index] : settings;
            output.AddParts([.. own.Segments], nameof(own.Segments), SettingKey.OfSegment);
        }

        return whole;
    }

    /// <summary>Refuses a missing part, or one of a derived type with a setting that its place would lose.</summary>
    public static void CheckKind(SegmentSettings? part, IReadOnlyList<SettingKey> keys, string place)
    {
        IReadOnlyList<SettingKey> own = part switch
        {
            null => throw new LedSettingsException(place, "This part is empty. Give its pixels, or leave it out."),
            LedSettings => SettingKey.OfWhole,
            OutputSettings => SettingKey.OfOutput,
            _ => SettingKey.OfSegment,
        };
        IEnumerable<SettingKey> foreign = own.ExceptBy(keys.Select(key => key.Name), key => key.Name);
        if (foreign.FirstOrDefault(key => key.Get(part) is not null) is { } lost)
        {
            throw new LedSettingsException(SettingKey.Join(place, lost.Key), "It has no effect here. Set it above.");
        }
    }

    public IEnumerable<SettingsPart> ListSegments() => Parts.SelectMany(output => output.Parts);

    /// <summary>Gives where a setting stood, or where it would stand in this part if it is unset.</summary>
    public string PlaceOf(string name) => _places.GetValueOrDefault(name) ?? SettingKey.Place(Place, name);

    public void Unset(string name)
    {
        SettingKey.OfOutput.First(key => key.Name == name).Set(Values, null);
        _places.Remove(name);
    }

    public LedSettingsException Refuse(string name, string reason, Exception? cause = null) =>
        new(PlaceOf(name), reason, cause);

    /// <summary>Reads a setting that is spelled as in the tool, if it is set.</summary>
    public T? Parse<T>(string name, string? text, Func<string, T> parse) =>
        text is null ? default : Blame(name, () => parse(text.Trim()));

    /// <summary>Runs a check or a parser, and puts any refusal at the place of a setting.</summary>
    public T Blame<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is FormatException or ArgumentException and not LedSettingsException)
        {
            throw Refuse(name, SettingsWording.Describe(error), error);
        }
    }

    /// <summary>Puts a refusal of Kernel's at the setting that it names, or else at this part.</summary>
    public LedSettingsException Explain(ArgumentException error, string context = "")
    {
        string? name = SettingsWording.FindSetting(error, SetNames);
        string place = name is not null && _places.TryGetValue(name, out string? stood) ? stood : Place;
        bool isInherited = !place.StartsWith(Place, StringComparison.Ordinal);
        string heir = isInherited ? $" It is inherited by {Place}." : "";
        string reason = SettingsWording.Describe(error);
        if (name == nameof(Values.WhiteStrength) && place == PlaceOf(nameof(Values.WhiteBalance)))
        {
            const string AsWritten = "The fourth pair of digits in \"whiteBalance\"";
            reason = reason.Replace(SettingKey.Quote(name), AsWritten, StringComparison.Ordinal);
        }

        return new(place, $"{context}{reason}{heir}", error);
    }

    private static void CheckShape(LedSettings settings)
    {
        if (settings.Outputs.Count > SettingsLimits.Outputs)
        {
            throw new LedSettingsException("outputs", SettingsLimits.TooManyOutputs);
        }

        if (settings is { Outputs.Count: > 0, Segments.Count: > 0 })
        {
            throw new LedSettingsException("segments", "Segments belong to one of the outputs. Move them there.");
        }

        if (settings.Segments.Count + settings.Outputs.Sum(each => each?.Segments.Count) > SettingsLimits.Segments)
        {
            throw new LedSettingsException("segments", SettingsLimits.TooManySegments);
        }
    }

    private void AddParts(SegmentSettings[] parts, string listName, IReadOnlyList<SettingKey> keys)
    {
        string list = SettingKey.Place(Place, listName);
        SettingsPart Create(SegmentSettings own, int index)
        {
            SettingsPart part = Bequeath($"{list}[{index}]");
            CheckKind(own, keys, part.Place);
            if (index > 0 && keys == SettingKey.OfSegment)
            {
                // The skipped LEDs are those in front of the chain.
                part.Unset(nameof(Values.Skip));
            }

            part.Take(own, keys);
            return part;
        }

        Parts = parts.Length == 0 ? [Bequeath(Place)] : [.. parts.Select(Create)];
    }

    private SettingsPart Bequeath(string place)
    {
        var heir = new SettingsPart(place);
        foreach (SettingKey key in SettingKey.OfOutput.Where(key => _places.ContainsKey(key.Name)))
        {
            if (!s_notInherited.Contains(key.Name))
            {
                heir.Set(key, key.Get(Values), _places[key.Name]);
            }
        }

        return heir;
    }

    private void Take(SegmentSettings own, IReadOnlyList<SettingKey> keys)
    {
        SettingKey[] given = [.. keys.Where(key => key.Name != nameof(Values.Segments) && key.Get(own) is not null)];
        foreach (string replaced in given.SelectMany(key => s_replaces.GetValueOrDefault(key.Name, [])))
        {
            Unset(replaced);
        }

        if (own.WhiteBalance is not null && PlaceOf(nameof(own.WhiteStrength)) == PlaceOf(nameof(own.WhiteBalance)))
        {
            Unset(nameof(own.WhiteStrength));
        }

        // Matching implies extraction, so an inherited one would overrule this part's own word.
        if (own.ExtractWhite is false)
        {
            Unset(nameof(own.MatchWhite));
        }

        foreach (SettingKey key in given)
        {
            Set(key, key.Get(own), SettingKey.Join(Place, key.Key));
        }

        TakeWhiteStrength(own);
    }

    /// <summary>The last two of eight digits in a white balance are inherited as the white LED's strength.</summary>
    private void TakeWhiteStrength(SegmentSettings own)
    {
        const string Balance = nameof(own.WhiteBalance), Strength = nameof(own.WhiteStrength);
        byte[]? balance = Parse(Balance, own.WhiteBalance, text => ColorParser.Parse(text, PixelFormat.Rgbw));
        if (balance is [_, _, _, byte white])
        {
            Values.WhiteStrength = own.WhiteStrength is null
                ? white / (double)byte.MaxValue
                : throw Refuse(Strength, "The last two digits of \"whiteBalance\" give it too. Leave one out.");
            _places[Strength] = PlaceOf(Balance);
        }
    }

    private void Set(SettingKey key, object? value, string place)
    {
        key.Set(Values, value);
        _places[key.Name] = place;
    }
}
