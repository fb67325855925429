using Apa10x.Maps;

namespace Apa10x;

/// <summary>Works out the pixels that each part takes. One may leave its count out if the others tell it.</summary>
/// <param name="wirings">The parts that have a matrix or a map. Their own parts share out its LEDs.</param>
internal sealed class PixelCounts(Dictionary<SettingsPart, WiringMap> wirings)
{
    private const string Pixels = nameof(LedSettings.Pixels);

    private readonly Dictionary<SettingsPart, long> _counts = [];

    public long this[SettingsPart part] => _counts[part];

    /// <summary>Tells whether any part within this one says where it lies, so that they may overlap.</summary>
    public static bool HasPlacedParts(SettingsPart part) =>
        part.Parts.Any(each => each.Values is not { Start: null, X: null, Y: null } || HasPlacedParts(each));

    /// <summary>Counts a part and those within it.</summary>
    /// <param name="part">The part.</param>
    /// <param name="rest">What is left for it, if it does not tell its own count.</param>
    public void Share(SettingsPart part, long? rest)
    {
        long? count = FindKnown(part) ?? rest;
        WiringMap? wiring = wirings.GetValueOrDefault(part);

        // Parts that say where they lie need not fill the picture or the wiring that they lie in.
        bool isLoose = HasPlacedParts(part) && (wiring is not null || part.IsWhole);
        long? total = isLoose ? null : wiring?.Indices.Length ?? count;
        long known = part.Parts.Sum(FindKnown) ?? 0;
        int unknownParts = part.Parts.Count(each => FindKnown(each) is null);
        if (part.Parts.Count > 0 && (known > total || (unknownParts == 0 && known < total)))
        {
            string key = WiringReader.FindKey(part) ?? Pixels;
            string source = part.Has(key) ? $"`{key}` gives {total} pixels" : $"{total} pixels are left for this part";
            throw part.Refuse(key, $"{source}, but the parts add up to {known}. Make them agree.");
        }

        part.Parts.ToList().ForEach(each => Share(each, unknownParts == 1 ? total - known : null));
        _counts[part] = count ?? throw part.Refuse(
            Pixels, "The number of pixels is missing. Add `Pixels`; it is not inherited.");
    }

    /// <summary>Gives the count that a part has by itself or by all of its own parts.</summary>
    private long? FindKnown(SettingsPart part)
    {
        long?[] known = [.. part.Parts.Select(FindKnown)];
        return wirings.GetValueOrDefault(part)?.Size.Pixels
            ?? part.Values.Pixels
            ?? (known.Length > 0 && !known.Contains(null) ? known.Sum() : null);
    }
}
