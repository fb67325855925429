namespace Apa10x;

/// <summary>Refuses new settings that would need other ports, other waveforms or more LEDs.</summary>
internal static class FixedSettings
{
    private const string Cure = "while the controller is open. Dispose it, and open another.";

    public static void Check(InstallationPlan open, InstallationPlan changed)
    {
        if (open.Outputs.Count != changed.Outputs.Count)
        {
            throw new LedSettingsException("outputs", $"The number of outputs cannot change {Cure}");
        }

        foreach ((OutputPlan before, OutputPlan after) in open.Outputs.Zip(changed.Outputs))
        {
            CheckChain(before, after);
            string? name = ListPortSettings(before).Except(ListPortSettings(after)).FirstOrDefault().Name;
            if (name is not null)
            {
                throw after.Refuse(name, $"The port and its waveform cannot change {Cure}");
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
                SettingKey.Place(resized?.Place ?? after.Place, nameof(LedSettings.Pixels)),
                $"The output's {before.LedCount} LEDs cannot grow {Cure}");
        }

        SegmentPlan? swapped = ListLeds(before).Zip(ListLeds(after))
            .FirstOrDefault(pair => pair.First.Chip != pair.Second.Chip).Second.Segment;
        if (swapped is not null || before.Line.Chip != after.Line.Chip)
        {
            throw (swapped ?? after.Segments[0]).Part.Refuse(nameof(LedSettings.Chip), $"A chip cannot change {Cure}");
        }
    }

    private static (string Name, object? Value)[] ListPortSettings(OutputPlan output)
    {
        LedOptions line = output.Line.Options;
        OneWireTiming? timing = line.Timing ?? output.Line.Chip.Timing;
        return
        [
            (nameof(LedSettings.Device), output.Device),
            (nameof(LedSettings.Board), output.Board),
            (nameof(LedSettings.Bus), output.Bus),
            (nameof(LedSettings.ParentClockHz), output.ParentClockHz),
            (nameof(LedSettings.ClockHz), line.ClockHz),
            (nameof(LedSettings.Slots), line.Slots),
            (nameof(LedSettings.Symbols), line.Symbols),
            (nameof(LedSettings.AcceptTimingViolations), line.AcceptTimingViolations),
            (nameof(LedSettings.ResetMicroseconds), line.ResetMicroseconds),
            (nameof(LedSettings.Invert), line.Invert),
            (nameof(LedSettings.EndFrame), line.EndFrame),
            (nameof(LedSettings.T0H), timing?.T0H),
            (nameof(LedSettings.T1H), timing?.T1H),
            (nameof(LedSettings.T0L), timing?.T0L),
            (nameof(LedSettings.T1L), timing?.T1L),
            (nameof(LedSettings.Period), timing?.Period),
            (nameof(LedSettings.MinResetMicroseconds), timing?.MinResetMicroseconds),
        ];
    }
}
