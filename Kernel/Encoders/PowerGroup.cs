using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Apa10x;

/// <summary>The limit stage: a tree with segments as its leaves, in which any node may have a budget.</summary>
/// <remarks>
/// Limits are held from the inside out. One that is exceeded dims all its segments by one factor, which keeps their
/// hues and their balance, but leaves alone any that an inner limit has already dimmed further.
/// </remarks>
internal sealed class PowerGroup
{
    /// <summary>A frame written this often is being redrawn meanwhile, so each further try halves the light.</summary>
    private const int PatientWrites = 4;

    private readonly double _budget;
    private readonly PowerGroup[] _parts;
    private readonly ScaledSegment[] _segments;
    private readonly ScaleSearch _search;
    private readonly bool _isMetered;

    public PowerGroup(double? budget, SegmentEncoder segment)
        : this(budget, parts: [], [new ScaledSegment(segment)])
    {
    }

    public PowerGroup(double? budget, PowerGroup[] parts)
        : this(budget, parts, [.. parts.SelectMany(part => part._segments)])
    {
    }

    private PowerGroup(double? budget, PowerGroup[] parts, ScaledSegment[] segments)
    {
        (_budget, _parts, _segments) = (budget ?? double.PositiveInfinity, parts, segments);
        _isMetered = Array.TrueForAll(segments, segment => segment.Encoder.IsMetered);
        Require.That(budget is null || _isMetered, "Each segment under a budget needs a power model.", nameof(budget));

        // The last estimate's error is no guide in HD, whose current can fall as a level rises, or with dithering.
        _search = new(learns: !Array.Exists(
            segments, segment => segment.Encoder.Settings is { PicksLevels: true } or { Dithers: true }));
    }

    /// <summary>
    /// Gets or sets the least current that outer groups count for this one. An output that has failed keeps its last
    /// frame lit, whatever is encoded for it.
    /// </summary>
    public double FloorMilliamps { get; set; }

    /// <summary>Gets the current of the last frame, or null if a segment has no power model.</summary>
    public double? Milliamps => _isMetered ? SumWritten() : null;

    /// <summary>Encodes a frame of all its segments, each from and to its <see cref="SegmentEncoder.Place"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A place lies outside the buffers.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ReadOnlySpan<byte> picture, Span<byte> output)
    {
        foreach (ScaledSegment segment in _segments)
        {
            (PixelFormat format, int sourceOffset, int packedOffset, int ledCount) = segment.Encoder.Place;
            int pixelCount = segment.Encoder.Settings.Layout?.PixelCount ?? ledCount;
            segment.Encoder.CheckFormat(format);
            _ = picture.Slice(sourceOffset, checked(pixelCount * format.BytesPerPixel()));
            _ = output.Slice(packedOffset, checked(ledCount * segment.Encoder.BytesPerLed));
        }

        Encode(ref MemoryMarshal.GetReference(picture), ref MemoryMarshal.GetReference(output));
    }

    /// <summary>Encodes a frame whose formats and room the caller has checked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ref byte picture, ref byte output)
    {
        foreach (ScaledSegment segment in _segments)
        {
            segment.Start(ref picture, ref output);
        }

        // The loop ends only when every budget holds for the bytes as written, not for a prediction. So the limits
        // hold even if another thread changes the pixels meanwhile. Scales only fall, and black always fits.
        bool wrote = true;
        for (int writes = 0; wrote; writes++)
        {
            Fit(ref picture, isPatient: writes < PatientWrites);
            wrote = false;
            foreach (ScaledSegment segment in _segments)
            {
                wrote |= segment.Write(ref picture, ref output);
            }
        }
    }

    /// <summary>Gives a segment's scale when a group's brightest segment is held to a ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double GetScale(ScaledSegment segment, double ceiling, double brightest) =>
        double.IsFinite(ceiling) ? Math.Min(segment.Scale, ceiling * (segment.Brightness / brightest)) : segment.Scale;

    /// <summary>Lowers scales until this budget and all those inside it hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fit(ref byte picture, bool isPatient)
    {
        foreach (PowerGroup part in _parts)
        {
            part.Fit(ref picture, isPatient);
        }

        if (double.IsFinite(_budget) && Measure(ref picture, ceiling: double.PositiveInfinity, brightest: 1) > _budget)
        {
            Dim(ref picture, isPatient);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Dim(ref byte picture, bool isPatient)
    {
        double brightest = 0, idle = 0, lit = 0;
        foreach (ScaledSegment segment in _segments)
        {
            brightest = Math.Max(brightest, segment.Brightness);
            idle += segment.Encoder.IdleMilliamps;
            lit += segment.GetMilliamps(ref picture, segment.Scale);
        }

        // Dark LEDs cannot be dimmed. Only FloorMilliamps can put them over a budget.
        if (lit == 0)
        {
            return;
        }

        double ceiling = 0;
        foreach (ScaledSegment segment in _segments)
        {
            ceiling = segment.Scale > 0 ? Math.Max(ceiling, segment.Scale * (brightest / segment.Brightness)) : ceiling;
        }

        _search.Start(tooLarge: isPatient ? ceiling : ceiling / 2, estimate: ceiling * (_budget - idle) / lit);
        bool fits;
        do
        {
            fits = Measure(ref picture, _search.Scale, brightest) <= _budget;
        }
        while (!_search.Settles(fits));

        foreach (ScaledSegment segment in _segments)
        {
            segment.Scale = GetScale(segment, _search.Scale, brightest);
        }
    }

    /// <summary>Gives the whole current, with the segments held to a ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Measure(ref byte picture, double ceiling, double brightest)
    {
        if (_parts.Length == 0)
        {
            ScaledSegment only = _segments[0];
            return only.Encoder.IdleMilliamps + only.GetMilliamps(ref picture, GetScale(only, ceiling, brightest));
        }

        double milliamps = 0;
        foreach (PowerGroup part in _parts)
        {
            milliamps += Math.Max(part.FloorMilliamps, part.Measure(ref picture, ceiling, brightest));
        }

        return milliamps;
    }

    private double SumWritten()
    {
        double milliamps = _parts.Length == 0 ? _segments[0].Encoder.IdleMilliamps + _segments[0].WrittenMilliamps : 0;
        foreach (PowerGroup part in _parts)
        {
            milliamps += part.SumWritten();
        }

        return milliamps;
    }
}
