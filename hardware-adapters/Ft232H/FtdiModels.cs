namespace Apa10x.Ft232H;

/// <summary>Tells the high-speed MPSSE chips from FTDI's others, and picks the one that was asked for.</summary>
internal static class FtdiModels
{
    public const string UdevRule = """SUBSYSTEM=="usb", ATTR{idVendor}=="0403", ATTR{idProduct}=="6010|6011|6014|604[0-58]", MODE="0660", GROUP="plugdev", TAG+="uaccess" """;

    public static IReadOnlyList<int> ProductIds { get; } = [0x6014, 0x6010, 0x6011, 0x6040, 0x6041, 0x6042, 0x6043, 0x6044, 0x6045, 0x6048];

    /// <summary>Gives null for the FT2232C and D, which share a product id with the FT2232H but lack its clock.</summary>
    public static FtdiDeviceInfo? Describe(UsbDevice device) => (device.ProductId, device.Release) switch
    {
        (0x6014, _) or (0x6044 or 0x6045, _) => new("FT232H", device.SerialNumber, 1),
        (0x6010, 0x0700) or (0x6040 or 0x6042, _) => new("FT2232H", device.SerialNumber, 2),
        (0x6011 or 0x6041 or 0x6043 or 0x6048, _) => new("FT4232H", device.SerialNumber, 2),
        _ => null,
    };

    public static UsbDevice Pick(IReadOnlyList<UsbDevice> attached, string? serialNumber, FtdiChannel channel)
    {
        UsbDevice[] usable = [.. attached.Where(device => Describe(device) is not null)];
        string list = string.Join(", ", usable.Select(Describe));
        return usable.Where(device => serialNumber is null || device.SerialNumber == serialNumber).ToArray() switch
        {
            [var only] when (int)channel >= Describe(only)!.ChannelCount => throw new IOException($"{Describe(only)} has no channel {channel}. Use channel A."),
            [var only] => only,
            [] when usable.Length == 0 => throw new IOException("No FT232H, FT2232H or FT4232H is attached. Plug one in; lsusb should list it with vendor 0403."),
            [] when usable.Any(device => device.SerialNumber is null) => throw NoPermission(),
            [] => throw new IOException($"No FTDI device has the serial number '{serialNumber}'. Attached: {list}."),
            _ => throw new IOException($"Several FTDI devices are attached. Name one by its serial number, or unplug the others: {list}."),
        };
    }

    public static UnauthorizedAccessException NoPermission() => new(
        $"No permission to open the FTDI device. Put this line in /etc/udev/rules.d/60-apa10x-ftdi.rules, join the plugdev group, and plug the device in again: {UdevRule.TrimEnd()}");
}
