using System.Text.Json.Serialization;

namespace Apa10x;

/// <summary>A chain of LEDs on one port or lane. Without segments, it is its own only segment.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public class OutputSettings : SegmentSettings
{
    /// <summary>
    /// Gets or sets the port, such as <c>/dev/spidev0.0</c>, <c>ft232h</c> or <c>dpi</c>. The outputs on one DPI device
    /// are its lanes, in their order.
    /// </summary>
    [JsonPropertyName("device")]
    [JsonPropertyOrder(-1)]
    public string? Device { get; set; }

    /// <summary>
    /// Gets or sets the board whose clocks and limits to plan for, such as <c>pi4</c>. By default it is detected.
    /// </summary>
    [JsonPropertyName("board")]
    [JsonPropertyOrder(1)]
    public string? Board { get; set; }

    /// <summary>Gets or sets which of the board's SPI buses to plan for: the B of /dev/spidevB.C.</summary>
    [JsonPropertyName("bus")]
    [JsonPropertyOrder(1)]
    public int? Bus { get; set; }

    /// <summary>
    /// Gets or sets the clock that the board's SPI controller divides, where it is not the usual one.
    /// </summary>
    [JsonPropertyName("parentClockHz")]
    [JsonPropertyOrder(1)]
    public int? ParentClockHz { get; set; }

    /// <summary>Gets or sets the runs of LEDs along the chain, nearest first.</summary>
    [JsonPropertyName("segments")]
    [JsonPropertyOrder(3)]
    public IList<SegmentSettings> Segments { get; set => field = value ?? []; } = [];
}
