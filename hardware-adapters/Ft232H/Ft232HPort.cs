using Apa10x.Ft232H;

namespace Apa10x;

/// <summary>
/// An FT232H, or a port of an FT2232H or FT4232H, through FTDI's ftd2xx.dll on Windows and libftdi1 elsewhere. Calls
/// from several threads take turns.
/// </summary>
/// <remarks>
/// After a failed write, the next one opens the same chip again and sets it up afresh, so the port outlives a replug.
/// </remarks>
public sealed class Ft232HPort : ISpiPort
{
    internal const int BaseHz = 30_000_000;

    private const int MaxDivider = 65_536;

    private readonly Lock _gate = new();
    private readonly Func<IFtdiContext> _createContext;
    private readonly TimeProvider _time;
    private readonly FtdiChannel _channel;
    private string? _serialNumber;
    private MpsseLink? _link;
    private bool _isDisposed;

    internal Ft232HPort(Func<IFtdiContext> createContext, TimeProvider time, string? serialNumber, FtdiChannel channel)
    {
        _channel = Enum.IsDefined(channel)
            ? channel
            : throw new ArgumentOutOfRangeException(nameof(channel), channel, "Only channels A and B have an MPSSE.");
        _createContext = createContext;
        _time = time;
        _serialNumber = serialNumber;
        _link = Connect();
    }

    /// <summary>Gets the clocks and limits of these chips, for planning with none attached.</summary>
    public static ISpiProfile DefaultProfile { get; } = new MpsseProfile();

    /// <inheritdoc/>
    public int MaxTransferLength => DefaultProfile.MaxTransferLength;

    /// <inheritdoc/>
    public int MinTransferLength => DefaultProfile.MinTransferLength;

    /// <inheritdoc/>
    public bool MayPauseBetweenBytes => DefaultProfile.MayPauseBetweenBytes;

    /// <summary>Lists the attached chips. It claims none of them.</summary>
    /// <returns>One entry for each chip.</returns>
    /// <exception cref="DllNotFoundException">libftdi1, or ftd2xx.dll on Windows, is not installed.</exception>
    /// <exception cref="IOException">USB is not available.</exception>
    public static IReadOnlyList<FtdiDeviceInfo> ListDevices() => ListDevices(CreateContext);

    /// <summary>Opens a chip, with its clock and data lines low.</summary>
    /// <param name="serialNumber">Its serial number. It may be left out if only one chip is attached.</param>
    /// <param name="channel">The port of a chip that has two.</param>
    /// <returns>The open port.</returns>
    /// <exception cref="DllNotFoundException">libftdi1, or ftd2xx.dll on Windows, is not installed.</exception>
    /// <exception cref="UnauthorizedAccessException">There is no permission to open it.</exception>
    /// <exception cref="IOException">There is no such chip, it is busy, or it does not answer.</exception>
    public static Ft232HPort Open(string? serialNumber = null, FtdiChannel channel = FtdiChannel.A) =>
        new(CreateContext, TimeProvider.System, serialNumber, channel);

    /// <inheritdoc/>
    public SpiClock GetActualClock(int requestedHz) => DefaultProfile.GetActualClock(requestedHz);

    /// <summary>
    /// Sends bytes, and leaves the data line low. More than 65,536 go out as several commands, with a pause between
    /// them.
    /// </summary>
    /// <param name="data">The bytes.</param>
    /// <param name="requestedHz">The request, as passed to <see cref="GetActualClock"/>.</param>
    /// <exception cref="IOException">The write failed, or the chip could not be opened again.</exception>
    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        int divider = GetDivider(requestedHz);
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            try
            {
                while (!data.IsEmpty)
                {
                    int length = Math.Min(data.Length, MpsseLink.MaxDataLength);
                    (_link ??= Connect()).Write(data[..length], divider);
                    data = data[length..];
                }
            }
            catch (UnauthorizedAccessException error)
            {
                // Just after a replug, udev may not have applied its rule yet. Callers retry on IOException.
                throw new IOException(error.Message, error);
            }
            catch (IOException)
            {
                Disconnect();
                throw;
            }
        }
    }

    /// <inheritdoc/>
    public void Flush()
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, this);
            try
            {
                _link?.Drain();
            }
            catch (IOException)
            {
                Disconnect();
                throw;
            }
        }
    }

    /// <summary>Waits for the last bit to leave, and closes the chip with its lines still driven low.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            try
            {
                _link?.Drain();
            }
            catch (IOException)
            {
                // A chip that is gone has nothing left to drain. Call Flush first to hear of it.
            }

            _isDisposed = true;
            Disconnect();
        }
    }

    internal static IFtdiContext CreateContext() =>
        OperatingSystem.IsWindows() ? new D2xxContext() : new LibFtdiContext();

    internal static IReadOnlyList<FtdiDeviceInfo> ListDevices(Func<IFtdiContext> createContext)
    {
        using IFtdiContext context = createContext();
        return [.. context.FindDevices().Select(device => device.Info)];
    }

    private static int GetDivider(int requestedHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(requestedHz);
        return (int)Math.Min((BaseHz + (long)requestedHz - 1) / requestedHz, MaxDivider);
    }

    private MpsseLink Connect()
    {
        var link = new MpsseLink(_createContext(), _time);
        try
        {
            // Remembered, so that a replug never picks up another chip.
            _serialNumber = link.Open(_serialNumber, _channel);
            return link;
        }
        catch
        {
            link.Dispose();
            throw;
        }
    }

    private void Disconnect()
    {
        _link?.Dispose();
        _link = null;
    }

    private sealed class MpsseProfile : ISpiProfile
    {
        public int MaxTransferLength => MpsseLink.MaxDataLength;

        public int MinTransferLength => 0;

        public bool MayPauseBetweenBytes => false;

        public SpiClock GetActualClock(int requestedHz) => new(BaseHz, GetDivider(requestedHz));
    }
}
