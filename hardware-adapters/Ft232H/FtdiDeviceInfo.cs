namespace Apa10x;

/// <summary>An attached FTDI chip that can act as an SPI port.</summary>
public sealed class FtdiDeviceInfo
{
    internal FtdiDeviceInfo(string model, string? serialNumber, int channelCount) => (Model, SerialNumber, ChannelCount) = (model, serialNumber, channelCount);

    /// <summary>Gets its model, such as <c>FT232H</c>.</summary>
    public string Model { get; }

    /// <summary>Gets its serial number: empty if it has none, and <see langword="null"/> if there is no permission to read it.</summary>
    public string? SerialNumber { get; }

    /// <summary>Gets the number of its MPSSE ports.</summary>
    public int ChannelCount { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Model} {SerialNumber switch { null => "(no permission)", "" => "(no serial number)", _ => SerialNumber }}";
}
