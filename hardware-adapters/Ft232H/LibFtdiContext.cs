using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;
using static Apa10x.Ft232H.LibFtdi;

namespace Apa10x.Ft232H;

/// <summary>A real libftdi context, and the device lists that it has handed out.</summary>
internal sealed unsafe class LibFtdiContext : SafeHandleZeroOrMinusOneIsInvalid, IFtdiContext
{
    private const int FtdiVendorId = 0x0403;
    private const int MaxSerialLength = 128;
    private const int CannotOpen = -4;

    private readonly List<nint> _lists = [];

    public LibFtdiContext()
        : base(ownsHandle: true)
    {
        EnsureLoaded();
        SetHandle(ftdi_new());
        if (IsInvalid)
        {
            throw new IOException("libusb could not start, so this system shows no USB bus. In a container, pass /dev/bus/usb through.");
        }
    }

    public string LastError => Marshal.PtrToStringUTF8(ftdi_get_error_string(this)) ?? "unknown error";

    public IReadOnlyList<UsbDevice> FindDevices()
    {
        List<UsbDevice> devices = [];
        foreach (int product in FtdiModels.ProductIds)
        {
            int count = ftdi_usb_find_all(this, out DeviceList* list, FtdiVendorId, product);
            if (count < 0)
            {
                throw new IOException($"The USB devices could not be listed ({LastError}). In a container, pass /dev/bus/usb through.");
            }

            _lists.Add((nint)list);
            for (DeviceList* entry = list; entry != null; entry = entry->Next)
            {
                if (libusb_get_device_descriptor(entry->Device, out DeviceDescriptor descriptor) == 0)
                {
                    devices.Add(new(entry->Device, product, descriptor.Release, ReadSerialNumber(entry->Device, descriptor)));
                }
            }
        }

        return devices;
    }

    public int Open(UsbDevice device, FtdiChannel channel) =>
        ftdi_set_interface(this, (int)channel + 1) is < 0 and int error ? error : ftdi_usb_open_dev(this, device.Handle);

    public int Configure(int maxWriteLength) => Math.Min(
        Math.Min(ftdi_set_event_char(this, 0, 0), ftdi_set_error_char(this, 0, 0)),
        Math.Min(ftdi_set_latency_timer(this, 1), ftdi_write_data_set_chunksize(this, (uint)maxWriteLength)));

    public int SetBitMode(byte mode) => ftdi_set_bitmode(this, 0, mode);

    public int Purge() => ftdi_usb_purge_buffers(this);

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

    private string? ReadSerialNumber(nint device, DeviceDescriptor descriptor)
    {
        // A chip with a blank EEPROM has no serial number. It is still opened, to learn whether it may be.
        byte* text = stackalloc byte[MaxSerialLength];
        text[0] = 0;
        int result = ftdi_usb_get_strings(this, device, null, 0, null, 0, descriptor.SerialNumberIndex == 0 ? null : text, MaxSerialLength);
        return result == CannotOpen ? null : Marshal.PtrToStringUTF8((nint)text);
    }
}
