using System.Text.Json.Serialization;
using static Apa10x.SettingTopic;

namespace Apa10x;

// The settings of the signal. The segments of a chain share one, so they must agree on all but the windows and times.
public partial class SegmentSettings
{
    /// <summary>Gets or sets the SPI clock to request. The default is the best that the port has.</summary>
    [JsonPropertyName("clockHz"), Setting(Port, Min = 1, Max = int.MaxValue, Flag = "--clock", Value = "HZ")]
    public int? ClockHz { get; set; }

    /// <summary>Gets or sets the SPI bits in each one-wire symbol. The default is the solver's choice.</summary>
    [JsonPropertyName("slots")]
    [Setting(Solver, Min = SymbolPair.MinSlots, Max = SymbolPair.MaxSlots, Value = "3-8", Needs = ChipTrait.OneWire)]
    public int? Slots { get; set; }

    /// <summary>Gets or sets hand-picked one-wire symbols for zero and one, such as <c>1000/1110</c>.</summary>
    [JsonPropertyName("symbols"), Setting(Solver, Value = "ZERO/ONE", Example = "1000/1110", Needs = ChipTrait.OneWire)]
    public string? Symbols { get; set; }

    /// <summary>Gets or sets whether the LEDs are driven even if the signal breaks their timing.</summary>
    [JsonPropertyName("acceptTimingViolations")]
    [Setting(Solver, Flag = "--accept-violations", Needs = ChipTrait.OneWire)]
    public bool? AcceptTimingViolations { get; set; }

    /// <summary>
    /// Gets or sets the rest before and after one-wire pixels. The default is 300, or as the chip needs.
    /// </summary>
    [JsonPropertyName("resetMicroseconds"), Setting(Solver, Flag = "--reset", Value = "US", Needs = ChipTrait.OneWire)]
    public int? ResetMicroseconds { get; set; }

    /// <summary>Gets or sets whether the one-wire line passes an inverting level shifter.</summary>
    [JsonPropertyName("invert"), Setting(Line, Needs = ChipTrait.OneWire)]
    public bool? Invert { get; set; }

    /// <summary>Gets or sets what follows APA102 pixels: <c>zeros</c> or <c>ones</c>. The default is zeros.</summary>
    [JsonPropertyName("endFrame"), Setting(Line, Value = "zeros|ones", Needs = ChipTrait.Levels)]
    public string? EndFrame { get; set; }

    /// <summary>Gets or sets your own window for the high time of a zero, in nanoseconds.</summary>
    [JsonPropertyName("t0h")]
    [Setting(Line, Value = "MIN-MAX", Example = "250-550", Needs = ChipTrait.OneWire, Aliases = "Timing")]
    public string? T0H { get; set; }

    /// <summary>Gets or sets your own window for the high time of a one, in nanoseconds.</summary>
    [JsonPropertyName("t1h"), Setting(Line, Value = "MIN-MAX", Example = "250-550", Needs = ChipTrait.OneWire)]
    public string? T1H { get; set; }

    /// <summary>Gets or sets your own window for the low time of a zero, in nanoseconds.</summary>
    [JsonPropertyName("t0l"), Setting(Line, Value = "MIN-MAX", Example = "250-550", Needs = ChipTrait.OneWire)]
    public string? T0L { get; set; }

    /// <summary>Gets or sets your own window for the low time of a one, in nanoseconds.</summary>
    [JsonPropertyName("t1l"), Setting(Line, Value = "MIN-MAX", Example = "250-550", Needs = ChipTrait.OneWire)]
    public string? T1L { get; set; }

    /// <summary>Gets or sets your own window for a whole bit, in nanoseconds.</summary>
    [JsonPropertyName("period"), Setting(Line, Value = "MIN-MAX", Example = "250-550", Needs = ChipTrait.OneWire)]
    public string? Period { get; set; }

    /// <summary>Gets or sets your own figure for the rest after which the chip latches.</summary>
    [JsonPropertyName("minResetMicroseconds")]
    [Setting(Line, Flag = "--min-reset", Value = "US", Needs = ChipTrait.OneWire)]
    public int? MinResetMicroseconds { get; set; }

    /// <summary>
    /// Gets or sets how long the chip keeps its pixels without a frame, or 0 for ever. A still picture is sent again in
    /// time. The default is the chip's own.
    /// </summary>
    [JsonPropertyName("keepAliveMilliseconds")]
    [Setting(SettingTopic.Chip, Min = 0, Max = int.MaxValue, Flag = "--keep-alive", Value = "MS")]
    public int? KeepAliveMilliseconds { get; set; }
}
