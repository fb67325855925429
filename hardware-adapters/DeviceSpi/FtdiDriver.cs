using System.Device.Spi;
using System.Reflection;

namespace Apa10x.DeviceSpi;

/// <summary>dotnet/iot's FTDI driver, known by name so that this package need not depend on it.</summary>
/// <param name="RequestedHz">The ClockFrequency of the chip's first SPI device, which sets the clock for all.</param>
/// <param name="BaseKilohertz">The chip's fastest clock.</param>
internal sealed record FtdiDriver(int RequestedHz, int BaseKilohertz)
{
    /// <summary>The driver casts the length, with its three-byte header, to 16 bits.</summary>
    public const int MaxLength = 65_532;

    /// <summary>The largest FIFO, the FT2232H's. A write returns as soon as its last byte is in there.</summary>
    public const int FifoLength = 4096;

    private const int HighSpeedKilohertz = 30_000;
    private const int Ft2232DKilohertz = 6000;

    // The names stay constants inside each call, which is how the trimmer learns to keep these members.
    private const string Package = ", Iot.Device.Bindings";
    private const BindingFlags AnyMember = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>Gives null if the device has another driver.</summary>
    public static FtdiDriver? Find(SpiDevice device)
    {
        object driver = Unwrap(device);
        if (driver.GetType().FullName != "Iot.Device.Ft232H.Ft232HSpi")
        {
            return null;
        }

        Type? driverType = Type.GetType("Iot.Device.Ft232H.Ft232HSpi" + Package);
        object? chip = driverType?.GetProperty("DeviceInformation", AnyMember)?.GetValue(driver);
        Type? chipType = Type.GetType("Iot.Device.FtCommon.Ftx232HDevice" + Package);
        Type? chipBaseType = Type.GetType("Iot.Device.FtCommon.FtDevice" + Package);
        object? devices = chipType?.GetField("ConnectionSettings", AnyMember)?.GetValue(chip);
        object? model = chipBaseType?.GetProperty("Type", AnyMember)?.GetValue(chip);

        SpiConnectionSettings first = devices is List<SpiConnectionSettings> { Count: > 0 } all
            ? all[0]
            : device.ConnectionSettings;
        return new(first.ClockFrequency, model?.ToString() == "Ft2232" ? Ft2232DKilohertz : HighSpeedKilohertz);
    }

    /// <summary>The driver truncates the divider, so it runs faster than asked: 2.4 MHz becomes 2.5.</summary>
    public SpiClock GetClock() => RequestedHz is >= 1000 and <= HighSpeedKilohertz * 1000
        ? new SpiClock(BaseKilohertz * 1000, HighSpeedKilohertz / (RequestedHz / 1000))
        : throw new ArgumentOutOfRangeException(
            nameof(SpiConnectionSettings.ClockFrequency),
            RequestedHz,
            "dotnet/iot's FTDI driver needs a ClockFrequency from 1 kHz to 30 MHz.");

    /// <summary>A board hands out every driver inside a wrapper.</summary>
    private static object Unwrap(SpiDevice device)
    {
        const string Wrapper = "Iot.Device.Board.SpiDeviceManager";
        return device.GetType().FullName == Wrapper
            ? Type.GetType(Wrapper + Package)?.GetProperty("RawDevice", AnyMember)?.GetValue(device) ?? device
            : device;
    }
}
