using Apa10x.Maps;

namespace Apa10x;

/// <summary>Works out each segment's pixels. A part may leave its count out if the others tell it.</summary>
internal static class PixelCounts
{
    private const string Pixels = nameof(LedSettings.Pixels);

    public static Dictionary<SettingsPart, int> Share(SettingsPart whole, WiringMap? wiring)
    {
        Dictionary<SettingsPart, int> counts = [];
        Total? total = wiring is null ? ReadOwn(whole) : new(wiring.Indices.Length, WiringReader.FindKey(whole)!);
        Share(whole, total, counts);
        return counts;
    }

    private static Total? ReadOwn(SettingsPart part) => part.Values.Pixels is int count ? new(count, Pixels) : null;

    /// <summary>Gives the count that a part has by itself or by all of its own parts.</summary>
    private static long? FindKnown(SettingsPart part)
    {
        long?[] known = [.. part.Parts.Select(FindKnown)];
        return part.Values.Pixels ?? (known.Length > 0 && !known.Contains(null) ? known.Sum() : null);
    }

    private static void Share(SettingsPart part, Total? total, Dictionary<SettingsPart, int> counts)
    {
        if (part.Parts.Count == 0)
        {
            counts[part] = total?.Count ?? throw part.Refuse(
                Pixels, "The number of pixels is missing. Add `Pixels`; it is not inherited.");
            return;
        }

        long known = part.Parts.Sum(FindKnown) ?? 0;
        int unknownParts = part.Parts.Count(each => FindKnown(each) is null);
        if (total is not null && (unknownParts == 0 ? known != total.Count : known > total.Count))
        {
            throw part.Refuse(
                total.Name,
                $"`{total.Name}` gives {total.Count} pixels, but the parts add up to {known}. Make them agree.");
        }

        Total? rest = total is not null && unknownParts == 1 ? new(total.Count - (int)known, Pixels) : null;
        foreach (SettingsPart each in part.Parts)
        {
            Share(each, FindKnown(each) is null ? rest : ReadOwn(each), counts);
        }
    }

    /// <summary>A count, and the name of the setting that gives it.</summary>
    private sealed record Total(int Count, string Name);
}
