using System.Text.Json.Serialization;

namespace Apa10x;

// The settings of the signal. The segments of a chain share one, so they must agree on all but the windows and times.
public partial class SegmentSettings
{
    /// <summary>Gets or sets the SPI clock to request. By default, the best that the port has.</summary>
    [JsonPropertyName("clockHz")]
    public int? ClockHz { get; set; }

    /// <summary>
    /// Gets or sets the SPI bits in each one-wire symbol, from 3 to 8. By default the solver chooses.
    /// </summary>
    [JsonPropertyName("slots")]
    public int? Slots { get; set; }

    /// <summary>Gets or sets hand-picked one-wire symbols for zero and one, such as <c>1000/1110</c>.</summary>
    [JsonPropertyName("symbols")]
    public string? Symbols { get; set; }

    /// <summary>Gets or sets whether hand-picked symbols are sent even if they break a window.</summary>
    [JsonPropertyName("acceptTimingViolations")]
    public bool? AcceptTimingViolations { get; set; }

    /// <summary>
    /// Gets or sets the rest before and after one-wire pixels. The default is 300, or as the chip needs.
    /// </summary>
    [JsonPropertyName("resetMicroseconds")]
    public int? ResetMicroseconds { get; set; }

    /// <summary>Gets or sets whether the one-wire line passes an inverting level shifter.</summary>
    [JsonPropertyName("invert")]
    public bool? Invert { get; set; }

    /// <summary>Gets or sets what follows APA102 pixels: <c>zeros</c>, the default, or <c>ones</c>.</summary>
    [JsonPropertyName("endFrame")]
    public string? EndFrame { get; set; }

    /// <summary>
    /// Gets or sets your own window for the high time of a zero, in nanoseconds, such as <c>250-550</c>.
    /// </summary>
    [JsonPropertyName("t0h")]
    public string? T0H { get; set; }

    /// <summary>Gets or sets your own window for the high time of a one, in nanoseconds.</summary>
    [JsonPropertyName("t1h")]
    public string? T1H { get; set; }

    /// <summary>Gets or sets your own window for the low time of a zero, in nanoseconds.</summary>
    [JsonPropertyName("t0l")]
    public string? T0L { get; set; }

    /// <summary>Gets or sets your own window for the low time of a one, in nanoseconds.</summary>
    [JsonPropertyName("t1l")]
    public string? T1L { get; set; }

    /// <summary>Gets or sets your own window for a whole bit, in nanoseconds.</summary>
    [JsonPropertyName("period")]
    public string? Period { get; set; }

    /// <summary>Gets or sets your own figure for the rest after which the chip latches.</summary>
    [JsonPropertyName("minResetMicroseconds")]
    public int? MinResetMicroseconds { get; set; }

    /// <summary>
    /// Gets or sets how long the chip keeps its pixels without a frame, or 0 for ever. A still picture is sent again in
    /// time. By default, the chip's own.
    /// </summary>
    [JsonPropertyName("keepAliveMilliseconds")]
    public int? KeepAliveMilliseconds { get; set; }
}
