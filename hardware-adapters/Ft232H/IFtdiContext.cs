namespace Apa10x.Ft232H;

/// <summary>An attached chip. The handle is its context's own, and valid until that is disposed.</summary>
internal sealed record UsbDevice(nint Handle, FtdiDeviceInfo Info);

internal enum OpenResult
{
    Opened,
    NoPermission,
    Busy,
    Failed,
}

/// <summary>The calls that the port makes on libftdi1 or on D2XX. None reaches the EEPROM.</summary>
internal interface IFtdiContext : IDisposable
{
    /// <summary>Gets the library's words for its last failure.</summary>
    string LastError { get; }

    /// <summary>Gets how to check on this system that a chip is attached.</summary>
    string AttachmentCheck { get; }

    /// <summary>Lists the chips that have a high-speed MPSSE.</summary>
    IReadOnlyList<UsbDevice> FindDevices();

    /// <summary>Takes the port from the serial driver, claims it and resets it.</summary>
    OpenResult Open(UsbDevice device, FtdiChannel channel);

    /// <summary>Turns off the event and error characters, and sets the latency timer and the largest write.</summary>
    bool Configure(int maxWriteLength);

    bool SetBitMode(byte mode);

    bool Purge();

    /// <summary>Gives the number of bytes taken, which is negative on failure.</summary>
    int Write(ReadOnlySpan<byte> data, TimeSpan timeout);

    /// <summary>Waits a short while, and gives the number of bytes read, which is negative on failure.</summary>
    int Read(Span<byte> buffer);
}
