namespace Apa10x;

/// <summary>The largest settings. Each output costs a thread, and each segment its own tables.</summary>
internal static class SettingsLimits
{
    public const int FileBytes = 16 << 20;
    public const int PathLength = 4096;
    public const int Outputs = 256;

    /// <summary>In all outputs together.</summary>
    public const int Segments = 4096;

    /// <summary>
    /// Lists the whole and its parts in the order of a file. It refuses too many, a missing one, and one of a derived
    /// type with a setting that its place would lose.
    /// </summary>
    public static List<(string Place, SegmentSettings Part)> ListParts(LedSettings settings)
    {
        if (settings.Outputs.Count > Outputs)
        {
            throw new LedSettingsException("outputs", $"There are more than {Outputs} outputs. Use fewer.");
        }

        if (settings.Segments.Count + settings.Outputs.Sum(each => each?.Segments.Count) > Segments)
        {
            throw new LedSettingsException(
                "segments", $"There are more than {Segments} segments in all. Join those that have the same settings.");
        }

        List<(string, SegmentSettings)> parts = [];
        void Add(string place, SegmentSettings? part, Type kind)
        {
            parts.Add((place, part ?? throw new LedSettingsException(place, "This part is empty. Leave it out.")));
            if (Setting.On(part.GetType()).FirstOrDefault(each => !each.StandsOn(kind) && each.Get(part) is not null)
                is { } lost)
            {
                throw new LedSettingsException(Setting.Place(place, lost.Name), "It has no effect here. Set it above.");
            }

            foreach ((int index, SegmentSettings segment) in ((part as OutputSettings)?.Segments ?? []).Index())
            {
                Add($"{Setting.Place(place, nameof(settings.Segments))}[{index}]", segment, typeof(SegmentSettings));
            }
        }

        Add("", settings, typeof(LedSettings));
        foreach ((int index, OutputSettings output) in settings.Outputs.Index())
        {
            Add($"outputs[{index}]", output, typeof(OutputSettings));
        }

        return parts;
    }
}
