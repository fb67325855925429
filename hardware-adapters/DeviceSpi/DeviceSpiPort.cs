using System.Device.Spi;

namespace Apa10x;

/// <summary>Any dotnet/iot <see cref="SpiDevice"/>. Its clock was fixed when it was made, so the solver chooses only the symbols.</summary>
public sealed class DeviceSpiPort : ISpiPort
{
    /// <summary>Known by name, so that this package need not depend on Iot.Device.Bindings.</summary>
    internal const string FtdiDriverName = "Iot.Device.Ft232H.Ft232HSpi";

    /// <summary>That driver casts the length, with its three-byte header, to 16 bits.</summary>
    private const int FtdiDriverMaxLength = 65_532;

    /// <summary>Over this length the kernel splits a transfer for a Pi 0-4, without an error, so it is never advised.</summary>
    private const int RaspberryPiMaxLength = 65_532;

    /// <summary>The largest FIFO of the chips that it drives, the FT2232H's. A write returns as soon as its last byte is in there.</summary>
    private const int FtdiFifoLength = 4096;

    private const int SpidevDefaultLength = 4096;
    private const int RaspberryPiDmaLength = 96;

    private readonly Lock _gate = new();
    private readonly SpiDevice _device;
    private readonly SpiClock _clock;
    private readonly bool _leaveOpen;
    private readonly bool _isFtdi;
    private int _bytesInFifo;
    private bool _isDisposed;

    /// <summary>Wraps a device.</summary>
    /// <param name="device">A device in mode 0 with 8-bit words, most significant bit first. Once wrapped, the port owns it.</param>
    /// <param name="options">What is known of the bus.</param>
    /// <param name="leaveOpen">Whether the caller keeps the device instead.</param>
    /// <exception cref="ArgumentException">The device has other settings, or an option is out of range.</exception>
    public DeviceSpiPort(SpiDevice device, DeviceSpiOptions? options = null, bool leaveOpen = false)
        : this(device, options ?? new(), leaveOpen, device?.GetType().FullName == FtdiDriverName)
    {
    }

    internal DeviceSpiPort(SpiDevice? device, DeviceSpiOptions options, bool leaveOpen, bool isFtdi)
    {
        ArgumentNullException.ThrowIfNull(device);
        SpiConnectionSettings settings = device.ConnectionSettings;
        if (settings is not { Mode: SpiMode.Mode0, DataBitLength: 8, DataFlow: DataFlow.MsbFirst, ClockFrequency: > 0 })
        {
            throw new ArgumentException(
                $"The device is set to {settings.Mode}, {settings.DataBitLength} bits, {settings.DataFlow} and {settings.ClockFrequency} Hz. LEDs need Mode0, 8 bits, MsbFirst and a positive clock.",
                nameof(device));
        }

        (_device, _leaveOpen, _isFtdi) = (device, leaveOpen, isFtdi);
        _clock = options.ActualClock ?? (isFtdi ? GetFtdiClock(settings.ClockFrequency) : new SpiClock(settings.ClockFrequency));
        MaxTransferLength = options.MaxTransferLength ?? (isFtdi ? FtdiDriverMaxLength : SpidevDefaultLength);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(MaxTransferLength, nameof(options.MaxTransferLength));
        ArgumentOutOfRangeException.ThrowIfZero(_clock.Hertz, nameof(options.ActualClock));
        MayPauseBetweenBytes = options.MayPauseBetweenBytes ?? !isFtdi;
        TimingWarnings = isFtdi || options.ActualClock is not null
            ? []
            : [$"The SpiDevice's clock is assumed to be exactly {_clock}. Set DeviceSpiOptions.ActualClock to the real one; on Linux, SpidevPort works it out."];
    }

    /// <inheritdoc/>
    public int MaxTransferLength { get; }

    /// <inheritdoc/>
    public int MinTransferLength => _isFtdi ? 0 : Math.Min(RaspberryPiDmaLength, MaxTransferLength);

    /// <inheritdoc/>
    public bool MayPauseBetweenBytes { get; }

    /// <inheritdoc/>
    public IReadOnlyList<string> TimingWarnings { get; }

    internal Action<int> SleepMilliseconds { get; init; } = Thread.Sleep;

    /// <inheritdoc/>
    public SpiClock GetActualClock(int requestedHz) => _clock;

    /// <inheritdoc/>
    public string? GetTransferLimitCure(int length) => _isFtdi || length > RaspberryPiMaxLength
        ? null
        : $"If the bus can send more, set DeviceSpiOptions.MaxTransferLength. On Linux, first add spidev.bufsiz={(length + 127L) / 128 * 128} to the kernel command line and reboot.";

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        if (data.Length > MaxTransferLength)
        {
            throw new IOException($"{data.Length} bytes are over this device's limit of {MaxTransferLength}. {GetTransferLimitCure(data.Length) ?? "Send less at a time."}");
        }

        lock (_gate)
        {
            // dotnet/iot's devices reopen after Dispose, and throw or lose step on an empty write.
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            if (!data.IsEmpty)
            {
                _bytesInFifo = _isFtdi ? Math.Min(_bytesInFifo + data.Length, FtdiFifoLength) : 0;
                _device.Write(data);
            }
        }
    }

    /// <summary>Waits for as long as an FTDI chip can need to empty its FIFO, since its driver has no way to ask. Other devices' writes block.</summary>
    public void Flush()
    {
        lock (_gate)
        {
            if (_bytesInFifo > 0)
            {
                SleepMilliseconds((int)Math.Ceiling(_bytesInFifo * 8000.0 / _clock.Hertz));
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

    /// <summary>That driver truncates the divider, so it runs faster than asked: 2.4 MHz becomes 2.5.</summary>
    private static SpiClock GetFtdiClock(int clockFrequency) => clockFrequency is >= 1000 and <= 30_000_000
        ? new SpiClock(30_000_000, 30_000 / (clockFrequency / 1000))
        : throw new ArgumentOutOfRangeException(nameof(clockFrequency), clockFrequency, "dotnet/iot's FTDI driver needs a ClockFrequency from 1 kHz to 30 MHz.");
}
