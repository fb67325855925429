using Apa10x.Spidev;

namespace Apa10x;

/// <summary>A model of a board's SPI controller. spidev never reports the real clock, so it has to be worked out.</summary>
public sealed class SpidevProfile : ISpiProfile
{
    /// <summary>The kernel's own bufsiz.</summary>
    internal const int DefaultBufferSize = 4096;

    /// <summary>The kernel rounds a transfer up to the DMA alignment before it checks bufsiz. This is arm64's, the largest.</summary>
    private const int DmaAlignment = 128;

    /// <summary>Under this length a Pi 0-4 uses no DMA, and pauses after each byte.</summary>
    private const int Bcm2835DmaLength = 96;

    /// <summary>Over this length the kernel splits a transfer for a Pi 0-4, without an error.</summary>
    private const int Bcm2835MaxLength = 65_532;

    private readonly CoreClock? _core;
    private readonly bool _isAuxiliary;
    private readonly int _controllerLimit;

    /// <summary>Models a board with its default settings.</summary>
    /// <param name="board">The board.</param>
    /// <param name="bus">The B of <c>/dev/spidevB.C</c>.</param>
    /// <param name="bufferSize">The kernel's <c>spidev.bufsiz</c>.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of range.</exception>
    public SpidevProfile(SpidevBoard board, int bus = 0, int bufferSize = DefaultBufferSize)
        : this(board, bus, bufferSize, configText: null, controllerLimit: null)
    {
    }

    internal SpidevProfile(SpidevBoard board, int bus, int bufferSize, string? configText, int? controllerLimit)
    {
        Board = Enum.IsDefined(board) ? board : throw new ArgumentOutOfRangeException(nameof(board), board, "Use a named SpidevBoard value.");
        ArgumentOutOfRangeException.ThrowIfNegative(bus);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bufferSize);
        BufferSize = bufferSize;
        _core = board == SpidevBoard.Unknown ? null : CoreClock.Of(board, configText);
        _isAuxiliary = board is not (SpidevBoard.Unknown or SpidevBoard.Pi5) && bus is 1 or 2;
        _controllerLimit = controllerLimit ?? (board == SpidevBoard.Pi5 ? int.MaxValue : Bcm2835MaxLength);
        TimingWarnings = [.. FindWarnings(bus)];
    }

    /// <summary>Gets the board.</summary>
    public SpidevBoard Board { get; }

    /// <summary>Gets the kernel's <c>spidev.bufsiz</c>.</summary>
    public int BufferSize { get; }

    /// <summary>Gets whether the clock and the limits are assumed, because the board is not modelled.</summary>
    public bool IsAssumed => Board == SpidevBoard.Unknown;

    /// <inheritdoc/>
    public int MaxTransferLength => Math.Clamp(BufferSize & -DmaAlignment, 1, _controllerLimit);

    /// <inheritdoc/>
    public int MinTransferLength => Board == SpidevBoard.Pi5 ? 0 : Bcm2835DmaLength;

    /// <inheritdoc/>
    /// <remarks>No measurement of the Pi 5's gaps is known, so it counts as pausing.</remarks>
    public bool MayPauseBetweenBytes => IsAssumed || _isAuxiliary || Board == SpidevBoard.Pi5;

    /// <inheritdoc/>
    public IReadOnlyList<string> TimingWarnings { get; }

    /// <inheritdoc/>
    public SpiClock GetActualClock(int requestedHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(requestedHz);
        if (_core is null)
        {
            return new SpiClock(requestedHz);
        }

        // Every Pi's driver rounds the divider up, and then up to even.
        long divider = (_core.Hz + (long)requestedHz - 1) / requestedHz;
        return new SpiClock(_core.Hz, (int)Math.Min(divider + (divider & 1), _isAuxiliary ? 8192 : Board == SpidevBoard.Pi5 ? 65_534 : 65_536));
    }

    /// <inheritdoc/>
    public string? GetTransferLimitCure(int length) => length > _controllerLimit
        ? $"The SPI controller {(IsAssumed ? "is assumed to break" : "breaks")} a transfer at {_controllerLimit} bytes, so split the strip over several ports."
        : $"Add spidev.bufsiz={(length + DefaultBufferSize - 1L) / DefaultBufferSize * DefaultBufferSize} to the kernel command line (on a Raspberry Pi, the one line of /boot/firmware/cmdline.txt) and reboot.";

    private IEnumerable<string> FindWarnings(int bus)
    {
        if (IsAssumed)
        {
            yield return "This board is not modelled, so its SPI clock is assumed to be as requested. Measure it with 'apa10x doctor --device', or name the board if it is a Raspberry Pi.";
        }

        if (_core is not null && _core.MinMegahertz < _core.Megahertz)
        {
            yield return $"This Pi's core clock, and SPI with it, falls from {_core.Megahertz} to {_core.MinMegahertz} MHz when idle, which breaks one-wire timing. "
                + $"Add core_freq={_core.Megahertz} and core_freq_min={_core.Megahertz} to /boot/firmware/config.txt and reboot.";
        }

        if (_isAuxiliary)
        {
            yield return $"SPI{bus} is this Pi's auxiliary controller. It has no DMA and pauses every three bytes, which garbles one-wire LEDs. Use SPI0 (/dev/spidev0.0, GPIO10).";
        }
    }
}
