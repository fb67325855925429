using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>Encodes up to 32 strips of one one-wire chip as bit planes, for a parallel output.</summary>
/// <remarks>
/// A plane is a little-endian word for one LED bit, in which bit n is lane n. The planes follow each other in wire
/// order, with the chip's header and trailer if it has them. A short lane ends in black. The pulses and the reset are
/// up to the driver that takes the planes.
/// <para>
/// No encode call allocates. Any number of threads may share an encoder; with colour options, their calls take turns.
/// </para>
/// </remarks>
public sealed class LaneEncoder
{
    /// <summary>The fewest lanes that take words of four bytes.</summary>
    private const int FewestWideLanes = 17;

    private readonly Lock _gate = new();
    private readonly Segment _segment;
    private readonly int _ledCount;
    private readonly LaneTransposer _transposer;
    private readonly byte[] _headerPlanes;
    private readonly byte[] _trailerPlanes;

    /// <summary>By <see cref="PixelFormat"/>; null where the pixels need more than reordering.</summary>
    private readonly LaneGather?[] _sourceGathers;

    /// <summary>For frames that go through the colour stage first.</summary>
    private readonly LaneGather _packedGather;

    private readonly byte[] _packedBytes;

    /// <summary>Plans an encoder.</summary>
    /// <param name="chip">The LEDs' chip, which must be a one-wire one.</param>
    /// <param name="pixelsPerLane">The number of LEDs in each of 1 to 32 lanes.</param>
    /// <param name="options">
    /// Changes to the defaults. A layout, order runs and a power limit cover all the lanes, as if they were one chain.
    /// The settings of a waveform are refused.
    /// </param>
    /// <exception cref="ArgumentException">The chip, a length or a setting is invalid. It is named.</exception>
    public LaneEncoder(Chip chip, IReadOnlyList<int> pixelsPerLane, LedOptions? options = null)
        : this(chip, pixelsPerLane, options ?? new LedOptions(), hasWideWords: false)
    {
    }

    /// <summary>Plans an encoder whose words may have four bytes however few its lanes are.</summary>
    internal LaneEncoder(Chip chip, IReadOnlyList<int> pixelsPerLane, LedOptions options, bool hasWideWords)
    {
        ChipInfo = ChipInfo.Get(chip);
        int[] lengths = LaneRules.CheckLanes(ChipInfo, pixelsPerLane);
        LaneRules.CheckOptions(options);
        PixelsPerLane = lengths.AsReadOnly();

        int lanes = hasWideWords ? Math.Max(lengths.Length, FewestWideLanes) : lengths.Length;
        WordSize = LaneRules.GetWordSize(lanes);
        FrameFormat format = ChipInfo.Format;
        int planesLength = 8 * WordSize;
        int framingLength = (format.HeaderBytes + format.TrailerBytes) * planesLength;
        EncodedLength = EncoderSupport.GetLength(lengths.Max(), format.PixelBytes * planesLength, framingLength);

        // The colour stages take all the lanes as one chain, under one layout and one power limit.
        _ledCount = lengths.Sum();
        OptionRules.Check(ChipInfo, options);
        LaneRules.CheckLayout(options, _ledCount);
        _segment = new(ChipInfo, options, symbols: null, _ledCount);
        PixelCount = options.Layout?.PixelCount ?? _ledCount;
        _segment.CheckPixelCount(PixelCount);
        _sourceGathers = [.. Enum.GetValues<PixelFormat>().Select(PlanSourceGather)];
        Warnings = EncoderWarnings.ForChip(ChipInfo, options);

        _transposer = new LaneTransposer([.. lengths, .. new int[lanes - lengths.Length]]);
        _packedGather = new LaneGather(format.PixelBytes, [.. Enumerable.Range(0, format.PixelBytes)], WordSize);
        _packedBytes = new byte[EncoderSupport.GetLength(_ledCount, format.PixelBytes, framingLength: 0)];
        _headerPlanes = SendToEveryLane(_segment.Header);
        _trailerPlanes = SendToEveryLane(_segment.Trailer);
    }

    /// <summary>Gets the facts about the chip.</summary>
    public ChipInfo ChipInfo { get; }

    /// <summary>Gets the number of LEDs in each lane.</summary>
    public IReadOnlyList<int> PixelsPerLane { get; }

    /// <summary>Gets the pixels that a frame takes: those of all the lanes, or those of the layout's source.</summary>
    public int PixelCount { get; }

    /// <summary>Gets the bytes in a plane: 1 for up to 8 lanes, 2 for up to 16, and otherwise 4.</summary>
    public int WordSize { get; }

    /// <summary>Gets the length of a frame's planes, in bytes.</summary>
    public int EncodedLength { get; }

    /// <inheritdoc cref="LedEncoder.Brightness"/>
    public double Brightness
    {
        get => _segment.Brightness;
        set => _segment.Brightness = value;
    }

    /// <inheritdoc cref="LedEncoder.EstimatedMilliamps"/>
    public double? EstimatedMilliamps => _segment.EstimatedMilliamps;

    /// <summary>Gets what could go wrong with this chip on any output, each with its cure.</summary>
    internal IEnumerable<Warning> Warnings { get; }

    internal ChannelOrder Channels => _segment.Settings.Order;

    /// <summary>Encodes a frame.</summary>
    /// <param name="pixels">Lane 0's pixels, then lane 1's: <see cref="PixelCount"/> in all.</param>
    /// <param name="destination">Receives the planes.</param>
    /// <returns>The bytes written, which are <see cref="EncodedLength"/>.</returns>
    /// <exception cref="ArgumentException">
    /// The destination is too short or overlaps the pixels, or the pixels do not suit the chip or the lanes. Nothing is
    /// written.
    /// </exception>
    public int Encode(ReadOnlySpan<Rgb> pixels, Span<byte> destination) =>
        Encode(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgb, destination);

    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})"/>
    public int Encode(ReadOnlySpan<Rgbw> pixels, Span<byte> destination) =>
        Encode(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgbw, destination);

    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})"/>
    public int Encode(ReadOnlySpan<Rgbwc> pixels, Span<byte> destination) =>
        Encode(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgbwc, destination);

    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})"/>
    public int Encode(ReadOnlySpan<Rgb48> pixels, Span<byte> destination) =>
        Encode(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgb48, destination);

    /// <summary>Encodes a frame straight from an image or video buffer.</summary>
    /// <param name="pixels">Packed pixels, with no padding between rows.</param>
    /// <param name="format">Their format.</param>
    /// <param name="destination">Receives the planes.</param>
    /// <inheritdoc cref="Encode(ReadOnlySpan{Rgb}, Span{byte})" path="/returns|/exception"/>
    public int Encode(ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> destination)
    {
        Write(pixels, format, destination, throwIfShort: true);
        return EncodedLength;
    }

    /// <summary>Encodes a frame if it fits.</summary>
    /// <param name="pixels">Lane 0's pixels, then lane 1's: <see cref="PixelCount"/> in all.</param>
    /// <param name="destination">Receives the planes, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <returns>Whether the frame fitted.</returns>
    /// <exception cref="ArgumentException">
    /// The destination overlaps the pixels, or the pixels do not suit the chip or the lanes.
    /// </exception>
    public bool TryEncode(ReadOnlySpan<Rgb> pixels, Span<byte> destination, out int bytesWritten) =>
        TryEncode(MemoryMarshal.AsBytes(pixels), PixelFormat.Rgb, destination, out bytesWritten);

    /// <summary>Encodes a frame straight from an image or video buffer, if it fits.</summary>
    /// <param name="pixels">Packed pixels, with no padding between rows.</param>
    /// <param name="format">Their format.</param>
    /// <param name="destination">Receives the planes, and is left untouched if it is too short.</param>
    /// <param name="bytesWritten">The frame's length, or 0.</param>
    /// <inheritdoc cref="TryEncode(ReadOnlySpan{Rgb}, Span{byte}, out int)" path="/returns|/exception"/>
    public bool TryEncode(ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> destination, out int bytesWritten)
    {
        bool fits = Write(pixels, format, destination, throwIfShort: false);
        bytesWritten = fits ? EncodedLength : 0;
        return fits;
    }

    /// <summary>Writes a black frame, which dithering and the power estimate do not count.</summary>
    internal void EncodeBlack(Span<byte> destination) => WriteFraming(destination).Clear();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Write(ReadOnlySpan<byte> pixels, PixelFormat format, Span<byte> destination, bool throwIfShort)
    {
        if ((uint)format > (uint)PixelFormat.Rgbwc || pixels.Length != (long)PixelCount * format.BytesPerPixel())
        {
            throw RefuseLength(pixels, Require.Defined(format, nameof(format)));
        }

        _segment.Check(format, PixelCount);
        if (!EncoderSupport.HasRoom(pixels, destination, EncodedLength, throwIfShort))
        {
            return false;
        }

        Span<byte> planes = WriteFraming(destination);
        if (_sourceGathers[(int)format] is { } gather && Brightness == 1)
        {
            _transposer.Run(pixels, gather, planes);
        }
        else
        {
            lock (_gate)
            {
                _segment.Encode(pixels, format, _packedBytes, _ledCount);
                _transposer.Run(_packedBytes, _packedGather, planes);
            }
        }

        return true;
    }

    private ArgumentException RefuseLength(ReadOnlySpan<byte> pixels, PixelFormat format) => new(
        $"The lanes take {PixelCount} pixels, which in {format} format are exactly "
        + $"{(long)PixelCount * format.BytesPerPixel()} bytes, but {pixels.Length} were given.",
        nameof(pixels));

    /// <summary>Writes the header and the trailer, and gives the room between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> WriteFraming(Span<byte> destination)
    {
        int end = EncodedLength - _trailerPlanes.Length;
        if (_headerPlanes.Length + _trailerPlanes.Length > 0)
        {
            _headerPlanes.CopyTo(destination);
            _trailerPlanes.CopyTo(destination[end..]);
        }

        return destination[_headerPlanes.Length..end];
    }

    private LaneGather? PlanSourceGather(PixelFormat format) =>
        _segment.FindReordering(format) is { } offsets ? new(format.BytesPerPixel(), offsets, WordSize) : null;

    private byte[] SendToEveryLane(byte[] packed)
    {
        uint everyLane = uint.MaxValue >> (LaneRules.MaxLanes - PixelsPerLane.Count);
        return
        [
            .. from value in packed
               from bit in Enumerable.Range(0, 8)
               let plane = (value & (0x80 >> bit)) == 0 ? 0 : everyLane
               from wordByte in Enumerable.Range(0, WordSize)
               select (byte)(plane >> (8 * wordByte)),
        ];
    }
}
