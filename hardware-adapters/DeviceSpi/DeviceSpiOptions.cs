namespace Apa10x;

/// <summary>What a <c>SpiDevice</c> cannot say about itself.</summary>
public sealed record DeviceSpiOptions
{
    /// <summary>
    /// Gets the clock that the bus really produces. By default it is worked out for dotnet/iot's FTDI driver, and
    /// assumed for others.
    /// </summary>
    public SpiClock? ActualClock { get; init; }

    /// <summary>
    /// Gets the longest unbroken write. By default, 65,532 for dotnet/iot's FTDI driver and spidev's 4,096 for others.
    /// </summary>
    public int? MaxTransferLength { get; init; }

    /// <summary>
    /// Gets whether the bus may pause between bytes. By default it is taken to, unless it is dotnet/iot's FTDI driver.
    /// </summary>
    public bool? MayPauseBetweenBytes { get; init; }
}
