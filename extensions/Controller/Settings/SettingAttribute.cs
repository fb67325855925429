namespace Apa10x;

/// <summary>What a setting is about.</summary>
public enum SettingTopic
{
    /// <summary>The outputs and segments, and the file itself.</summary>
    Parts,

    /// <summary>The LEDs' chip and its channels.</summary>
    Chip,

    /// <summary>The port, its board and its clock.</summary>
    Port,

    /// <summary>The signal that the LEDs accept.</summary>
    Line,

    /// <summary>The choice of a one-wire waveform.</summary>
    Solver,

    /// <summary>Which pixel each LED shows.</summary>
    Layout,

    /// <summary>How pixels become light.</summary>
    Color,

    /// <summary>The power limit, and the currents that it counts.</summary>
    Power,
}

/// <summary>What a segment must have for a setting to suit it.</summary>
internal enum ChipTrait
{
    None,
    OneWire,
    Levels,
    LevelsAndNoWhite,
    Gain,
    Colors,
    White,
    ExtractedOrTwoWhites,
    TwoWhites,
}

/// <summary>Declares a property as a setting. The property's summary is the setting's help.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(SettingTopic topic) : Attribute
{
    public SettingTopic Topic => topic;

    public double Min { get; set; } = double.NegativeInfinity;

    public double Max { get; set; } = double.PositiveInfinity;

    /// <summary>Gets or sets the most letters of a text. Longer ones are not parsed, or quoted in a message.</summary>
    public int MaxLength { get; set; } = 100;

    /// <summary>Gets or sets the flag where it is not the key with hyphens. It is empty if there is none.</summary>
    public string? Flag { get; set; }

    /// <summary>Gets or sets what the flag's help calls its value.</summary>
    public string Value { get; set; } = "N";

    /// <summary>Gets or sets a value for messages to show, where the form of a text is not obvious.</summary>
    public string? Example { get; set; }

    public ChipTrait Needs { get; set; }

    /// <summary>Gets or sets whether it holds only for the part on which it stands, and is not inherited.</summary>
    public bool IsOwn { get; set; }

    /// <summary>Gets or sets whether it describes one output, and so cannot stand above a list of them.</summary>
    public bool IsForOneOutput { get; set; }

    /// <summary>
    /// Gets or sets the setting for all channels, if this is for one. That one replaces this where it stands further
    /// down, and they share a flag.
    /// </summary>
    public string? Refines { get; set; }

    /// <summary>Gets or sets what Kernel's messages and other LED programs call it, parted by spaces.</summary>
    public string Aliases { get; set; } = "";
}
