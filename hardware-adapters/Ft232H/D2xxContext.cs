using System.Text;
using Microsoft.Win32.SafeHandles;
using static Apa10x.Ft232H.D2xx;

namespace Apa10x.Ft232H;

/// <summary>A port that is opened through FTDI's own library.</summary>
internal sealed class D2xxContext() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true), IFtdiContext
{
    /// <summary>The largest that D2XX takes. It queues the pieces of a longer write by itself.</summary>
    private const uint UsbRequestLength = 65_536;

    /// <summary>A read returns as soon as it has its bytes, so this only bounds one wait.</summary>
    private const uint ReadTimeoutMs = 100;

    /// <summary>FTDI's driver is given this long to finish a change of mode.</summary>
    private static readonly TimeSpan s_modeChange = TimeSpan.FromMilliseconds(50);

    private List<D2xxChip> _chips = [];
    private Status _lastStatus;
    private TimeSpan _writeTimeout;

    public string LastError => _lastStatus == Status.FT_OK ? "it timed out" : _lastStatus.ToString();

    public string AttachmentCheck =>
        "Device Manager should list it as a USB Serial Converter, with FTDI's driver and not WinUSB or libusb";

    public IReadOnlyList<UsbDevice> FindDevices()
    {
        _chips = D2xxList.Read();
        return [.. _chips.Select((chip, index) => new UsbDevice(index, chip.Info))];
    }

    public OpenResult Open(UsbDevice device, FtdiChannel channel)
    {
        // A port that another program has open is missing from its chip.
        if (!_chips[(int)device.Handle].Ports.TryGetValue(channel, out D2xxPort? port))
        {
            return OpenResult.Busy;
        }

        // A chip with a blank EEPROM has only its place on the bus.
        Status status = device.Info.SerialNumber is ""
            ? FT_OpenEx(port.Location, FT_OPEN_BY_LOCATION, out nint opened)
            : FT_OpenEx(Encoding.Latin1.GetBytes($"{port.SerialNumber}\0"), FT_OPEN_BY_SERIAL_NUMBER, out opened);
        if (!Succeeds(status))
        {
            return status == Status.FT_DEVICE_NOT_OPENED ? OpenResult.Busy : OpenResult.Failed;
        }

        SetHandle(opened);
        return Succeeds(FT_ResetDevice(this)) ? OpenResult.Opened : OpenResult.Failed;
    }

    public bool Configure(int maxWriteLength) =>
        Succeeds(FT_SetUSBParameters(this, UsbRequestLength, UsbRequestLength))
        && Succeeds(FT_SetChars(this, eventCharacter: 0, enableEvent: 0, errorCharacter: 0, enableError: 0))
        && Succeeds(FT_SetLatencyTimer(this, milliseconds: 1));

    public bool SetBitMode(byte mode)
    {
        bool isSet = Succeeds(FT_SetBitMode(this, pins: 0, mode));
        if (mode == MpsseLink.MpsseMode)
        {
            Thread.Sleep(s_modeChange);
        }

        return isSet;
    }

    public bool Purge() => Succeeds(FT_Purge(this, FT_PURGE_RX | FT_PURGE_TX));

    public int Write(ReadOnlySpan<byte> data, TimeSpan timeout)
    {
        if (timeout > _writeTimeout)
        {
            if (!Succeeds(FT_SetTimeouts(this, ReadTimeoutMs, (uint)timeout.TotalMilliseconds)))
            {
                return -1;
            }

            _writeTimeout = timeout;
        }

        return Succeeds(FT_Write(this, data, data.Length, out int written)) ? written : -1;
    }

    public int Read(Span<byte> buffer) => Succeeds(FT_Read(this, buffer, buffer.Length, out int read)) ? read : -1;

    // The chip is left in MPSSE mode, since leaving that would let the data line float.
    protected override bool ReleaseHandle() => FT_Close(handle) == Status.FT_OK;

    private bool Succeeds(Status status)
    {
        _lastStatus = status;
        return status == Status.FT_OK;
    }
}
