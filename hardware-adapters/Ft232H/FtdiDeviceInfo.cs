namespace Apa10x;

/// <summary>An attached FTDI chip that can act as an SPI port.</summary>
public sealed class FtdiDeviceInfo
{
    internal FtdiDeviceInfo(string model, string? serialNumber, int channelCount)
    {
        Model = model;
        SerialNumber = serialNumber;
        ChannelCount = channelCount;
    }

    /// <summary>Gets its model, such as <c>FT232H</c>.</summary>
    public string Model { get; }

    /// <summary>
    /// Gets its serial number: empty if it has none, and <see langword="null"/> if there is no permission to read it.
    /// </summary>
    public string? SerialNumber { get; }

    /// <summary>Gets the number of its MPSSE ports.</summary>
    /// <remarks>
    /// Windows tells nothing of a port that another program has open. Its entry has 0 here, and no serial number.
    /// </remarks>
    public int ChannelCount { get; }

    /// <summary>Gets the entry of a port that Windows hides. It may be any of FTDI's chips.</summary>
    internal static FtdiDeviceInfo Hidden { get; } = new("unknown", serialNumber: null, channelCount: 0);

    /// <inheritdoc/>
    public override string ToString() => SerialNumber switch
    {
        null when this == Hidden => "a device that another program has open",
        null => $"{Model} (no permission)",
        "" => $"{Model} (no serial number)",
        _ => $"{Model} {SerialNumber}",
    };
}
