namespace Apa10x.Frames;

/// <summary>The controller's own copy of the last picture, in each format that a segment needs.</summary>
/// <remarks>
/// One buffer holds the picture as it came and then, for segments that lack some of its channels, converted:
/// <code>as it came, 6 bytes a pixel | RGB, 3 | RGBW, 4 | white, 1</code>
/// </remarks>
internal sealed class HeldFrame(InstallationPlan plan)
{
    private const int RgbStart = 6, RgbwStart = RgbStart + 3, WhiteStart = RgbwStart + 4, End = WhiteStart + 1;

    private readonly int _pixelCount = plan.PixelCount;

    /// <summary>The system gives no memory to the parts that are never written.</summary>
    private readonly byte[] _bytes = new byte[plan.PixelCount * End];

    private int _convertedFormats;
    private PixelFormat _format;

    /// <summary>Whether each pixel came in the format of its own segment, and was widened to RGBWC.</summary>
    private bool _isFromChannels;

    public ReadOnlySpan<byte> Bytes => _bytes;

    /// <summary>Gets or sets the pixels of the next picture, which may be fewer than it was made for.</summary>
    public int PixelCount { get; set; } = plan.PixelCount;

    /// <inheritdoc cref="SegmentPlace.AlphaIsLevel"/>
    public bool AlphaIsLevel { get; private set; }

    /// <summary>Tells whether LEDs with the channels of one format can show all those of another.</summary>
    public static bool Suits(PixelFormat format, PixelFormat own) => format switch
    {
        PixelFormat.Rgbw => own is PixelFormat.Rgbw or PixelFormat.Rgbwc,
        PixelFormat.Rgbwc or PixelFormat.White => format == own,
        _ => true,
    };

    /// <summary>Gives the format in which a show program sends a segment's pixels.</summary>
    public static PixelFormat GetChannelFormat(SegmentPlan segment) =>
        segment.Options.ExtractWhite || segment.Options.MatchWhite ? PixelFormat.Rgb : segment.PixelFormat;

    /// <summary>Starts a new picture, and gives the bytes to fill.</summary>
    public Span<byte> Begin(PixelFormat format, bool alphaIsLevel = false)
    {
        (_format, AlphaIsLevel, _isFromChannels, _convertedFormats) = (format, alphaIsLevel, false, 0);
        int length = PixelCount * format.BytesPerPixel();
        _bytes.AsSpan(length..(_pixelCount * format.BytesPerPixel())).Clear();
        return _bytes.AsSpan(0, length);
    }

    public void TakeChannels(ReadOnlySpan<byte> channels, ChannelRun[] runs)
    {
        if (runs is [ChannelRun only])
        {
            channels.CopyTo(Begin(only.Format));
            return;
        }

        Span<byte> rest = Begin(PixelFormat.Rgbwc);
        _isFromChannels = true;
        foreach ((PixelFormat format, int count) in runs)
        {
            int length = count * format.BytesPerPixel();
            Convert(channels[..length], format, rest, PixelFormat.Rgbwc);
            channels = channels[length..];
            rest = rest[(count * PixelFormat.Rgbwc.BytesPerPixel())..];
        }
    }

    /// <summary>Gives a format that a segment can show, and where in <see cref="Bytes"/> it finds that.</summary>
    public (PixelFormat Format, int Offset) Locate(in SegmentSource source)
    {
        PixelFormat format = _isFromChannels ? source.ChannelFormat
            : Suits(_format, source.OwnFormat) ? _format
            : _format == PixelFormat.Rgbwc && source.OwnFormat == PixelFormat.Rgbw ? PixelFormat.Rgbw
            : PixelFormat.Rgb;
        int start = format == _format ? 0 : ConvertOnce(format);
        return (format, start + (source.FirstPixel * format.BytesPerPixel()));
    }

    /// <summary>A single level is grey, two whites add up in one, and a white that has no LED is left out.</summary>
    private static void Convert(ReadOnlySpan<byte> source, PixelFormat from, Span<byte> destination, PixelFormat to)
    {
        (int sourceStride, int stride) = (from.BytesPerPixel(), to.BytesPerPixel());
        for (; !source.IsEmpty; source = source[sourceStride..], destination = destination[stride..])
        {
            for (int color = 0; color < Math.Min(stride, 3); color++)
            {
                destination[color] = source[from == PixelFormat.White ? 0 : color];
            }

            byte warm = sourceStride > 3 ? source[3] : default;
            byte cold = sourceStride > 4 ? source[4] : default;
            if (to == PixelFormat.Rgbw)
            {
                destination[3] = (byte)Math.Min(warm + cold, byte.MaxValue);
            }
            else if (to == PixelFormat.Rgbwc)
            {
                (destination[3], destination[4]) = (warm, cold);
            }
        }
    }

    private int ConvertOnce(PixelFormat format)
    {
        int start = _pixelCount * format switch
        {
            PixelFormat.Rgb => RgbStart,
            PixelFormat.Rgbw => RgbwStart,
            _ => WhiteStart,
        };
        if ((_convertedFormats & (1 << (int)format)) == 0)
        {
            Convert(_bytes.AsSpan(0, _pixelCount * _format.BytesPerPixel()), _format, _bytes.AsSpan(start), format);
            _convertedFormats |= 1 << (int)format;
        }

        return start;
    }
}

/// <summary>Where a segment's pixels lie in the picture, and the formats that have exactly its channels.</summary>
/// <param name="FirstPixel">Its first pixel, or 0 if a layout says which they are.</param>
/// <param name="OwnFormat">The channels of its LEDs.</param>
/// <param name="ChannelFormat">The channels that a show program sends it.</param>
internal readonly record struct SegmentSource(int FirstPixel, PixelFormat OwnFormat, PixelFormat ChannelFormat)
{
    public static SegmentSource Of(SegmentPlan segment) => new(
        segment.Options.Layout is null ? segment.FirstPixel : 0,
        segment.PixelFormat,
        HeldFrame.GetChannelFormat(segment));
}
