namespace Apa10x;

/// <summary>A segment's chip and order, which decide what other settings suit it.</summary>
internal sealed record ChipChoice(ChipInfo Chip, ChannelOrder Order)
{
    /// <summary>Reads each segment's chip and order, and drops the inherited settings that do not suit them.</summary>
    public static Dictionary<SettingsPart, ChipChoice> ReadAll(IEnumerable<SettingsPart> segments)
    {
        const string ChipName = nameof(LedSettings.Chip);
        Dictionary<SettingsPart, ChipInfo> chips = segments.ToDictionary(
            part => part,
            part => part.Parse(ChipName, ChipInfo.Parse) ?? throw part.Refuse(ChipName, SettingsPart.MissingChip));
        ChannelOrder ReadOrder(SettingsPart part) => ChannelRules.ResolveOrder(chips[part], null, part.Values.Order);
        bool TakesOrder(SettingsPart part)
        {
            try
            {
                _ = ReadOrder(part);
                return true;
            }
            catch (ArgumentException)
            {
                return false;
            }
        }

        PassOverUnsuited(chips.Keys, (part, setting) => setting.Name != nameof(LedSettings.Order) || TakesOrder(part));
        Dictionary<SettingsPart, ChipChoice> choices = chips.Keys.ToDictionary(
            part => part, part => new ChipChoice(chips[part], part.Check(() => ReadOrder(part))));
        PassOverUnsuited(chips.Keys, (part, setting) => choices[part].Has(setting.Declared.Needs, part.Values));
        return choices;
    }

    /// <summary>
    /// Takes an inherited setting from the segments that it does not suit, such as extractWhite from RGB beside RGBW.
    /// One that suits none of its heirs stays, and is refused later.
    /// </summary>
    private static void PassOverUnsuited(IEnumerable<SettingsPart> segments, Func<SettingsPart, Setting, bool> suits)
    {
        var all = segments
            .SelectMany(part => part.Given, (part, setting) => (Part: part, setting.Name, Suits: suits(part, setting)))
            .ToLookup(each => (each.Name, each.Part.PlaceOf(each.Name)));
        foreach (var each in all.Where(heirs => heirs.Any(heir => heir.Suits)).SelectMany(heirs => heirs))
        {
            if (!each.Suits)
            {
                each.Part.Unset(each.Name);
            }
        }
    }

    private bool Has(ChipTrait trait, SegmentSettings values) => trait switch
    {
        ChipTrait.OneWire => Chip.Timing is not null,
        ChipTrait.Levels => Chip.Format.MaxLevel is not null,
        ChipTrait.LevelsAndNoWhite => Chip.Format.MaxLevel is not null && !Order.HasWhite,
        ChipTrait.Gain => Chip.Format.Gain is not null,
        ChipTrait.Colors => Chip.PixelFormat != PixelFormat.White,
        ChipTrait.White => Order.HasWhite,
        ChipTrait.ExtractedOrTwoWhites => Order.HasTwoWhites || (Order.HasWhite && values.ExtractWhite is true),
        ChipTrait.TwoWhites => Order.HasTwoWhites,
        _ => true,
    };
}
