namespace Apa10x;

/// <summary>Something that could go wrong.</summary>
/// <param name="Id">Its kind. Programs act on it, so it never changes. See docs/reference/warnings.md.</param>
/// <param name="Template">The cause and the cure, as <see cref="Wording"/> describes.</param>
internal sealed record Warning(string Id, string Template)
{
    public const string OtherClock = "other-clock";
    public const string FastClock = "fast-clock";
    public const string EndFrameLag = "end-frame-lag";
    public const string ThinMargin = "thin-margin";
    public const string OneRevision = "one-revision";
    public const string TimingViolation = "timing-violation";
    public const string PortPauses = "port-pauses";
    public const string PortTiming = "port-timing";
    public const string RestsHigh = "rests-high";
    public const string KeepAlive = "keep-alive";
    public const string MissingColors = "missing-colors";
    public const string DoubleGamma = "double-gamma";
    public const string UnknownCurrents = "unknown-currents";
    public const string LowCurrents = "low-currents";
    public const string TallMode = "tall-mode";
    public const string SharedDisplay = "shared-display";
    public const string ClosedDisplay = "closed-display";
    public const string TooLong = "too-long";
    public const string MapReading = "map-reading";

    public string Message => Wording.Spell(Template);
}
