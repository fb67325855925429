using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Takes pixels through the stages: arrange, tone, limit, pack and, given symbols, the line code.</summary>
/// <remarks>It writes the LEDs' bytes alone. Resets, headers and fillers are the caller's.</remarks>
internal sealed class PixelPipeline
{
    private readonly Lock _gate = new();
    private readonly PackPlan _wire;
    private readonly PixelLayout? _layout;
    private readonly PowerMeter? _meter;
    private readonly TableRoute? _bytes;
    private readonly LightRoute _light;
    private readonly bool _isPlainAtFullBrightness;

    /// <summary>By <see cref="PixelFormat"/>; null where the pixels need converting first.</summary>
    private readonly PixelWriter?[] _directWriters;

    private readonly int[]?[] _reorderings;
    private double _brightness;
    private double? _estimatedMilliamps;

    /// <param name="chip">The chip.</param>
    /// <param name="options">Options that <see cref="OptionRules"/> has checked.</param>
    /// <param name="symbols">The line code, or null to stop at the wire bytes.</param>
    /// <param name="ledCount">The LEDs of every frame, if known. A power limit is then faster on long frames.</param>
    public PixelPipeline(ChipInfo chip, LedOptions options, SymbolTables? symbols, int? ledCount = null)
    {
        ColorSettings settings = options.ToColorSettings(chip);
        _wire = new PackPlan(settings, options.OrderRuns, symbols);
        _layout = options.Layout;
        _meter = options.PowerLimit is null ? null : new(settings, options.PowerLimit);
        (Order, BytesPerLed) = (settings.Order, _wire.BytesPerLed);
        (Header, Trailer) = (chip.Format.GetHeader(settings.Setting), chip.Format.GetTrailer(settings.Setting));
        Brightness = options.Brightness;

        // Both routes are made now, so that a later change of brightness allocates nothing.
        var curve = new ToneCurve(settings);
        var arranger = new Arranger(_layout);
        bool isOneCurve = settings.IsOneCurveForEachChannel;
        _bytes = isOneCurve ? new(_wire, curve, arranger, _meter) : null;
        _light = new(_wire, curve, arranger, _meter, _layout?.Count ?? ledCount);
        _isPlainAtFullBrightness = isOneCurve && curve.IsIdentity && _layout is null && _meter is null;

        PixelFormat[] formats = Enum.GetValues<PixelFormat>();
        bool IsDirect(PixelFormat format) => isOneCurve && _wire.TakesDirectly(format);
        PixelWriter? CreateWriter(PixelFormat format) =>
            IsDirect(format) ? _wire.CreateWriter(SourceLayout.Of(format)) : null;
        int[]? FindChannels(PixelFormat format) =>
            IsDirect(format) && options.OrderRuns.Count == 0 ? FusedPixel.FindChannels(_wire.PlanPixel(format)) : null;
        _directWriters = [.. formats.Select(CreateWriter)];
        _reorderings = [.. formats.Select(FindChannels)];
    }

    public ChannelOrder Order { get; }

    /// <summary>Gets the output for each LED.</summary>
    public int BytesPerLed { get; }

    /// <summary>Gets the wire bytes that come before a chain's pixels.</summary>
    public byte[] Header { get; }

    /// <summary>Gets the wire bytes that come after them.</summary>
    public byte[] Trailer { get; }

    public double Brightness
    {
        get => Volatile.Read(ref _brightness);
        set => Volatile.Write(ref _brightness, Require.InRange(value, 0, 1, nameof(Brightness)));
    }

    public double? EstimatedMilliamps
    {
        get
        {
            lock (_gate)
            {
                return _estimatedMilliamps;
            }
        }
    }

    /// <summary>Gives the LEDs that show a frame of so many source pixels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountLeds(int pixelCount) =>
        _layout is not null && pixelCount == _layout.PixelCount ? _layout.Count : pixelCount;

    /// <summary>
    /// Gives the source byte of each wire byte, or <see cref="ChannelMap.Absent"/>, if reordering is all that
    /// <see cref="Write"/> would do now. Otherwise it gives null.
    /// </summary>
    public int[]? FindReordering(PixelFormat format) =>
        _isPlainAtFullBrightness && Brightness == 1 ? _reorderings[(int)format] : null;

    /// <summary>Refuses a frame that does not suit the chip, the layout or the power limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(PixelFormat format, int pixelCount)
    {
        if (_directWriters[(int)format] is null && !_wire.Accepts(format))
        {
            ThrowBadFormat(format);
        }

        if (!_isPlainAtFullBrightness)
        {
            CheckPixelCount(pixelCount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CheckPixelCount(int pixelCount)
    {
        _meter?.Limit.CheckPixelCount(CountLeds(pixelCount));
        if (_layout is not null && _layout.PixelCount != pixelCount)
        {
            ThrowBadCount(_layout, pixelCount);
        }
    }

    /// <summary>Encodes a frame that has passed <see cref="Check"/>, into room for all its LEDs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ref byte source, PixelFormat format, ref byte destination, int pixelCount)
    {
        double brightness = Brightness;
        PixelWriter? writer = _directWriters[(int)format];
        if (writer is not null && _isPlainAtFullBrightness && brightness == 1)
        {
            writer.Write(ref source, ref destination, first: 0, pixelCount);
        }
        else
        {
            WriteInStages(ref source, format, ref destination, CountLeds(pixelCount), brightness);
        }
    }

    [DoesNotReturn]
    private static void ThrowBadCount(PixelLayout layout, int pixelCount) => throw new ArgumentException(
        $"The layout maps {layout.PixelCount} pixels, but there are {pixelCount}. Give exactly {layout.PixelCount}.",
        nameof(pixelCount));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteInStages(ref byte source, PixelFormat format, ref byte destination, int count, double brightness)
    {
        lock (_gate)
        {
            // Both routes give the same bytes. After a limited frame, the next is likely to be limited too.
            double? lit = _directWriters[(int)format] is { } writer && !_light.WasLimited
                ? _bytes!.TryWrite(ref source, format, writer, ref destination, count, brightness)
                : null;
            lit ??= _light.Write(ref source, format, ref destination, count, brightness);
            _estimatedMilliamps = _meter?.GetIdleMilliamps(count) + lit;
        }
    }

    [DoesNotReturn]
    private void ThrowBadFormat(PixelFormat format)
    {
        ChipInfo chip = _wire.Settings.Chip;
        string subject = _wire.OwnFormat == chip.PixelFormat ? chip.Name : $"{chip.Name} in the order {Order}";
        string missing = format switch
        {
            PixelFormat.Rgbw => chip.Channels == 3 ? "fourth channel" : "white channel",
            PixelFormat.Rgbwc => "warm and cold white",
            _ => "single white channel",
        };
        throw new ArgumentException(
            $"{subject} has no {missing}, so it cannot show {format} pixels. Pass {_wire.OwnFormat} pixels.",
            nameof(format));
    }
}
