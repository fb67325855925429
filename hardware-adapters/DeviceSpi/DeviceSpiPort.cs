using System.Device.Spi;
using Apa10x.DeviceSpi;

namespace Apa10x;

/// <summary>
/// Any dotnet/iot <see cref="SpiDevice"/>. Its clock was fixed when it was made, so the solver chooses only the
/// symbols.
/// </summary>
public sealed class DeviceSpiPort : ISpiPort
{
    /// <summary>Over this length the kernel splits a transfer for a Pi 0-4, so more is never advised.</summary>
    private const int RaspberryPiMaxLength = 65_532;

    private const int RaspberryPiDmaLength = 96;
    private const int SpidevDefaultLength = 4096;

    /// <summary>The kernel rounds a transfer up to this before it checks bufsiz. It is arm64's, the largest.</summary>
    private const int DmaAlignment = 128;

    private readonly Lock _gate = new();
    private readonly SpiDevice _device;
    private readonly SpiClock _clock;
    private readonly bool _leaveOpen;
    private readonly bool _isFtdi;
    private int _bytesInFifo;
    private bool _isDisposed;

    /// <summary>Wraps a device.</summary>
    /// <param name="device">
    /// A device in mode 0 with 8-bit words, most significant bit first. Once wrapped, the port owns it.
    /// </param>
    /// <param name="options">What is known of the bus.</param>
    /// <param name="leaveOpen">Whether the caller keeps the device instead.</param>
    /// <exception cref="ArgumentException">The device has other settings, or an option is out of range.</exception>
    public DeviceSpiPort(SpiDevice device, DeviceSpiOptions? options = null, bool leaveOpen = false)
    {
        ArgumentNullException.ThrowIfNull(device);
        SpiConnectionSettings settings = GetCheckedSettings(device);
        FtdiDriver? ftdi = FtdiDriver.Find(device);
        options ??= new();

        _device = device;
        _leaveOpen = leaveOpen;
        _isFtdi = ftdi is not null;
        _clock = options.ActualClock ?? ftdi?.GetClock() ?? new SpiClock(settings.ClockFrequency);
        MaxTransferLength = options.MaxTransferLength ?? (_isFtdi ? FtdiDriver.MaxLength : SpidevDefaultLength);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxTransferLength, nameof(options.MaxTransferLength));
        ArgumentOutOfRangeException.ThrowIfZero(_clock.Hertz, nameof(options.ActualClock));
        MayPauseBetweenBytes = options.MayPauseBetweenBytes ?? !_isFtdi;
        TimingWarnings = options.ActualClock is null && DescribeDoubt(ftdi, settings) is { } doubt ? [doubt] : [];
    }

    /// <inheritdoc/>
    public int MaxTransferLength { get; }

    /// <inheritdoc/>
    public int MinTransferLength => _isFtdi ? 0 : Math.Min(RaspberryPiDmaLength, MaxTransferLength);

    /// <inheritdoc/>
    public bool MayPauseBetweenBytes { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> TimingWarnings { get; }

    /// <inheritdoc/>
    public SpiClock GetActualClock(int requestedHz) => _clock;

    /// <inheritdoc/>
    public string? GetTransferLimitCure(int length)
    {
        if (_isFtdi || length > RaspberryPiMaxLength)
        {
            return null;
        }

        int bufferSize = (length + DmaAlignment - 1) / DmaAlignment * DmaAlignment;
        return "If the bus can send more, set DeviceSpiOptions.MaxTransferLength. "
            + $"On Linux, first add spidev.bufsiz={bufferSize} to the kernel command line and reboot.";
    }

    /// <inheritdoc/>
    string ISpiProfile.GetClockCure(bool isTooSlow) =>
        "An SpiDevice's clock is fixed, so make the device with a ClockFrequency that works.";

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        if (data.Length > MaxTransferLength)
        {
            string cure = GetTransferLimitCure(data.Length) ?? "Send less at a time.";
            throw new IOException($"{data.Length} bytes are over this device's limit of {MaxTransferLength}. {cure}");
        }

        lock (_gate)
        {
            // dotnet/iot's devices reopen after Dispose, and throw or lose step on an empty write.
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (!data.IsEmpty)
            {
                _bytesInFifo = _isFtdi ? Math.Min(_bytesInFifo + data.Length, FtdiDriver.FifoLength) : 0;
                _device.Write(data);
            }
        }
    }

    /// <summary>
    /// Waits for as long as an FTDI chip can need to empty its FIFO, since its driver has no way to ask. Other devices'
    /// writes block.
    /// </summary>
    public void Flush()
    {
        lock (_gate)
        {
            if (_bytesInFifo > 0)
            {
                Thread.Sleep((int)Math.Ceiling(_bytesInFifo * 8000.0 / _clock.Hertz));
                _bytesInFifo = 0;
            }
        }
    }

    /// <summary>Waits for the last bit, and disposes the device unless it was left to the caller.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            Flush();
            if (!_isDisposed && !_leaveOpen)
            {
                _device.Dispose();
            }

            _isDisposed = true;
        }
    }

    private static SpiConnectionSettings GetCheckedSettings(SpiDevice device)
    {
        SpiConnectionSettings settings = device.ConnectionSettings;
        if (settings is not { Mode: SpiMode.Mode0, DataBitLength: 8, DataFlow: DataFlow.MsbFirst, ClockFrequency: > 0 })
        {
            throw new ArgumentException(
                $"The device is set to {settings.Mode}, {settings.DataBitLength} bits, {settings.DataFlow} and "
                    + $"{settings.ClockFrequency} Hz. LEDs need Mode0, 8 bits, MsbFirst and a positive clock.",
                nameof(device));
        }

        return settings;
    }

    private string? DescribeDoubt(FtdiDriver? ftdi, SpiConnectionSettings settings)
    {
        if (ftdi is null)
        {
            return $"The SpiDevice's clock is assumed to be exactly {_clock}. "
                + "Set DeviceSpiOptions.ActualClock to the real one; on Linux, SpidevPort works it out.";
        }

        return ftdi.RequestedHz == settings.ClockFrequency
            ? null
            : $"This FTDI chip runs at {_clock}, since dotnet/iot takes its clock from the first SpiDevice that is "
                + "made on it. Make the strip's device first, or use Ft232HPort.";
    }
}
