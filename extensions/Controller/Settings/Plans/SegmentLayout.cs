using Apa10x.Maps;

namespace Apa10x;

/// <summary>Works out which pixel each LED of a segment shows.</summary>
internal static class SegmentLayout
{
    /// <summary>Gives the layout, or null where the LEDs run in step with the segment's own pixels.</summary>
    /// <param name="part">The segment.</param>
    /// <param name="wiring">The wiring of the whole, if any.</param>
    /// <param name="position">Where the segment starts along that wiring.</param>
    /// <param name="count">The segment's pixels.</param>
    /// <param name="ledsBefore">The LEDs of all segments before it.</param>
    public static PixelLayout? Read(SettingsPart part, PixelLayout? wiring, int position, int count, int ledsBefore)
    {
        ChainEdits edits = ReadEdits(part, count, ledsBefore);
        if (wiring is null)
        {
            return edits.ChangeNothing ? null : PixelLayout.Create(edits.Apply(count, led => led), count, width: null);
        }

        return edits.ChangeNothing && count == wiring.Count
            ? wiring
            : PixelLayout.Create(
                edits.Apply(count, led => wiring.Indices[position + led]), wiring.PixelCount, wiring.Width);
    }

    private static ChainEdits ReadEdits(SettingsPart part, int count, int ledsBefore)
    {
        const string Group = nameof(LedSettings.Group), Skip = nameof(LedSettings.Skip);
        var edits = new ChainEdits(
            Group: part.Blame(Group, () => Require.InRange(part.Values.Group ?? 1, 1, Limits.Pixels, Group)),
            IsReversed: part.Values.Reverse ?? false,
            Skip: part.Blame(Skip, () => Require.InRange(part.Values.Skip ?? 0, 0, Limits.Pixels, Skip)));
        long total = ledsBefore + edits.Skip + ((long)edits.Group * count);
        return total <= Limits.Pixels ? edits : throw part.Refuse(
            edits.Group > 1 ? Group : edits.Skip > 0 ? Skip : nameof(LedSettings.Pixels),
            $"There would be {total} LEDs, over the limit of {Limits.Pixels}. Use fewer.");
    }
}
