namespace Apa10x;

/// <summary>A segment's chip and order, which decide what other settings suit it.</summary>
internal sealed record ChipChoice(ChipInfo Chip, ChannelOrder Order)
{
    /// <summary>Reads each segment's chip and order, and drops the inherited settings that do not suit them.</summary>
    public static Dictionary<SettingsPart, ChipChoice> ReadAll(IEnumerable<SettingsPart> segments)
    {
        Dictionary<SettingsPart, ChipInfo> chips = segments.ToDictionary(part => part, ReadChip);
        PassOverUnsuited(
            chips.Keys, (part, name) => name != nameof(LedSettings.Order) || Takes(chips[part], part.Values.Order));

        Dictionary<SettingsPart, ChipChoice> choices = chips.Keys.ToDictionary(
            part => part, part => new ChipChoice(chips[part], ReadOrder(part, chips[part])));
        PassOverUnsuited(choices.Keys, (part, name) => choices[part].Suits(name, part.Values));
        return choices;
    }

    private static ChipInfo ReadChip(SettingsPart segment)
    {
        const string ChipName = nameof(LedSettings.Chip);
        return segment.Parse(ChipName, segment.Values.Chip, ChipInfo.Parse)
            ?? throw segment.Refuse(ChipName, SettingsPart.MissingChip);
    }

    private static ChannelOrder ReadOrder(SettingsPart segment, ChipInfo chip)
    {
        try
        {
            return ChannelRules.ResolveOrder(chip, order: null, segment.Values.Order);
        }
        catch (ArgumentException error)
        {
            throw segment.Explain(error);
        }
    }

    private static bool Takes(ChipInfo chip, string? channels)
    {
        try
        {
            _ = ChannelRules.ResolveOrder(chip, order: null, channels);
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    /// <summary>
    /// Takes an inherited setting from the segments that it does not suit, such as extractWhite from RGB beside RGBW.
    /// One that suits none of its heirs stays, and is refused later.
    /// </summary>
    private static void PassOverUnsuited(IEnumerable<SettingsPart> segments, Func<SettingsPart, string, bool> suits)
    {
        var all = segments
            .SelectMany(part => part.SetNames, (part, name) => (Part: part, Name: name))
            .ToLookup(each => suits(each.Part, each.Name));
        HashSet<(string, string)> inUse = [.. all[true].Select(each => (each.Name, each.Part.PlaceOf(each.Name)))];
        foreach ((SettingsPart part, string name) in all[false])
        {
            if (inUse.Contains((name, part.PlaceOf(name))))
            {
                part.Unset(name);
            }
        }
    }

    private bool Suits(string name, SegmentSettings values) => name switch
    {
        nameof(values.Slots) or nameof(values.Symbols) or nameof(values.AcceptTimingViolations)
            or nameof(values.ResetMicroseconds) or nameof(values.Invert) => Chip.Timing is not null,
        _ when SettingsWording.TimingNames.Contains(name) => Chip.Timing is not null,
        nameof(values.Level) or nameof(values.EndFrame) => Chip.Format.MaxLevel is not null,
        nameof(values.HighDynamicRange) => Chip.Format.MaxLevel is not null && !Order.HasWhite,
        nameof(values.Gain) => Chip.Format.Gain is not null,
        nameof(values.ExtractWhite) or nameof(values.WhiteStrength) => Order.HasWhite,
        nameof(values.WhiteTemperature) => Order.HasTwoWhites || (Order.HasWhite && values.ExtractWhite is true),
        nameof(values.ColdWhiteTemperature) or nameof(values.MatchWhite) => Order.HasTwoWhites,
        nameof(values.WhiteBalance) or nameof(values.ColorTemperature) or nameof(values.RedGamma)
            or nameof(values.GreenGamma) or nameof(values.BlueGamma) => Chip.PixelFormat != PixelFormat.White,
        _ => true,
    };
}
