namespace Apa10x;

/// <summary>One of a chip's MPSSE ports. Data leaves on its pin D1, and the clock on D0.</summary>
public enum FtdiChannel
{
    /// <summary>The first port, and the FT232H's only one.</summary>
    A,

    /// <summary>The second port of an FT2232H or FT4232H.</summary>
    B,
}

/// <summary>An attached FTDI chip that can act as an SPI port.</summary>
/// <param name="Model">Such as <c>FT232H</c>.</param>
/// <param name="SerialNumber">Its serial number: empty if it has none, and <see langword="null"/> if there is no permission to read it.</param>
/// <param name="ChannelCount">The number of its MPSSE ports.</param>
public sealed record FtdiDeviceInfo(string Model, string? SerialNumber, int ChannelCount)
{
    /// <inheritdoc/>
    public override string ToString() => $"{Model} {SerialNumber switch { null => "(no permission)", "" => "(no serial number)", _ => SerialNumber }}";
}
