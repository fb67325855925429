using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Apa10x.Spidev;

namespace Apa10x;

/// <summary>A Linux <c>/dev/spidevB.C</c> node.</summary>
/// <remarks>
/// It may be used from any thread: the kernel sends one transfer at a time. While it is open, no other port opens on
/// the same bus, in this process or another.
/// </remarks>
public sealed class SpidevPort : ISpiPort
{
    private const byte BitsPerWord = 8;

    private readonly ILinux _linux;
    private readonly SafeHandle _handle;
    private readonly List<SafeHandle> _locks = [];
    private readonly string _path;

    internal SpidevPort(ILinux linux, string path, BusSettings given)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        _linux = linux;
        _path = path;
        Profile = new SpidevProfile(BoardDetector.Detect(linux, path, given));
        if (Profile.Facts.IsBootEeprom)
        {
            throw new IOException(
                $"{SpidevErrors.DescribeBootEeprom(path)} Is that missing? {SpidevErrors.DescribeEnabling(linux)}");
        }

        if (SpidevErrors.DescribeDpiClash(linux, path, Profile.Facts) is { } clash)
        {
            throw new IOException(clash);
        }

        // Mode and word size stay as the last user left them. Plain mode 0, since most controllers reject SPI_NO_CS.
        byte mode = 0;
        byte bits = BitsPerWord;
        int result = linux.Open(path, out _handle);
        result = result < 0 ? result : Lock(path);
        result = result < 0 ? result : Lock($"/sys/class/spi_master/spi{Profile.Facts.Bus}");
        result = result < 0 ? result : Call(SpidevAbi.SPI_IOC_WR_MODE, ref mode);
        result = result < 0 ? result : Call(SpidevAbi.SPI_IOC_WR_BITS_PER_WORD, ref bits);
        if (result < 0)
        {
            Dispose();
            throw SpidevErrors.ForOpen(linux, path, -result);
        }
    }

    /// <summary>Gets the model of the board, with the real <c>bufsiz</c>.</summary>
    public SpidevProfile Profile { get; }

    /// <inheritdoc/>
    public int MaxTransferLength => Profile.MaxTransferLength;

    /// <inheritdoc/>
    public int MinTransferLength => Profile.MinTransferLength;

    /// <inheritdoc/>
    public bool MayPauseBetweenBytes => Profile.MayPauseBetweenBytes;

    /// <inheritdoc/>
    public IReadOnlyList<string> TimingWarnings => Profile.TimingWarnings;

    /// <inheritdoc/>
    public IReadOnlyList<string> TimingFaults => SpidevWarnings.FindFaults(Profile.Facts);

    /// <summary>Opens a node and sets it to mode 0. Nothing is sent.</summary>
    /// <param name="path">A node such as <c>/dev/spidev0.0</c>.</param>
    /// <param name="board">The board. By default it is found from the device tree.</param>
    /// <returns>The open port.</returns>
    /// <exception cref="FileNotFoundException">The node does not exist.</exception>
    /// <exception cref="UnauthorizedAccessException">There is no permission to open it.</exception>
    /// <exception cref="IOException">It is no working spidev node, is in use, or is a Pi 5's boot EEPROM.</exception>
    /// <exception cref="PlatformNotSupportedException">This is not Linux.</exception>
    public static SpidevPort Open(string path, SpidevBoard? board = null) => new(Linux.Instance, path, new(board));

    /// <summary>Opens a node whose controller's parent clock is known, and sets it to mode 0.</summary>
    /// <param name="path">A node such as <c>/dev/spidev0.0</c>.</param>
    /// <param name="board">The board, or <see langword="null"/> to find it from the device tree.</param>
    /// <param name="parentClockHz">The clock that the controller divides, from 1 MHz to 1 GHz.</param>
    /// <exception cref="ArgumentException">The clock is out of range, or the divider is not modelled.</exception>
    /// <inheritdoc cref="Open(string, SpidevBoard?)" path="/returns|/exception"/>
    public static SpidevPort Open(string path, SpidevBoard? board, int parentClockHz) =>
        new(Linux.Instance, path, new(board, ParentClockHz: parentClockHz));

    /// <inheritdoc/>
    public SpiClock GetActualClock(int requestedHz) => Profile.GetActualClock(requestedHz);

    /// <inheritdoc/>
    public string? GetTransferLimitCure(int length) => Profile.GetTransferLimitCure(length);

    /// <inheritdoc/>
    string? ISpiProfile.GetClockCure(bool isTooSlow) => ((ISpiProfile)Profile).GetClockCure(isTooSlow);

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        ObjectDisposedException.ThrowIf(_handle.IsClosed, this);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(requestedHz);
        if (data.IsEmpty)
        {
            return;
        }

        // Refused here, since above the controller's limit the kernel would split the transfer and say nothing.
        int result = data.Length > MaxTransferLength ? -SpidevErrors.EMSGSIZE : Transfer(data, requestedHz);
        if (result < 0)
        {
            throw SpidevErrors.ForTransfer(_path, -result, data.Length, requestedHz, Profile);
        }

        if (result != data.Length)
        {
            throw new IOException(
                $"{_path} sent only {result} of {data.Length} bytes. Send the frame again, and see dmesg.");
        }
    }

    /// <summary>Closes the node.</summary>
    public void Dispose()
    {
        _handle.Dispose();
        _locks.ForEach(held => held.Dispose());
    }

    /// <summary>Fails only for a lock that another has. A container may hide the bus's folder.</summary>
    private int Lock(string path)
    {
        int result = _linux.Lock(path, out SafeHandle handle);
        _locks.Add(handle);
        return result == -SpidevErrors.EWOULDBLOCK ? result : 0;
    }

    private unsafe int Transfer(ReadOnlySpan<byte> data, int requestedHz)
    {
        fixed (byte* bytes = data)
        {
            // No receive buffer: full duplex stalls on Allwinner.
            // The speed goes with each transfer, since all openers share the node's.
            var transfer = new SpiTransfer
            {
                TransmitBuffer = (nuint)bytes,
                Length = (uint)data.Length,
                SpeedHz = (uint)requestedHz,
                BitsPerWord = BitsPerWord,
            };
            return Call(SpidevAbi.SPI_IOC_MESSAGE_1, ref Unsafe.As<SpiTransfer, byte>(ref transfer));
        }
    }

    private int Call(uint request, ref byte argument)
    {
        int result;
        do
        {
            result = _linux.Ioctl(_handle, request, ref argument);
        }
        while (result == -SpidevErrors.EINTR);
        return result;
    }
}
