namespace Apa10x.Ft232H;

/// <summary>Tells the high-speed MPSSE chips from FTDI's others.</summary>
internal static class FtdiModels
{
    private const int Ft2232HRelease = 0x0700;

    public static IReadOnlyList<int> ProductIds { get; } =
        [0x6014, 0x6010, 0x6011, 0x6040, 0x6041, 0x6042, 0x6043, 0x6044, 0x6045, 0x6048];

    /// <summary>Gives null for the FT2232C and D, which share the FT2232H's product id but lack its clock.</summary>
    public static FtdiDeviceInfo? FromUsbIds(int productId, int release, string? serialNumber) => productId switch
    {
        0x6014 or 0x6044 or 0x6045 => Ft232H(serialNumber),
        0x6010 when release == Ft2232HRelease => Ft2232H(serialNumber),
        0x6040 or 0x6042 => Ft2232H(serialNumber),
        0x6011 or 0x6041 or 0x6043 or 0x6048 => Ft4232H(serialNumber),
        _ => null,
    };

    /// <summary>Takes a value of FT_DEVICE. Those from 17 are the power-delivery and automotive variants.</summary>
    public static FtdiDeviceInfo? FromD2xxType(uint type, string serialNumber) => type switch
    {
        8 or 21 or 22 or 30 or 31 => Ft232H(serialNumber),
        6 or 17 or 19 or 23 or 26 or 28 => Ft2232H(serialNumber),
        7 or 18 or 20 or 24 or 27 or 29 => Ft4232H(serialNumber),
        _ => null,
    };

    private static FtdiDeviceInfo Ft232H(string? serialNumber) => new("FT232H", serialNumber, channelCount: 1);

    private static FtdiDeviceInfo Ft2232H(string? serialNumber) => new("FT2232H", serialNumber, channelCount: 2);

    private static FtdiDeviceInfo Ft4232H(string? serialNumber) => new("FT4232H", serialNumber, channelCount: 2);
}
