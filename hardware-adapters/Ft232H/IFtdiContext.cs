namespace Apa10x.Ft232H;

/// <summary>A USB device of FTDI's. The handle is valid until its context is disposed.</summary>
internal sealed record UsbDevice(nint Handle, int ProductId, int Release, string? SerialNumber);

/// <summary>The calls that the port makes on one libftdi context. Results are libftdi's own: negative on failure. None reaches the EEPROM.</summary>
internal interface IFtdiContext : IDisposable
{
    string LastError { get; }

    IReadOnlyList<UsbDevice> FindDevices();

    /// <summary>Detaches the serial driver, claims the port and resets it.</summary>
    int Open(UsbDevice device, FtdiChannel channel);

    /// <summary>Turns off the event and error characters, and sets the latency timer and the largest USB write.</summary>
    int Configure(int maxWriteLength);

    int SetBitMode(byte mode);

    int Purge();

    int Write(ReadOnlySpan<byte> data, TimeSpan timeout);

    int Read(Span<byte> buffer);
}
