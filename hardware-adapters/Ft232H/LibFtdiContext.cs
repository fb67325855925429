using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static Apa10x.Ft232H.LibFtdi;

namespace Apa10x.Ft232H;

/// <summary>A real libftdi context, and the device lists that it has handed out.</summary>
internal sealed unsafe class LibFtdiContext : SafeHandleZeroOrMinusOneIsInvalid, IFtdiContext
{
    private const int FtdiVendorId = 0x0403;
    private const int MaxSerialLength = 128;
    private const int LIBUSB_ERROR_ACCESS = -3;
    private const string ContainerCure = "In a container, pass /dev/bus/usb through.";

    // Results of ftdi_usb_open_dev. libftdi has no names for them.
    private const int CannotConfigure = -3;
    private const int CannotOpen = -4;
    private const int CannotClaim = -5;

    private readonly List<nint> _lists = [];

    static LibFtdiContext() => SetResolver();

    public LibFtdiContext()
        : base(ownsHandle: true)
    {
        SetHandle(ftdi_new());
        if (IsInvalid)
        {
            throw new IOException($"libusb could not start, so this system shows no USB bus. {ContainerCure}");
        }
    }

    public string LastError => Marshal.PtrToStringUTF8(ftdi_get_error_string(this)) ?? "unknown error";

    public string AttachmentCheck => OperatingSystem.IsMacOS()
        ? "System Information should list it under USB"
        : "lsusb should list it with vendor 0403, and a container needs /dev/bus/usb";

    public IReadOnlyList<UsbDevice> FindDevices()
    {
        List<UsbDevice> devices = [];
        foreach (int product in FtdiModels.ProductIds)
        {
            if (ftdi_usb_find_all(this, out DeviceList* list, FtdiVendorId, product) < 0)
            {
                throw new IOException($"The USB devices could not be listed ({LastError}). {ContainerCure}");
            }

            _lists.Add((nint)list);
            for (DeviceList* entry = list; entry != null; entry = entry->Next)
            {
                if (Describe(entry->Device, product) is { } info)
                {
                    devices.Add(new(entry->Device, info));
                }
            }
        }

        return devices;
    }

    public OpenResult Open(UsbDevice device, FtdiChannel channel)
    {
        if (ftdi_set_interface(this, (int)channel + 1) < 0)
        {
            return OpenResult.Failed;
        }

        return ftdi_usb_open_dev(this, device.Handle) switch
        {
            >= 0 => OpenResult.Opened,
            CannotOpen when IsForbidden(device.Handle) => OpenResult.NoPermission,
            CannotConfigure or CannotClaim => OpenResult.Busy,
            _ => OpenResult.Failed,
        };
    }

    public bool Configure(int maxWriteLength) =>
        ftdi_set_event_char(this, character: 0, enable: 0) >= 0
        && ftdi_set_error_char(this, character: 0, enable: 0) >= 0
        && ftdi_set_latency_timer(this, milliseconds: 1) >= 0
        && ftdi_write_data_set_chunksize(this, (uint)maxWriteLength) >= 0;

    public bool SetBitMode(byte mode) => ftdi_set_bitmode(this, pins: 0, mode) >= 0;

    public bool Purge() => ftdi_usb_purge_buffers(this) >= 0;

    public int Write(ReadOnlySpan<byte> data, TimeSpan timeout)
    {
        ObjectDisposedException.ThrowIf(IsClosed, this);
        ((ContextHead*)handle)->WriteTimeoutMs = (int)timeout.TotalMilliseconds;
        return ftdi_write_data(this, data, data.Length);
    }

    public int Read(Span<byte> buffer) => ftdi_read_data(this, buffer, buffer.Length);

    protected override bool ReleaseHandle()
    {
        // The chip stays in MPSSE mode, since leaving it would let the data line float.
        _ = ftdi_usb_close(handle);
        _lists.ForEach(list => ftdi_list_free2((DeviceList*)list));
        ftdi_free(handle);
        return true;
    }

    /// <summary>libftdi has one result for every failure to open, an unplug too. libusb tells them apart.</summary>
    private static bool IsForbidden(nint device)
    {
        int result = libusb_open(device, out nint opened);
        if (result == 0)
        {
            libusb_close(opened);
        }

        return result == LIBUSB_ERROR_ACCESS;
    }

    /// <summary>Gives null for a chip that is of no use, or has gone.</summary>
    private FtdiDeviceInfo? Describe(nint device, int product)
    {
        if (libusb_get_device_descriptor(device, out DeviceDescriptor descriptor) != 0)
        {
            return null;
        }

        // A chip with a blank EEPROM has no serial number. It is still opened, to learn whether it may be.
        byte* text = stackalloc byte[MaxSerialLength];
        text[0] = 0;
        byte* serial = descriptor.SerialNumberIndex == 0 ? null : text;
        int result = ftdi_usb_get_strings(
            this, device, maker: null, makerLength: 0, product: null, productLength: 0, serial, MaxSerialLength);
        if (result != CannotOpen)
        {
            return FtdiModels.FromUsbIds(product, descriptor.Release, Marshal.PtrToStringUTF8((nint)text));
        }

        return IsForbidden(device) ? FtdiModels.FromUsbIds(product, descriptor.Release, serialNumber: null) : null;
    }
}
