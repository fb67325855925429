using System.Text.Json.Serialization;
using static Apa10x.SettingTopic;

namespace Apa10x;

/// <summary>A chain of LEDs on one port or lane. Without segments, it is its own only segment.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
public class OutputSettings : SegmentSettings
{
    /// <summary>Gets or sets what messages call the output. The default is its device.</summary>
    [JsonPropertyName("name"), Setting(Parts, IsForOneOutput = true, Flag = "")]
    public string? Name { get; set; }

    /// <summary>
    /// Gets or sets the port: <c>/dev/spidevB.C</c>, <c>ft232h[:SERIAL[:B]]</c>, <c>pio</c>, <c>dpi[:CONNECTOR]</c> or
    /// <c>simulated</c>. The outputs on one DPI device are its lanes.
    /// </summary>
    [JsonPropertyName("device")]
    [Setting(Port, MaxLength = SettingsLimits.PathLength, Value = "DEVICE", Example = "/dev/spidev0.0",
        Aliases = "port path")]
    public string? Device { get; set; }

    /// <summary>
    /// Gets or sets the board to plan for: <c>pi0</c> to <c>pi5</c> or a model's name such as <c>zero2w</c>,
    /// <c>allwinner</c>, <c>rockchip</c>, <c>beaglebone</c>, <c>amlogic</c>, <c>jetson</c>, <c>ft232h</c>, <c>dpi</c>
    /// or <c>unknown</c>. The default is the board that has the device.
    /// </summary>
    [JsonPropertyName("board"), Setting(Port, Value = "NAME")]
    public string? Board { get; set; }

    /// <summary>
    /// Gets or sets which of the board's SPI buses to plan for. The default is the B of /dev/spidevB.C, or else 0.
    /// </summary>
    [JsonPropertyName("bus"), Setting(Port, Min = 0, Max = short.MaxValue)]
    public int? Bus { get; set; }

    /// <summary>
    /// Gets or sets the clock that the board's SPI controller divides, where it is not the usual one.
    /// </summary>
    [JsonPropertyName("parentClockHz"), Setting(Port, Flag = "--parent-clock", Value = "HZ")]
    public int? ParentClockHz { get; set; }

    /// <summary>
    /// Gets or sets the data pin of a PIO or DPI output. The default is, on DPI, the pin after that of the lane before,
    /// starting at 4.
    /// </summary>
    [JsonPropertyName("gpio"), Setting(Port, Min = 0, Max = 27, IsForOneOutput = true, Aliases = "gpios pin")]
    public int? Gpio { get; set; }

    /// <summary>Gets or sets the clock pin of a PIO output, for a clocked chip.</summary>
    [JsonPropertyName("clockGpio"), Setting(Port, Min = 0, Max = 27, IsForOneOutput = true)]
    public int? ClockGpio { get; set; }

    /// <summary>
    /// Gets or sets the universe that the output's channels begin, when pixels come from the network.
    /// </summary>
    [JsonPropertyName("universe"), Setting(Parts, Min = 0, Max = 63_999, IsForOneOutput = true, Flag = "")]
    public int? Universe { get; set; }

    /// <summary>Gets or sets the runs of LEDs along the chain, nearest first.</summary>
    [JsonPropertyName("segments"), JsonPropertyOrder(1), Setting(Parts, IsOwn = true, Flag = "")]
    public IList<SegmentSettings> Segments { get; set => field = value ?? []; } = [];
}
