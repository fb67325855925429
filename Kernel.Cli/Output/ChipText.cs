namespace Apa10x.Cli.Output;

/// <summary>Words an entry of the catalogue, for the tool and for the manual's tables.</summary>
internal static class ChipText
{
    public static string DescribeLine(ChipInfo chip) =>
        chip.Timing is null ? "clocked" : chip.RestsHigh ? "one-wire, rests high" : "one-wire";

    public static string DescribeOrder(ChipInfo chip) =>
        chip.PixelFormat == PixelFormat.White ? "www" : $"{chip.Format.Order}";

    /// <summary>Gives what a user must know beyond the line, the order and the evidence.</summary>
    public static IEnumerable<string> ListNotes(ChipInfo chip)
    {
        if (chip.Aliases.Count > 0)
        {
            yield return $"Also named {string.Join(", ", chip.Aliases)}.";
        }

        if (ChipHints.SuggestSibling(chip) is { } sibling)
        {
            yield return sibling;
        }

        if (chip.Format.Gain is { } gain)
        {
            string current = gain.Milliamps is (double lowest, double highest) ? $" ({lowest}-{highest} mA)" : "";
            string usual = gain.GetMilliamps(gain.Default) is double milliamps ? $" ({milliamps:0} mA)" : "";
            string doubt = gain.Milliamps is null ? " No table of currents is known." : "";
            yield return $"Gain 0-{gain.Max}{current}, by default {gain.Default}{usual}.{doubt}";
        }

        if (chip.Timing is not null && chip.DefaultResetMicroseconds != OneWirePlan.UsualResetMicroseconds)
        {
            yield return $"The default reset is {chip.DefaultResetMicroseconds} µs.";
        }

        if (chip.KeepAlive is { } patience)
        {
            string habit = chip.DescribeSilence(patience);
            yield return $"{char.ToUpperInvariant(habit[0])}{habit[1..]}.";
        }

        if (chip.HasOwnGamma)
        {
            yield return "Has its own gamma curve; set none.";
        }

        if (chip.LatchMicroseconds > 0)
        {
            yield return $"A pause of over {chip.LatchMicroseconds} µs latches it, so a frame is one transfer.";
        }

        if (chip.LatchesOnZeros)
        {
            yield return $"Shows new data only after {chip.Format.End.FixedBits} zeros.";
        }

        if (chip.Power.FollowsBrightest)
        {
            yield return $"Draws {chip.Power.ChannelMilliamps} mA for its brightest colour alone.";
        }
    }

    /// <summary>Spells a whole frame, where n is the number of pixels.</summary>
    public static string DescribeFrame(ChipInfo chip)
    {
        FrameFormat format = chip.Format;
        var order = new ChannelOrder(DescribeOrder(chip).ToUpperInvariant());
        string?[] parts =
        [
            DescribeFiller(format.Start),
            DescribeFields(format.Header, order),
            $"n × ({DescribeFields(format.Pixel, order)})",
            DescribeFields(format.Trailer, order),
            DescribeFiller(format.End),
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    /// <summary>Names a field, without its width.</summary>
    public static string Name(BitField part, ChannelOrder order) => (part.IsInverted ? "~" : "") + part.Kind switch
    {
        FieldKind.Constant => Convert.ToString(part.Value, 2).PadLeft(part.Bits, '0'),
        FieldKind.Channel => $"{order.Letters[part.Value]}",
        _ => part.Kind.ToString().ToLowerInvariant(),
    };

    private static string? DescribeFields(IReadOnlyList<BitField> fields, ChannelOrder order)
    {
        string Spell(BitField part) => Name(part, order)
            + (part.Kind == FieldKind.Constant ? "" : $":{part.Bits}")
            + (part.Max < byte.MaxValue ? $"≤{part.Max:X2}" : "");

        return fields.Count == 0 ? null : string.Join(' ', fields.Select(Spell));
    }

    private static string? DescribeFiller(Filler filler)
    {
        string steps = filler.PixelsPerStep == 1 ? "n" : $"⌈n/{filler.PixelsPerStep}⌉";
        string?[] terms =
        [
            filler.FixedBits > 0 ? $"{filler.FixedBits}" : null,
            filler.StepBits switch { 0 => null, 1 => steps, int bits => $"{bits} × {steps}" },
        ];
        string count = string.Join(" + ", terms.OfType<string>());
        return count.Length == 0 ? null : $"{count} {(filler.IsOnes ? "ones" : "zeros")}";
    }
}
