namespace Apa10x;

/// <summary>What a power limit needs the colour stages to add up.</summary>
internal enum Metering
{
    None,
    Channels,

    /// <summary>LEDs in series draw only the current of their brightest colour.</summary>
    BrightestColor,
}

/// <summary>What the colour stages need to know: the chip, its order on the wire, and the user's options.</summary>
internal sealed record ColorSettings(ChipInfo Chip, ChannelOrder Order)
{
    public double Gamma { get; init; } = 1;

    public double? RedGamma { get; init; }

    public double? GreenGamma { get; init; }

    public double? BlueGamma { get; init; }

    public Rgb? WhiteBalance { get; init; }

    public double WhiteStrength { get; init; } = 1;

    public double ColorTemperature { get; init; } = BlackBody.NeutralKelvins;

    public double? WhiteTemperature { get; init; }

    public double? ColdWhiteTemperature { get; init; }

    public bool PicksLevels { get; init; }

    public bool Dithers { get; init; }

    public bool ExtractsWhite { get; init; }

    public bool MatchesWhite { get; init; }

    public Metering Metering { get; init; }

    public PixelLayout? Layout { get; init; }

    /// <summary>Gets the value of the format's gain or level fields.</summary>
    public int GainOrLevel { get; init; }

    /// <summary>Gets whether an output value depends on the other channels of its pixel.</summary>
    public bool MixesChannels => PicksLevels || ExtractsWhite;

    /// <summary>
    /// Gets the bits to which light is rounded. A narrow channel takes the top bits of a byte, except with dithering,
    /// which has to work on the chip's own steps.
    /// </summary>
    public int OutputBits => Dithers ? Chip.Format.ChannelBits : Math.Max(Chip.Format.ChannelBits, 8);

    /// <summary>Gets the output value of full light.</summary>
    public int FullScale => (1 << OutputBits) - 1;

    /// <summary>Gets whether light is rounded to bytes, and any power limit counts all their bits.</summary>
    public bool HasByteSteps => OutputBits == 8 && (Metering == Metering.None || Chip.Format.ChannelBits == 8);
}
