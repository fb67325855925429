using Apa10x.Links;

namespace Apa10x.Frames;

/// <summary>Keeps the picture, its newest frame and a black frame, and knows when the newest is out of date.</summary>
internal sealed class FrameMaker(InstallationEncoder encoder, IReadOnlyList<Link> links)
{
    /// <summary>How long a change waits for the program's next frame, before the last picture is sent again.</summary>
    private static readonly TimeSpan s_changeDelay = TimeSpan.FromMilliseconds(100);

    /// <summary>The least time from one dithered frame to its repeat, which the slowest wire must carry.</summary>
    private readonly TimeSpan _pause =
        TimeSpan.FromSeconds(Math.Max(LeastPause.TotalSeconds, 1 / links.Min(link => link.MaxFrameRate)));

    private readonly double[] _floors = new double[encoder.Plan.Outputs.Count];
    private int _ditherFrame = -1;
    private TimeSpan? _ditheredAt;
    private TimeSpan? _shownAt;
    private TimeSpan? _nextShow;

    public static TimeSpan LeastPause { get; } = TimeSpan.FromMilliseconds(10);

    public HeldFrame Picture { get; } = new(encoder.Plan);

    public PackedFrame Newest { get; } = new(encoder.Plan, links);

    public PackedFrame Black { get; } = new(encoder.Plan, links);

    public InstallationEncoder Encoder { get; private set; } = encoder;

    public double Brightness { get; set; } = 1;

    /// <summary>Gets when to encode the picture again, or null if the newest frame is up to date.</summary>
    public TimeSpan? RedoDue { get; private set; }

    /// <summary>Gets when the wires would have carried the last picture that was shown.</summary>
    public TimeSpan? PauseEnd => _shownAt + _pause;

    /// <summary>Gets when to repeat a dithered picture. A repeat keeps clear of the program's next frame.</summary>
    public TimeSpan? DitherDue =>
        (_ditheredAt + _pause - _nextShow)?.Duration() < _pause ? _nextShow + _pause : _ditheredAt + _pause;

    public void NoteChange(TimeSpan now) => RedoDue ??= now + s_changeDelay;

    public void Apply(InstallationEncoder changed, TimeSpan now)
    {
        (Encoder, Picture.PixelCount, changed.Brightness) = (changed, changed.Plan.PixelCount, 0);
        Array.Clear(_floors);
        Black.Encode(changed, Picture, _floors);
        NoteChange(now);
    }

    /// <summary>Has the limit of the whole count at least these currents for some lanes. Null lifts that.</summary>
    public void Reserve(Range lanes, double[]? milliamps, TimeSpan now)
    {
        Span<double> floors = _floors.AsSpan(lanes);
        for (int lane = 0; lane < floors.Length; lane++)
        {
            if (floors[lane] != (milliamps?[lane] ?? 0))
            {
                floors[lane] = milliamps?[lane] ?? 0;
                NoteChange(now);
            }
        }
    }

    public void EncodeNewPicture(TimeSpan now)
    {
        (_nextShow, _shownAt) = (now + (now - _shownAt), now);
        DitherOn(now);
    }

    /// <summary>Encodes the picture with the next pattern of its dithering.</summary>
    public void DitherOn(TimeSpan now)
    {
        (_ditherFrame, _ditheredAt) = (unchecked(_ditherFrame + 1), now);
        Encode();
    }

    /// <summary>Encodes the picture with the same pattern, since a skipped one would shift each LED's mean.</summary>
    public void Encode()
    {
        (Encoder.Brightness, Encoder.FrameNumber, RedoDue) = (Brightness, _ditherFrame, null);
        Newest.Encode(Encoder, Picture, _floors);
    }
}
