namespace Apa10x;

/// <summary>A chain of LEDs on one port or lane. Its device and board are checked by whoever opens them.</summary>
/// <param name="part">Its settings.</param>
/// <param name="segments">Its runs of LEDs, nearest first.</param>
/// <param name="firstLed">The LEDs of all outputs before it.</param>
internal sealed class OutputPlan(SettingsPart part, SegmentPlan[] segments, int firstLed)
{
    /// <summary>Gets its place, such as outputs[1]. It is empty where the whole is its own only output.</summary>
    public string Place => part.Place;

    public string? Device => part.Values.Device;

    public string? Board => part.Values.Board;

    public int? Bus => part.Values.Bus;

    public int? ParentClockHz => part.Values.ParentClockHz;

    /// <summary>Gets the limit that stands on this output itself.</summary>
    public double? MaxMilliamps => part.Values.MaxMilliamps;

    public int FirstLed => firstLed;

    public int LedCount { get; } = segments.Sum(segment => segment.LedCount);

    public IReadOnlyList<SegmentPlan> Segments => segments;

    public SharedLine Line { get; } = SharedLine.OfChain(part, segments);

    /// <summary>Refuses one of its settings, at the place where that stood.</summary>
    /// <param name="name">The name of a property of <see cref="OutputSettings"/>.</param>
    /// <param name="reason">The cause and the cure.</param>
    /// <param name="cause">The exception behind it, if any.</param>
    public LedSettingsException Refuse(string name, string reason, Exception? cause = null) =>
        part.Refuse(name, reason, cause);
}
