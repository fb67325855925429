using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <content>The way of a frame: the choice of a route, and the one loop that takes it.</content>
internal sealed partial class Segment
{
    /// <summary>Under this many LEDs, rounding floats is faster than making tables for a single frame.</summary>
    private const int MinLedsForTables = 192;

    /// <summary>
    /// A frame's current is added up in doubles, chunk by chunk, so it can differ from the histogram's in the last
    /// digits. Predicting a hair less lets the sum of the written bytes decide a tie with the budget.
    /// </summary>
    private const double TieMargin = 1 - 1e-11;

    private double _writtenScale = double.NaN;
    private double _lastFrameScale;
    private (double Scale, double Milliamps) _predicted;
    private (PixelFormat Format, double Scale, Route Route) _tabled = (default, double.NaN, default);
    private bool _isCounted;

    /// <summary>What a pass over a frame does with each batch. Every route that writes gives the same bytes.</summary>
    private enum Route
    {
        /// <summary>Nothing, since there is no gamma or gain.</summary>
        Untoned,

        /// <summary>Multiplies the bytes by fixed-point gains, or looks them up in a table for each channel.</summary>
        Tables,

        /// <summary>Looks them up in 16-bit tables, and rounds by each LED's phase.</summary>
        DitherTables,

        /// <summary>Looks them up in tables that hold the line code too, and so skips the later stages.</summary>
        Folded,

        /// <summary>Moves the smallest of three bytes to a neutral white, with nothing to round.</summary>
        PlainWhite,

        /// <summary>Reads floats and rounds them. It serves every option.</summary>
        Light,

        /// <summary>Rounds the floats that an earlier pass has read.</summary>
        HeldLight,

        /// <summary>Rounds floats, and takes each APA102 level from the pixel's alpha.</summary>
        AlphaLevels,

        /// <summary>Counts the values for the power limit, and writes nothing.</summary>
        Histogram,
    }

    /// <summary>Gets or sets where the next frame is read and written.</summary>
    public SegmentPlace Place { get; set; }

    /// <summary>Gets or sets the last frame's place in the dithering's cycle. Each frame adds 1 first.</summary>
    public int FrameNumber { get; set; }

    /// <summary>Gets the brightness of this frame. It is read once, since another thread may change it.</summary>
    public double FrameBrightness { get; private set; }

    /// <summary>Gets or sets the scale of this frame's light: its brightness, until a limit lowers it.</summary>
    public double Scale { get; set; }

    /// <summary>Gets the current above idle of the bytes that it last wrote.</summary>
    public double WrittenMilliamps { get; private set; }

    /// <summary>Gets the current of its LEDs when they are dark.</summary>
    public double IdleMilliamps => _meter?.GetIdleMilliamps(Place.LedCount) ?? 0;

    private bool TakesAlphaLevels
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Place.AlphaIsLevel && _levelEncoders is not null;
    }

    private Route LightRoute
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TakesAlphaLevels ? Route.AlphaLevels : _light.HoldsFrame ? Route.HeldLight : Route.Light;
    }

    /// <summary>Starts a frame. If the last was not dimmed, this one probably fits, so it is written at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StartFrame(ReadOnlySpan<byte> picture, Span<byte> output)
    {
        bool wasDimmed = Scale < FrameBrightness;
        Scale = FrameBrightness = Brightness;
        _lastFrameScale = _writtenScale;
        _writtenScale = _predicted.Scale = double.NaN;
        _isCounted = _light.HoldsFrame = false;
        FrameNumber++;
        _dither?.StartFrame(FrameNumber);
        if (!wasDimmed)
        {
            Write(picture, output);
        }
    }

    /// <summary>Writes the frame at <see cref="Scale"/> if that is not done yet, and tells whether it wrote.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Write(ReadOnlySpan<byte> picture, Span<byte> output)
    {
        if (Scale == _writtenScale)
        {
            return false;
        }

        // A prediction after this write means that the pixels may have changed, so it must count them again.
        (_writtenScale, _isCounted) = (Scale, false);
        WrittenMilliamps = Run(ChooseRoute(Scale), Scale, picture, output[Place.PackedOffset..]);
        return true;
    }

    /// <summary>Gives the current above idle at a scale. It is a prediction until that scale is written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double GetMilliamps(ReadOnlySpan<byte> picture, double scale)
    {
        if (scale != _writtenScale && scale != _predicted.Scale)
        {
            _predicted = (scale, Predict(picture, scale));
        }

        return scale == _writtenScale ? WrittenMilliamps : _predicted.Milliamps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Predict(ReadOnlySpan<byte> picture, double scale)
    {
        bool hasTables = _tables is not null && _inputs[(int)Place.Format].Tone is not null && !TakesAlphaLevels;
        if (!hasTables || Place.LedCount < MinLedsForTables)
        {
            return Run(LightRoute, scale, picture, output: []);
        }

        if (_histogram is null || Place.LedCount > Histogram.MaxPixels)
        {
            return Run(ChooseRoute(scale), scale, picture, output: []);
        }

        if (!_isCounted)
        {
            _histogram.Clear(Place.Format);
            Run(Route.Histogram, scale, picture, output: []);
            _histogram.Finish();
            _isCounted = true;
        }

        return _meter!.GetMilliamps(_histogram.Sum(scale)) * TieMargin;
    }

    /// <summary>Chooses the quickest route that can write this frame, and makes the tables that it needs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Route ChooseRoute(double scale)
    {
        PixelFormat format = Place.Format;
        Input input = _inputs[(int)format];
        bool isUntoned = scale == 1 && _curve.IsIdentity;

        // Before the first frame the last scale is NaN, which is neither less nor more.
        bool isShortFade = Place.LedCount < MinLedsForTables && (scale < _lastFrameScale || scale > _lastFrameScale);
        return _light.HoldsFrame || TakesAlphaLevels ? LightRoute
            : isUntoned && _extractsPlainWhite && format.IsEightBitRgb() ? Route.PlainWhite
            : isUntoned && input.Encoders is not null && _meter is null && _dither is null ? Route.Untoned
            : input.Tone is null || isShortFade ? Route.Light
            : isUntoned ? Route.Untoned
            : format == _tabled.Format && scale == _tabled.Scale ? _tabled.Route
            : MakeTables(format, scale);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Route MakeTables(PixelFormat format, double scale)
    {
        _tables?.Update(format, scale);
        _ditherTables?.Update(format, scale);
        Route route = _ditherTables is null ? Route.Tables : Route.DitherTables;
        if (_inputs[(int)format].Fold is { } fold && !_tables!.AreLinear)
        {
            _folded!.Update(fold, ref _tables.Entries.GetTable(0), ByteTables.TableLength);
            route = Route.Folded;
        }

        _tabled = (format, scale, route);
        return route;
    }

    /// <summary>Takes a frame along a route, and gives the current above idle of the very bytes that it made.</summary>
    /// <param name="route">What to do with each batch.</param>
    /// <param name="scale">The share of full light.</param>
    /// <param name="picture">The pixels of all segments.</param>
    /// <param name="output">Receives the LEDs' bytes. With none, the pass only measures.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Run(Route route, double scale, ReadOnlySpan<byte> picture, Span<byte> output)
    {
        (PixelFormat format, int sourceOffset, _, int ledCount) = Place;
        Input input = _inputs[(int)format];
        ReadOnlySpan<byte> source = picture[sourceOffset..];
        double milliamps = 0;
        for (int first = 0; first < ledCount; first += Batch.Size)
        {
            int count = Math.Min(ledCount - first, Batch.Size);
            ReadOnlySpan<byte> pixels =
                route == Route.HeldLight ? [] : _arranger.Read(source, format.BytesPerPixel(), first, count);
            Span<byte> toned = _toned.AsSpan<byte>();
            WireEncoder[] encoders = input.Encoders!;
            switch (route)
            {
                case Route.Untoned when _meter is null || _arranger.HasLayout:
                    break;
                case Route.Untoned:
                    // Another thread may be drawing, so the limit must add up and send a private copy.
                    pixels.CopyTo(toned);
                    pixels = toned[..pixels.Length];
                    break;
                case Route.Tables:
                    input.Tone!.Apply(pixels, toned, _tables!);
                    pixels = toned[..pixels.Length];
                    break;
                case Route.DitherTables:
                    input.Tone!.Dither(pixels, toned, first, _ditherTables!, _dither!);
                    pixels = toned[..pixels.Length];
                    break;
                case Route.Folded:
                    ref byte bytes = ref output.Slice(first * BytesPerLed, count * BytesPerLed)[0];
                    _folded!.Run(ref MemoryMarshal.GetReference(pixels), ref bytes, count);
                    continue;
                case Route.Histogram:
                    _histogram!.Add(pixels);
                    continue;
                case Route.PlainWhite:
                    WhiteExtractor.Extract(pixels, format, _toned.AsSpan<int>());
                    pixels = toned;
                    encoders = _lightEncoders;
                    break;
                case Route.Light or Route.HeldLight or Route.AlphaLevels:
                    pixels = RoundLight(pixels, first, count, scale, ref milliamps);
                    encoders = route == Route.AlphaLevels ? _levelEncoders! : _lightEncoders;
                    break;
            }

            if (_meter is not null && route is Route.Untoned or Route.Tables or Route.DitherTables)
            {
                milliamps = _meter.Add(milliamps, pixels, format, input.Tone!);
            }

            if (!output.IsEmpty)
            {
                WriteOrderRuns(encoders, pixels, output.Slice(first * BytesPerLed, count * BytesPerLed), first, count);
            }
        }

        return milliamps;
    }

    /// <summary>Rounds a batch of floats, and adds its current to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Span<byte> RoundLight(
        ReadOnlySpan<byte> pixels, int first, int count, double scale, scoped ref double milliamps)
    {
        if (first == 0)
        {
            _light.StartPass(Place.Format, Place.LedCount, scale);
        }

        Span<byte> rounded = _light.Round(pixels, first, count, out Span<ChannelSums> sums);
        if (TakesAlphaLevels)
        {
            AlphaLevels.Apply(Settings, pixels, rounded, sums);
        }

        // The meter multiplies by the highest level, but alpha's sums hold each pixel's own already.
        int surplus = TakesAlphaLevels ? Math.Max(Settings.GainOrLevel, 1) : 1;
        for (int chunk = 0; _meter is not null && chunk < sums.Length; chunk++)
        {
            milliamps += _meter.GetMilliamps(sums[chunk]) / surplus;
        }

        return rounded;
    }

    /// <summary>Packs a batch and line-codes it, with the encoder of each order run that it meets.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteOrderRuns(
        WireEncoder[] encoders, ReadOnlySpan<byte> pixels, Span<byte> output, int first, int count)
    {
        for (int run = 0, start = 0; start < count; run++)
        {
            int end = Math.Min(_runEnds[run] - first, count);
            if (start < end)
            {
                WireEncoder encoder = encoders[run];
                ref byte source = ref MemoryMarshal.GetReference(pixels[(start * encoder.Stride)..]);
                encoder.Run(ref source, ref output[start * BytesPerLed], end - start);
                start = end;
            }
        }
    }
}
