using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>One segment under one limit, for any number of threads and frames of any length.</summary>
/// <remarks>It writes the LEDs' bytes alone. Resets, headers and fillers are the caller's.</remarks>
internal sealed class PixelPipeline
{
    private readonly Lock _gate = new();
    private readonly SegmentEncoder _segment;
    private readonly PowerGroup _group;
    private readonly bool _isLimited;
    private readonly PixelLayout? _layout;

    /// <summary>Each format's writer, or null if a frame at full brightness needs more than that.</summary>
    private readonly PixelWriter?[] _plainWriters;

    private bool _hasFrame;

    /// <param name="chip">The chip.</param>
    /// <param name="options">Options that <see cref="OptionRules"/> has checked.</param>
    /// <param name="symbols">The line code, or null to stop at the packed bytes.</param>
    /// <param name="ledCount">The LEDs of every frame, if known. A power limit is then faster on long frames.</param>
    public PixelPipeline(ChipInfo chip, LedOptions options, SymbolTables? symbols, int? ledCount = null)
    {
        _layout = options.Layout;
        _segment = new SegmentEncoder(chip, options, symbols, _layout?.Count ?? ledCount);
        (_group, _isLimited) = (new(options.PowerLimit?.BudgetMilliamps, _segment), options.PowerLimit is not null);
        PixelWriter? FindPlainWriter(PixelFormat format) =>
            _segment.IsPlainAtFullBrightness ? _segment.GetPlan(format).Writer : null;
        _plainWriters = [.. Enum.GetValues<PixelFormat>().Select(FindPlainWriter)];
    }

    public ChannelOrder Order => _segment.Order;

    /// <inheritdoc cref="SegmentEncoder.BytesPerLed"/>
    public int BytesPerLed => _segment.BytesPerLed;

    /// <inheritdoc cref="SegmentEncoder.Header"/>
    public byte[] Header => _segment.Header;

    /// <inheritdoc cref="SegmentEncoder.Trailer"/>
    public byte[] Trailer => _segment.Trailer;

    public double Brightness
    {
        get => _segment.Brightness;
        set => _segment.Brightness = value;
    }

    public double? EstimatedMilliamps
    {
        get
        {
            lock (_gate)
            {
                return _hasFrame ? _group.Milliamps : null;
            }
        }
    }

    /// <summary>Gives the number of LEDs for a number of source pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountLeds(int pixelCount) =>
        _layout is not null && pixelCount == _layout.PixelCount ? _layout.Count : pixelCount;

    /// <summary>
    /// Gives the source byte of each packed byte, or <see cref="ChannelMap.Absent"/>, if reordering is all that
    /// <see cref="Write"/> would do now. Otherwise it gives null.
    /// </summary>
    public int[]? FindReordering(PixelFormat format) =>
        _segment.IsPlainAtFullBrightness && Brightness == 1 ? _segment.GetPlan(format).Reordering : null;

    /// <summary>Refuses a frame that does not suit the chip, the layout or the power limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(PixelFormat format, int pixelCount)
    {
        if (_plainWriters[(int)format] is not null)
        {
            return;
        }

        _segment.CheckFormat(format);
        if (_layout is not null || _isLimited)
        {
            CheckPixelCount(pixelCount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheckPixelCount(int pixelCount)
    {
        _segment.CheckIdleCurrent(CountLeds(pixelCount));
        if (_layout is not null && _layout.PixelCount != pixelCount)
        {
            ThrowBadCount(_layout, pixelCount);
        }
    }

    /// <summary>Encodes a frame that has passed <see cref="Check"/>, into room for all its LEDs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ref byte source, PixelFormat format, ref byte destination, int ledCount)
    {
        // A plain frame touches no state, so it needs no lock.
        double brightness = Brightness;
        if (brightness == 1 && _plainWriters[(int)format] is { } writer)
        {
            writer.Write(ref source, ref destination, first: 0, ledCount);
        }
        else if (!_isLimited)
        {
            WriteAtBrightness(ref source, format, ref destination, ledCount, brightness);
        }
        else
        {
            var place = new SegmentPlace(format, SourceOffset: 0, PackedOffset: 0, ledCount);
            WriteInGroup(ref source, ref destination, place);
        }
    }

    /// <summary>Encodes RGBA pixels whose alpha is the level. Their count has passed <see cref="Check"/>.</summary>
    public void WriteWithLevels(ref byte source, ref byte destination, int pixelCount)
    {
        _segment.CheckAlphaLevels();
        var place = new SegmentPlace(PixelFormat.Rgba, SourceOffset: 0, PackedOffset: 0, CountLeds(pixelCount));
        WriteInGroup(ref source, ref destination, place with { AlphaIsLevel = true });
    }

    [DoesNotReturn]
    private static void ThrowBadCount(PixelLayout layout, int pixelCount) => throw new ArgumentException(
        $"The layout maps {layout.PixelCount} pixels, but there are {pixelCount}. Give exactly {layout.PixelCount}.",
        nameof(pixelCount));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteAtBrightness(
        ref byte source, PixelFormat format, ref byte destination, int ledCount, double brightness)
    {
        var frame = new SegmentFrame
        {
            Source = ref source,
            Destination = ref destination,
            Plan = _segment.GetPlan(format),
            LedCount = ledCount,
        };
        lock (_gate)
        {
            _segment.StartFrame();
            _segment.Write(frame, brightness);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteInGroup(ref byte source, ref byte destination, SegmentPlace place)
    {
        lock (_gate)
        {
            _segment.Place = place;
            _group.Encode(ref source, ref destination);
            _hasFrame = true;
        }
    }
}
