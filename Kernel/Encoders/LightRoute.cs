using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Runs pixels through the colour options into a kernel, a batch at a time, and holds each frame to the power limit.</summary>
internal sealed class ColorStage
{
    private readonly Lock _gate = new();
    private readonly ScaleSearch _search = new();
    private readonly ToneCurve _curve;
    private readonly LightPlanes _planes;
    private readonly Quantizer _quantizer;
    private readonly PixelWriter _writer;
    private readonly FoldedKernel? _folded;
    private readonly PowerLimit? _power;
    private readonly PixelLayout? _layout;
    private readonly int _bytesPerPixel;
    private readonly bool _isWhiteChip;
    private readonly bool _isIdentityAtFullBrightness;
    private double _brightness;
    private double? _estimatedMilliamps;
    private volatile bool _isIdentity;

    public ColorStage(ChipInfo chip, LedOptions options, SymbolTables? symbols, int bytesPerPixel)
    {
        (_power, _layout, _bytesPerPixel) = (options.PowerLimit, options.Layout, bytesPerPixel);
        _isWhiteChip = chip.PixelFormat == PixelFormat.White;
        _curve = new ToneCurve(options);
        _planes = new LightPlanes(_curve, _layout, _isWhiteChip);
        _quantizer = new Quantizer(options);
        _writer = options.HighDynamicRange ? PixelWriter.CreateForOwnLevels(chip, options) : PixelWriter.Create(chip, options, symbols, PixelFormat.Rgbw);

        bool isOneCurveForEachChannel = options is { HighDynamicRange: false, Dither: false, ExtractWhite: false, PowerLimit: null, Layout: null };
        _isIdentityAtFullBrightness = isOneCurveForEachChannel && _curve.IsIdentity;
        if (isOneCurveForEachChannel && symbols is not null && options.OrderRuns.Count == 0)
        {
            _folded = new FoldedKernel(chip, options.Order ?? chip.Order, symbols, _curve);
        }
    }

    /// <summary>Gets whether 8-bit pixels would come out as they went in, so that the stage can be skipped.</summary>
    public bool IsIdentity => _isIdentity;

    public double Brightness
    {
        get => Volatile.Read(ref _brightness);
        set
        {
            lock (_gate)
            {
                Volatile.Write(ref _brightness, value);
                _isIdentity = _isIdentityAtFullBrightness && value == 1;
            }
        }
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

    public void CheckPixelCount(int pixelCount)
    {
        _power?.CheckPixelCount(pixelCount);
        if (_layout is not null && _layout.Count != pixelCount)
        {
            throw new ArgumentException($"The layout maps {_layout.Count} pixels, but there are {pixelCount}. Give exactly one for each LED.", nameof(pixelCount));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(ref byte source, PixelFormat format, ref byte destination, int count)
    {
        lock (_gate)
        {
            if (_folded is not null && format != PixelFormat.Rgb48 && _isWhiteChip == (format == PixelFormat.White))
            {
                _folded.Write(ref source, format, ref destination, count, _brightness);
                return;
            }

            _quantizer.NextFrame();
            double lit = WriteScaled(ref source, format, ref destination, count, _brightness);
            if (_power is null)
            {
                return;
            }

            // The current is that of the rounded bytes, so no rounding can exceed it. One scale for all channels keeps the hue.
            double idle = count * _power.IdleMilliamps;
            if (idle + lit > _power.BudgetMilliamps)
            {
                _search.Start(_brightness, estimate: _brightness * (_power.BudgetMilliamps - idle) / lit);
                do
                {
                    lit = WriteScaled(ref source, format, ref destination, count, _search.Scale);
                }
                while (!_search.Settles(fits: idle + lit <= _power.BudgetMilliamps));
            }

            _estimatedMilliamps = idle + lit;
        }
    }

    /// <summary>Encodes all the pixels, and gives their current above idle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double WriteScaled(ref byte source, PixelFormat format, ref byte destination, int count, double scale)
    {
        Vector4 gains = _curve.GetGains(scale);
        double milliamps = 0;
        for (int first = 0; first < count; first += LightPlanes.Capacity)
        {
            int length = Math.Min(count - first, LightPlanes.Capacity);
            _planes.Load(ref source, format, first, length);
            milliamps += _quantizer.Round(ref _planes.Start, format == PixelFormat.Rgbw, gains, first, length);
            _writer.Write(ref _quantizer.Pixels, ref Unsafe.Add(ref destination, first * _bytesPerPixel), first, length);
        }

        return milliamps;
    }
}
