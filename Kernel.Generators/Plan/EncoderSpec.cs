using Apa10x.Generators.Parse;

namespace Apa10x.Generators.Plan;

/// <summary>All that the emitters need for one class.</summary>
/// <param name="Target">The class.</param>
/// <param name="Chip">The chip, whose format gives the frame.</param>
/// <param name="Order">The role of each channel on the wire.</param>
/// <param name="Setting">The gain or the level, if the format has one.</param>
/// <param name="ClockHz">The SPI clock.</param>
internal sealed record EncoderSpec(TargetType Target, ChipInfo Chip, ChannelOrder Order, int Setting, int ClockHz)
{
    /// <summary>Gets the line code, or null for a clocked chip.</summary>
    public LineCode? Line { get; init; }

    /// <summary>Gets the SPI bytes for each byte that the chip reads.</summary>
    public int Slots => Line?.Symbols.Symbols.Slots ?? 1;

    public int BytesPerPixel => Chip.Format.PixelBytes * Slots;

    /// <summary>Gets the pixel types that the class takes.</summary>
    public IReadOnlyList<PixelFormat> Sources => (Chip.PixelFormat, Order.PixelFormat) switch
    {
        (PixelFormat.White, _) => [PixelFormat.White],
        (_, PixelFormat.Rgb) when Chip.Format.ChannelBits > 8 => [PixelFormat.Rgb, PixelFormat.Rgb48],
        _ => [Order.PixelFormat],
    };

    /// <summary>A one-wire chip has a reset where a clocked one has its start and end frames.</summary>
    public Framing CreateFraming()
    {
        Filler? reset = Line is null ? null : new(FixedBits: 8 * Line.ResetLength) { IsOnes = Line.Symbols.Invert };
        return new(reset ?? Chip.Format.Start, reset ?? Chip.Format.End, Chip.Format, Setting, Line?.Symbols);
    }

    /// <summary>Gives the roles in a source pixel. Its only white goes to the chip's, even if that is cold.</summary>
    public SourceLayout GetLayout(PixelFormat source) =>
        source == PixelFormat.Rgbw && Order.Has('C') ? new("RGBC") : SourceLayout.Of(source);
}

/// <summary>How a one-wire chip's bits become SPI bytes.</summary>
/// <param name="Timing">The windows, with the user's own.</param>
/// <param name="Symbols">The symbols.</param>
/// <param name="ResetLength">The idle bytes on each side of a frame.</param>
internal sealed record LineCode(OneWireTiming Timing, SymbolTables Symbols, int ResetLength);

/// <summary>A spec, unless there is an error, and what to tell the user.</summary>
internal sealed record PlanResult(EncoderSpec? Spec, EquatableArray<Problem> Problems);
