namespace Apa10x;

/// <summary>Checks a channel order and a gain against a chip, for encoders, decoders and the generator.</summary>
internal static class ChannelRules
{
    /// <summary>Gives the order on the wire, from at most one of the two ways to name it.</summary>
    /// <exception cref="ArgumentException">Both are given, or one does not suit the chip.</exception>
    public static ChannelOrder ResolveOrder(ChipInfo chip, ColorOrder? order, string? channels)
    {
        if (channels is null)
        {
            return order is null ? chip.Format.Order : chip.Format.Order.With(Require.Defined(order.Value, "Order"));
        }

        return order is null
            ? Parse(chip, Names.Shorten(channels))
            : throw Refuse("`Order` and `Channels` both give the order. Leave one out.");
    }

    /// <exception cref="ArgumentException">The chip has no gains, or not this one.</exception>
    public static void CheckGain(ChipInfo chip, int? gain)
    {
        if (gain is int value)
        {
            GainRange range = chip.Format.Gain ?? throw Require.Refusal(
                $"`Gain` is only for a chip with current gains, which {chip.Name} is not. Leave it out.", "Gain");
            Require.InRange(value, 0, range.Max, "Gain");
        }
    }

    private static ChannelOrder Parse(ChipInfo chip, string text)
    {
        ChannelOrder own = chip.Format.Order;
        var order = new ChannelOrder(Names.Normalize(text).ToUpperInvariant());
        string[] roles = [.. order.Letters.Where(letter => letter != ChannelOrder.Unused).Select(char.ToString)];
        if (roles.Length == 0 || !roles.All(ChannelOrder.Roles.Contains) || roles.Distinct().Count() < roles.Length)
        {
            throw Refuse(
                $"`Channels`: '{text}' is not an order. Use r, g, b, w (the warm or only white) and c (cold white) "
                + $"at most once each, and x for an unused channel. The usual order of {chip.Name} is {own}.");
        }

        if (order is { Count: 3, ColorOrder: { } colors })
        {
            return own.With(colors);
        }

        if (chip.PixelFormat == PixelFormat.White)
        {
            throw Refuse($"{chip.Name} sends one level on every channel. Leave `Channels` out.");
        }

        return order.Count == own.Count ? order : throw Refuse(DescribeWrongCount(chip, text, order));
    }

    private static string DescribeWrongCount(ChipInfo chip, string text, ChannelOrder order)
    {
        ChannelOrder own = chip.Format.Order;
        string? other = ChipHints.SuggestChannels(chip, order.Count);
        return $"`Channels`: '{text}' names {order.Count} channels, "
            + $"but {chip.Name} has {own.Count}, usually {own}. "
            + $"Give {own.Count} letters{(own.Count > 3 ? ", or only the three colours" : "")}"
            + (other is null ? "." : $"; LEDs with {order.Count} channels have another chip, such as {other}.");
    }

    private static ArgumentException Refuse(string template) => Require.Refusal(template, "Channels");
}
