namespace Apa10x;

/// <summary>
/// A chip's frame as one string of bits: start, header, pixels, trailer, end. A one-wire chip's line code comes after.
/// The encoders, the generator, the decoders and the drawings all read it.
/// </summary>
/// <param name="order">The usual role of each channel, as in <see cref="ChannelOrder"/>.</param>
/// <param name="channelBits">The bits of each channel.</param>
internal sealed class FrameFormat(string order, int channelBits = 8)
{
    public ChannelOrder Order { get; } = new(order);

    public int ChannelBits { get; } = channelBits;

    public Filler Start { get; init; } = Filler.None;

    public IReadOnlyList<BitField> Header { get; init; } = [];

    /// <summary>Gets the fields of a pixel, which fill whole bytes. By default, its channels alone.</summary>
    public IReadOnlyList<BitField> Pixel { get; init; } = [.. BitField.Channels(order.Length, channelBits)];

    public IReadOnlyList<BitField> Trailer { get; init; } = [];

    public Filler End { get; init; } = Filler.None;

    /// <summary>Gets the end that <see cref="EndFrame.Ones"/> chooses, for a chip that has the choice.</summary>
    public Filler? EndOfOnes { get; init; }

    public GainRange? Gain { get; init; }

    public int HeaderBytes => CountBytes(Header);

    public int PixelBytes => CountBytes(Pixel);

    public int TrailerBytes => CountBytes(Trailer);

    /// <summary>Gives the bytes of a frame before the line code, if its LEDs are known.</summary>
    public long? GetPackedLength(int? ledCount) => HeaderBytes + ((long?)ledCount * PixelBytes) + TrailerBytes;

    /// <summary>Gets the highest level of a pixel, or null if it has none.</summary>
    public int? MaxLevel => Pixel.FirstOrDefault(part => part.Kind == FieldKind.Level)?.Mask;

    public Filler GetEnd(EndFrame choice) => choice == EndFrame.Ones ? EndOfOnes ?? End : End;

    /// <summary>Gives the value for the gain or level fields: the one that was given, or else the default.</summary>
    public int GetSetting(int? given) => given ?? Gain?.Default ?? MaxLevel ?? 0;

    public byte[] GetHeader(int setting) => Spell(Header, setting);

    public byte[] GetTrailer(int setting) => Spell(Trailer, setting);

    private static int CountBytes(IEnumerable<BitField> fields) => fields.Sum(part => part.Bits) / 8;

    private static byte[] Spell(IReadOnlyList<BitField> fields, int setting)
    {
        byte[] bytes = new byte[CountBytes(fields)];
        int position = 0;
        foreach (bool isOne in fields.SelectMany(part => part.Spell(setting)))
        {
            bytes[position / 8] |= (byte)(isOne ? 0x80 >> (position % 8) : 0);
            position++;
        }

        return bytes;
    }
}
