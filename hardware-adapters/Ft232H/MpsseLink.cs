namespace Apa10x.Ft232H;

/// <summary>
/// An open chip in MPSSE mode. After any exception its state is unknown, and the link must be replaced.
/// </summary>
internal sealed class MpsseLink(IFtdiContext context, TimeProvider time) : IDisposable
{
    /// <summary>A data command has a 16-bit field for its length minus one.</summary>
    public const int MaxDataLength = 65_536;

    public const byte MpsseMode = 0x02;

    /// <summary>Clock, data and pin commands each have three bytes.</summary>
    private const int MaxWriteLength = MaxDataLength + 9;

    private const byte ResetMode = 0x00;
    private const byte WriteBytesOnFallingEdge = 0x11;
    private const byte SetLowPins = 0x80;
    private const byte ReadLowPins = 0x81;
    private const byte LoopbackOff = 0x85;
    private const byte SetDivisor = 0x86;
    private const byte SendReplies = 0x87;
    private const byte DivideBy5Off = 0x8A;
    private const byte ThreePhaseOff = 0x8D;
    private const byte AdaptiveClockOff = 0x97;
    private const byte BadCommandReply = 0xFA;
    private const byte ClockAndDataPins = 0x03;

    /// <summary>The largest FIFO, an FT2232H's, which may still be full when a write returns.</summary>
    private const int FifoLength = 4096;

    private static readonly TimeSpan s_usbTimeout = TimeSpan.FromSeconds(5);

    private readonly byte[] _buffer = new byte[MaxWriteLength];
    private int _divider;
    private bool _isDrained = true;

    /// <summary>Opens a chip and sets it up from scratch, and gives its serial number.</summary>
    public string? Open(string? serialNumber, FtdiChannel channel)
    {
        UsbDevice device = FtdiPicker.Pick(context, serialNumber, channel);
        switch (context.Open(device, channel))
        {
            case OpenResult.NoPermission:
                throw FtdiPicker.NoPermission();
            case OpenResult.Busy:
                throw new IOException(
                    $"{device.Info} is busy: another program has claimed channel {channel}. Close that program.");
            case OpenResult.Failed:
                throw Failure("could not be opened");
        }

        // A chip that was left inside a data command would take what follows as pixels, so reset and purge it.
        bool isSetUp = context.Configure(MaxWriteLength)
            && context.SetBitMode(ResetMode)
            && context.SetBitMode(MpsseMode)
            && context.Purge();
        if (!isSetUp)
        {
            throw Failure("could not be put in MPSSE mode");
        }

        // The chip echoes an unknown command, which shows that it reads commands where we write them.
        foreach (byte unknown in (ReadOnlySpan<byte>)[0xAA, 0xAB])
        {
            Send([unknown, SendReplies]);
            Await([BadCommandReply, unknown], "does not answer in MPSSE mode");
        }

        Send([DivideBy5Off, AdaptiveClockOff, ThreePhaseOff, LoopbackOff, SetLowPins, 0, ClockAndDataPins]);
        return device.Info.SerialNumber;
    }

    /// <summary>
    /// Sends 1 to 65,536 bytes in one USB write, so that no pause of ours can empty the FIFO, and leaves both lines
    /// low.
    /// </summary>
    public void Write(ReadOnlySpan<byte> data, int divider)
    {
        int length = 0;
        if (divider != _divider)
        {
            Append(ref length, [SetDivisor, (byte)(divider - 1), (byte)((divider - 1) >> 8)]);
            _divider = divider;
        }

        Append(ref length, [WriteBytesOnFallingEdge, (byte)(data.Length - 1), (byte)((data.Length - 1) >> 8)]);
        Append(ref length, data);
        Append(ref length, [SetLowPins, 0, ClockAndDataPins]);
        _isDrained = false;
        Send(_buffer.AsSpan(0, length));
    }

    /// <summary>
    /// A finished USB write has only reached the FIFO. The reply to a read of the pins comes after its last bit.
    /// </summary>
    public void Drain()
    {
        if (!_isDrained)
        {
            Send([ReadLowPins, SendReplies]);
            Await([], "did not finish sending");
            _isDrained = true;
        }
    }

    public void Dispose() => context.Dispose();

    private void Append(ref int length, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(_buffer.AsSpan(length));
        length += bytes.Length;
    }

    private TimeSpan GetTimeout(int length) =>
        s_usbTimeout + TimeSpan.FromSeconds((length + FifoLength) * 8.0 * _divider / Ft232HPort.BaseHz);

    private void Send(ReadOnlySpan<byte> bytes)
    {
        int written = context.Write(bytes, GetTimeout(bytes.Length));
        if (written != bytes.Length)
        {
            throw Failure(written < 0 ? "did not take a write" : $"took only {written} of {bytes.Length} bytes");
        }
    }

    /// <summary>Reads until a reply of at least one byte ends in <paramref name="ending"/>.</summary>
    private void Await(ReadOnlySpan<byte> ending, string fault)
    {
        Span<byte> latest = stackalloc byte[2];
        for (long start = time.GetTimestamp(); time.GetElapsedTime(start) < GetTimeout(0);)
        {
            // An empty read means "not yet". It waits a while first, so this does not spin.
            int count = context.Read(latest[1..]);
            if (count < 0)
            {
                throw Failure(fault);
            }

            if (count > 0 && latest.EndsWith(ending))
            {
                return;
            }

            latest[0] = count > 0 ? latest[1] : latest[0];
        }

        throw new IOException(
            $"The FTDI device {fault}: it timed out. Plug it in again; the next frame sets it up afresh.");
    }

    private IOException Failure(string what) => new(
        $"The FTDI device {what} ({context.LastError}). "
        + "Check that it is plugged in; the next frame opens it and sets it up afresh.");
}
