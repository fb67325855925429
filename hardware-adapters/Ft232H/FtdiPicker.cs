namespace Apa10x.Ft232H;

/// <summary>Picks the chip that was asked for, or says why there is none.</summary>
internal static class FtdiPicker
{
    private const string UdevRule =
        "SUBSYSTEM==\"usb\", ATTR{idVendor}==\"0403\", ATTR{idProduct}==\"6010|6011|6014|604[0-58]\", "
        + "MODE=\"0660\", GROUP=\"plugdev\", TAG+=\"uaccess\"";

    public static UsbDevice Pick(IFtdiContext context, string? serialNumber, FtdiChannel channel)
    {
        IReadOnlyList<UsbDevice> attached = context.FindDevices();
        UsbDevice[] matches =
        [
            .. attached
                .Where(device => device.Info != FtdiDeviceInfo.Hidden)
                .Where(device => serialNumber is null || device.Info.SerialNumber == serialNumber),
        ];
        return matches switch
        {
            [] => throw ExplainAbsence(context, attached, serialNumber),
            [var only] when (int)channel < only.Info.ChannelCount => only,
            [var only] => throw new IOException($"{only.Info} has no channel {channel}. Use channel A."),
            _ => throw new IOException(
                "Several FTDI devices are attached. "
                + $"Name one by its serial number, or unplug the others: {List(attached)}."),
        };
    }

    public static UnauthorizedAccessException NoPermission() => new(
        "No permission to open the FTDI device. Put this line in /etc/udev/rules.d/60-apa10x-ftdi.rules, "
        + $"join the plugdev group, and plug the device in again: {UdevRule}");

    private static Exception ExplainAbsence(
        IFtdiContext context, IReadOnlyList<UsbDevice> attached, string? serialNumber)
    {
        if (attached.Count == 0)
        {
            return new IOException(
                $"No FT232H, FT2232H or FT4232H is attached. Plug one in; {context.AttachmentCheck}.");
        }

        if (attached.Any(device => device.Info == FtdiDeviceInfo.Hidden))
        {
            return new IOException(
                "An FTDI device is busy, and it may be the one that is wanted. Close the program that has it open, "
                + $"or plug the right one in. Attached: {List(attached)}.");
        }

        return attached.Any(device => device.Info.SerialNumber is null)
            ? NoPermission()
            : new IOException($"No FTDI device has the serial number '{serialNumber}'. Attached: {List(attached)}.");
    }

    private static string List(IEnumerable<UsbDevice> devices) => string.Join(", ", devices.Select(each => each.Info));
}
