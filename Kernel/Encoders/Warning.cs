namespace Apa10x;

/// <summary>Something that could go wrong.</summary>
/// <remarks>The comment on each id, which gives its cause and cure, becomes docs/reference/warnings.md.</remarks>
/// <param name="Id">Its kind. Programs act on it, so it never changes.</param>
/// <param name="Template">The cause and the cure, as <see cref="Wording"/> describes.</param>
internal sealed record Warning(string Id, string Template)
{
    /// <summary>The port has no clock near the one that you asked for. Ask for one that it has.</summary>
    public const string OtherClock = "other-clock";

    /// <summary>Above 12 MHz, the far end of a long clocked strip may flicker. If it does, lower the clock.</summary>
    public const string FastClock = "fast-clock";

    /// <summary>With an end frame of ones, this chip shows each frame late. Use the end frame of zeros.</summary>
    public const string EndFrameLag = "end-frame-lag";

    /// <summary>A pulse is within 25 ns of the edge of its window. Use another clock, or keep wires short.</summary>
    public const string ThinMargin = "thin-margin";

    /// <summary>The waveform suits only the chip's older revision. Raise bufsiz, or leave the clock unset.</summary>
    public const string OneRevision = "one-revision";

    /// <summary>Your own symbols break a window, as you accepted. If colours are wrong, leave them out.</summary>
    public const string TimingViolation = "timing-violation";

    /// <summary>A pause between bytes could stretch or add a pulse. Use 4 or 8 slots, and do not invert.</summary>
    public const string PortPauses = "port-pauses";

    /// <summary>The port's clock is assumed, may fall or may stall. The message has the cure for your board.</summary>
    public const string PortTiming = "port-timing";

    /// <summary>The chip's line rests high, but the port's rests low. Use an inverting level shifter.</summary>
    public const string RestsHigh = "rests-high";

    /// <summary>The chip starts a demo or goes dark without frames. Keep sending, or use the controller.</summary>
    public const string KeepAlive = "keep-alive";

    /// <summary>The channel order lacks red, green or blue, so that colour is not shown. Check the order.</summary>
    public const string MissingColors = "missing-colors";

    /// <summary>The chip has a gamma curve of its own, so yours makes dim colours too dark. Leave it at 1.</summary>
    public const string DoubleGamma = "double-gamma";

    /// <summary>The chip's currents are not known, so the limit assumes 20 mA. Measure them, and give them.</summary>
    public const string UnknownCurrents = "unknown-currents";

    /// <summary>A current that you gave is under what the gain drives, so the limit may fail. Leave it out.</summary>
    public const string LowCurrents = "low-currents";

    /// <summary>The DPI mode has more lines than some Pis can show. On those, use more and shorter lanes.</summary>
    public const string TallMode = "tall-mode";

    /// <summary>You allowed a console or a splash, which draws on the LEDs past any limit. Turn it off.</summary>
    public const string SharedDisplay = "shared-display";

    /// <summary>DPI sends frames only while it is open, and this chip needs them. Keep the program running.</summary>
    public const string ClosedDisplay = "closed-display";

    /// <summary>A frame is too long for the modelled board as it is shipped. Raise bufsiz there.</summary>
    public const string TooLong = "too-long";

    /// <summary>A map file could be read in more than one way. Check the result with <c>apa10x map</c>.</summary>
    public const string MapReading = "map-reading";

    public string Message => Wording.Spell(Template);
}
