using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The limit stage: a tree with segments as its leaves, in which any node may have a budget.</summary>
/// <remarks>
/// Limits are held from the inside out. One that is exceeded dims all its segments by one factor, which keeps their
/// hues and their balance, but leaves alone any that an inner limit has already dimmed further.
/// </remarks>
internal sealed class PowerGroup
{
    /// <summary>A frame written this often is being redrawn meanwhile, so each further try halves the light.</summary>
    private const int WritesBeforeHalving = 4;

    private readonly double _budget;
    private readonly PowerGroup[] _parts;
    private readonly Segment[] _segments;
    private readonly ScaleSearch _search;
    private readonly bool _isMetered;

    public PowerGroup(double? budget, Segment segment)
        : this(budget, parts: [], [segment])
    {
    }

    public PowerGroup(double? budget, PowerGroup[] parts)
        : this(budget, parts, [.. parts.SelectMany(part => part._segments)])
    {
    }

    private PowerGroup(double? budget, PowerGroup[] parts, Segment[] segments)
    {
        (_budget, _parts, _segments) = (budget ?? double.PositiveInfinity, parts, segments);
        _isMetered = Array.TrueForAll(segments, segment => segment.Settings.Metering != Metering.None);
        Require.That(budget is null || _isMetered, "Each segment under a budget needs a power model.", nameof(budget));

        // The last estimate's error is no guide in HD, whose current can fall as a level rises, or with dithering.
        _search = new(learns: !segments.Any(segment => segment.Settings.PicksLevels || segment.Settings.Dithers));
    }

    /// <summary>Gets whether a limit that is reached anywhere in the tree dims all its segments alike.</summary>
    public bool DimsTogether { get; init; }

    /// <summary>
    /// Gets or sets the least current that outer groups count for this one. An output that has failed keeps its last
    /// frame lit, whatever is encoded for it.
    /// </summary>
    public double FloorMilliamps { get; set; }

    /// <summary>Gets the current of the last frame, or null if a segment has no power model.</summary>
    public double? Milliamps => _isMetered ? SumWritten() : null;

    /// <summary>Gets whether a limit dimmed any segment of the last frame.</summary>
    public bool IsLimited => Array.Exists(_segments, segment => segment.Scale < segment.FrameBrightness);

    /// <summary>Encodes a frame of all its segments, each from and to its <see cref="Segment.Place"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Encode(ReadOnlySpan<byte> picture, Span<byte> output)
    {
        foreach (Segment segment in _segments)
        {
            segment.CheckFormat(segment.Place.Format);
            segment.StartFrame(picture, output);
        }

        // The loop ends only when every budget holds for the bytes as written, not for a prediction. So the limits
        // hold even if another thread changes the pixels meanwhile. Scales only fall, and black always fits.
        bool wrote = true;
        for (int writes = 0; wrote; writes++)
        {
            Fit(picture, halves: writes >= WritesBeforeHalving);
            if (DimsTogether)
            {
                FollowDimmest();
            }

            wrote = false;
            foreach (Segment segment in _segments)
            {
                wrote |= segment.Write(picture, output);
            }
        }
    }

    /// <summary>Gives a segment's scale when a group's brightest segment is held to a ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double GetScale(Segment segment, double ceiling, double brightest) => double.IsFinite(ceiling)
        ? Math.Min(segment.Scale, ceiling * (segment.FrameBrightness / brightest))
        : segment.Scale;

    /// <summary>Lowers scales until this budget and all those inside it hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fit(ReadOnlySpan<byte> picture, bool halves)
    {
        foreach (PowerGroup part in _parts)
        {
            part.Fit(picture, halves);
        }

        if (double.IsFinite(_budget) && Measure(picture, ceiling: double.PositiveInfinity, brightest: 1) > _budget)
        {
            Dim(picture, halves);
        }
    }

    /// <summary>Gives every segment the share of its brightness that the most limited one has left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FollowDimmest()
    {
        double share = 1;
        foreach (Segment segment in _segments)
        {
            share = segment.FrameBrightness > 0 ? Math.Min(share, segment.Scale / segment.FrameBrightness) : share;
        }

        foreach (Segment segment in _segments)
        {
            // A difference in the last digits is only rounding, and must not cause another write.
            double scale = share * segment.FrameBrightness;
            segment.Scale = scale < segment.Scale * (1 - 1e-12) ? scale : segment.Scale;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Dim(ReadOnlySpan<byte> picture, bool halves)
    {
        double brightest = 0, idle = 0, lit = 0;
        foreach (Segment segment in _segments)
        {
            brightest = Math.Max(brightest, segment.FrameBrightness);
            idle += segment.IdleMilliamps;
            lit += segment.GetMilliamps(picture, segment.Scale);
        }

        // Dark LEDs cannot be dimmed. Only FloorMilliamps can put them over a budget.
        if (lit == 0)
        {
            return;
        }

        double ceiling = 0;
        foreach (Segment segment in _segments)
        {
            ceiling = Math.Max(ceiling, segment.Scale > 0 ? segment.Scale * (brightest / segment.FrameBrightness) : 0);
        }

        _search.Start(tooLarge: halves ? ceiling / 2 : ceiling, estimate: ceiling * (_budget - idle) / lit);
        bool fits;
        do
        {
            fits = Measure(picture, _search.Scale, brightest) <= _budget;
        }
        while (!_search.Settles(fits));

        foreach (Segment segment in _segments)
        {
            segment.Scale = GetScale(segment, _search.Scale, brightest);
        }
    }

    /// <summary>Gives the whole current, with the segments held to a ceiling.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Measure(ReadOnlySpan<byte> picture, double ceiling, double brightest)
    {
        if (_parts.Length == 0)
        {
            Segment only = _segments[0];
            return only.IdleMilliamps + only.GetMilliamps(picture, GetScale(only, ceiling, brightest));
        }

        double milliamps = 0;
        foreach (PowerGroup part in _parts)
        {
            milliamps += Math.Max(part.FloorMilliamps, part.Measure(picture, ceiling, brightest));
        }

        return milliamps;
    }

    private double SumWritten()
    {
        double milliamps = _parts.Length == 0 ? _segments[0].IdleMilliamps + _segments[0].WrittenMilliamps : 0;
        foreach (PowerGroup part in _parts)
        {
            milliamps += part.SumWritten();
        }

        return milliamps;
    }
}
