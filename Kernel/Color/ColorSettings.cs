namespace Apa10x;

/// <summary>What a power limit needs the colour stages to add up.</summary>
internal enum Metering
{
    None,
    Channels,

    /// <summary>LEDs in series draw only the current of their brightest colour.</summary>
    BrightestColor,
}

/// <summary>The user's options for a chip, and what follows from them for the colour stages.</summary>
internal sealed class ColorSettings(ChipInfo chip, LedOptions options)
{
    public ChipInfo Chip => chip;

    /// <summary>Gets a copy of the options, since the user may change the original.</summary>
    public LedOptions Options { get; } = options with { };

    public ChannelOrder Order { get; } = ChannelRules.ResolveOrder(chip, options.Order, options.Channels);

    /// <summary>Gets the value of the format's gain or level fields.</summary>
    public int GainOrLevel { get; } = chip.Format.GetSetting(options.Gain ?? options.Level);

    public Metering Metering { get; } = options.PowerLimit is null ? Metering.None
        : options.PowerLimit.FollowsBrightest ?? chip.Power.FollowsBrightest ? Metering.BrightestColor
        : Metering.Channels;

    public double ColorTemperature => Options.ColorTemperature ?? BlackBody.NeutralKelvins;

    public double WhiteStrength => Options.WhiteStrength ?? 1;

    public bool PicksLevels => Options.HighDynamicRange;

    public bool Dithers => Options.Dither;

    public bool ExtractsWhite => Options.ExtractWhite || Options.MatchWhite;

    /// <summary>Gets whether an output value depends on the other channels of its pixel.</summary>
    public bool MixesChannels => PicksLevels || ExtractsWhite;

    /// <summary>
    /// Gets the bits to which light is rounded. A narrow channel takes the top bits of a byte, except with dithering,
    /// which has to work on the chip's own steps.
    /// </summary>
    public int OutputBits => Dithers ? chip.Format.ChannelBits : Math.Max(chip.Format.ChannelBits, 8);

    /// <summary>Gets the output value of full light.</summary>
    public int FullScale => (1 << OutputBits) - 1;

    /// <summary>Gets whether light is rounded to bytes, and any power limit counts all their bits.</summary>
    public bool HasByteSteps => OutputBits == 8 && (Metering == Metering.None || chip.Format.ChannelBits == 8);
}
