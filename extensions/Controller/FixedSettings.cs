namespace Apa10x;

/// <summary>Refuses new settings that would need other ports, other waveforms or more LEDs.</summary>
internal static class FixedSettings
{
    private const string Cure = "while the controller is open. Dispose it, and open another.";

    private static readonly Setting[] s_ofPort =
        [.. Setting.All.Where(each => each.Topic is SettingTopic.Port or SettingTopic.Line or SettingTopic.Solver)];

    public static void Check(InstallationPlan open, InstallationPlan changed)
    {
        if (open.Outputs.Count != changed.Outputs.Count)
        {
            throw new LedSettingsException("outputs", $"The number of outputs cannot change {Cure}");
        }

        foreach ((OutputPlan before, OutputPlan after) in open.Outputs.Zip(changed.Outputs))
        {
            CheckChain(before, after);
            if (s_ofPort.FirstOrDefault(each => !Equals(Read(before, each), Read(after, each))) is { } setting)
            {
                throw after.Refuse(setting.Name, $"The port and its waveform cannot change {Cure}");
            }
        }

        if (changed.PixelCount > open.PixelCount)
        {
            throw new LedSettingsException("pixels", $"The picture's {open.PixelCount} pixels cannot grow {Cure}");
        }
    }

    /// <summary>Segments may be cut anew, as long as each LED keeps its chip.</summary>
    private static void CheckChain(OutputPlan before, OutputPlan after)
    {
        static IEnumerable<(ChipInfo Chip, SegmentPlan Segment)> ListLeds(OutputPlan output) =>
            output.Segments.SelectMany(segment => Enumerable.Repeat((segment.Chip, segment), segment.LedCount));

        if (after.LedCount > before.LedCount)
        {
            SegmentPlan? resized = before.Segments.Zip(after.Segments)
                .FirstOrDefault(pair => pair.Second.LedCount > pair.First.LedCount).Second;
            throw new LedSettingsException(
                Setting.Place(resized?.Place ?? after.Place, nameof(LedSettings.Pixels)),
                $"The output's {before.LedCount} LEDs cannot grow {Cure}");
        }

        SegmentPlan? swapped = ListLeds(before).Zip(ListLeds(after))
            .FirstOrDefault(pair => pair.First.Chip != pair.Second.Chip).Second.Segment;
        if (swapped is not null || before.Line.Chip != after.Line.Chip)
        {
            throw (swapped ?? after.Segments[0]).Part.Refuse(nameof(LedSettings.Chip), $"A chip cannot change {Cure}");
        }
    }

    /// <summary>Gives a setting of the signal as the segments agree on it, and any other as it was written.</summary>
    private static object? Read(OutputPlan output, Setting setting)
    {
        LedOptions line = output.Line.Options;
        OneWireTiming? timing = line.Timing ?? output.Line.Chip.Timing;
        return typeof(LedOptions).GetProperty(setting.Name) is { } option ? option.GetValue(line)
            : timing is not null && typeof(OneWireTiming).GetProperty(setting.Name) is { } time ? time.GetValue(timing)
            : setting.Get(output.Part.Values);
    }
}
