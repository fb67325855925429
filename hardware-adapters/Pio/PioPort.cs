using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Apa10x.Pio;

namespace Apa10x;

/// <summary>Any pin of a Raspberry Pi 5, fed by DMA through its PIO. Up to four ports can be open at once.</summary>
/// <remarks>
/// The PIO takes words of 32 bits, so each write is padded to a multiple of 4 bytes: with the line's last level, or on
/// a port with a clock line with zeros. Any thread may call the port; the calls take turns.
/// </remarks>
public sealed class PioPort : ISpiPort
{
    /// <summary>The words that can be left when DMA has ended: the FIFO's, and the one being sent.</summary>
    private const int WordsAfterDma = 17;

    /// <summary>Older kernels give up on a transfer after a second, so a slow one is sent in pieces.</summary>
    private static readonly TimeSpan s_longestTransfer = TimeSpan.FromSeconds(0.75);

    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(1);

    private readonly IPioDevice _device;
    private readonly PioProfile _profile;
    private readonly StateMachine _machine;
    private readonly uint[] _words = GC.AllocateArray<uint>(PioProfile.BufferLength / sizeof(uint), pinned: true);
    private readonly Lock _gate = new();
    private int _divider;
    private double _wordSeconds;
    private bool _isClosed;

    /// <summary>The times between which the last bit will leave, or null if it is known to have left.</summary>
    private (TimeSpan Earliest, TimeSpan Latest)? _end;

    internal PioPort(Func<IPioDevice> open, int gpio, int? clockGpio)
    {
        PioProfile.CheckPins(gpio, clockGpio);
        _profile = new PioProfile(hasClockLine: clockGpio is not null);
        _device = open();
        try
        {
            _machine = new StateMachine(_device, gpio, clockGpio);
            _machine.Start();
        }
        catch
        {
            _device.Dispose();
            throw;
        }
    }

    /// <inheritdoc/>
    public int MaxTransferLength => _profile.MaxTransferLength;

    int ISpiProfile.MinTransferLength => _profile.MinTransferLength;

    bool ISpiProfile.MayPauseBetweenBytes => _profile.MayPauseBetweenBytes;

    bool ISpiProfile.HasClockLine => _profile.HasClockLine;

    /// <summary>Takes one or two pins from whatever function they had, and drives them low.</summary>
    /// <param name="gpio">The data line's GPIO number, from 0 to 27. It is not the number of the header's pin.</param>
    /// <param name="clockGpio">The clock line's, for a chip that has one, such as the APA102.</param>
    /// <returns>The open port.</returns>
    /// <exception cref="ArgumentException">A pin is out of range, or both are the same.</exception>
    /// <exception cref="FileNotFoundException">There is no <c>/dev/pio0</c>.</exception>
    /// <exception cref="UnauthorizedAccessException">There is no permission to open it.</exception>
    /// <exception cref="IOException">A pin is another port's, or no state machine is free.</exception>
    /// <exception cref="PlatformNotSupportedException">This is not Linux.</exception>
    public static PioPort Open(int gpio, int? clockGpio = null) => new(PioDevice.Open, gpio, clockGpio);

    /// <inheritdoc/>
    public SpiClock GetActualClock(int requestedHz) => _profile.GetActualClock(requestedHz);

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            if (data.Length > MaxTransferLength)
            {
                throw new IOException(
                    $"{data.Length} bytes are too many for one PIO transfer. Send at most {MaxTransferLength}.");
            }

            SetClock(requestedHz);
            int mostBytes = sizeof(uint) * (int)Math.Min(s_longestTransfer.TotalSeconds / _wordSeconds, _words.Length);
            for (int start = 0; start < data.Length; start += mostBytes)
            {
                Send(data.Slice(start, Math.Min(mostBytes, data.Length - start)));
            }
        }
    }

    /// <summary>Waits until the last bit has left the pin.</summary>
    /// <exception cref="IOException">The port failed.</exception>
    public void Flush()
    {
        lock (_gate)
        {
            ObjectDisposedException.ThrowIf(_isClosed, this);
            if (_end is not (TimeSpan earliest, TimeSpan latest))
            {
                return;
            }

            SleepUntil(earliest);
            bool? isEmpty;
            while ((isEmpty = _machine.IsFifoEmpty()) == false)
            {
                if (_device.Now > latest + s_patience)
                {
                    throw new IOException("The PIO has stopped sending. Did another program reset it? See dmesg.");
                }

                _device.Sleep(GetWireTime(words: WordsAfterDma));
            }

            // An empty FIFO leaves only the word that is being sent. With no answer, we must assume the worst.
            SleepUntil(isEmpty is null ? latest : _device.Now + GetWireTime(words: 1));
            _end = null;
        }
    }

    /// <summary>Waits for the last bit, since closing would cut the frame, and frees the state machine.</summary>
    public void Dispose()
    {
        lock (_gate)
        {
            try
            {
                Flush();
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException)
            {
                // A port that has failed or is closed has nothing left to send.
            }

            _isClosed = true;
            _device.Dispose();
        }
    }

    private void SetClock(int requestedHz)
    {
        int divider = _profile.GetDivider(requestedHz);
        if (divider != _divider)
        {
            // The divider takes effect at once, even on words that are still queued.
            Flush();
            _machine.SetDivider(divider);
            (_divider, _wordSeconds) = (divider, 32 / GetActualClock(requestedHz).Hertz);
        }
    }

    private void Send(ReadOnlySpan<byte> data)
    {
        Span<uint> words = _words.AsSpan(0, (data.Length + 3) / sizeof(uint));
        words[^1] = !_profile.HasClockLine && (data[^1] & 1) == 1 ? uint.MaxValue : 0;
        data.CopyTo(MemoryMarshal.AsBytes(words));

        // The machine sends a word's top byte first.
        BinaryPrimitives.ReverseEndianness(words, words);

        TimeSpan start = _end?.Earliest > _device.Now ? _end.Value.Earliest : _device.Now;
        _machine.Transfer(_words, words.Length);
        _end = (start + GetWireTime(words.Length), _device.Now + GetWireTime(words.Length + WordsAfterDma));
    }

    private TimeSpan GetWireTime(int words) => new((long)Math.Ceiling(words * _wordSeconds * TimeSpan.TicksPerSecond));

    private void SleepUntil(TimeSpan moment)
    {
        while (moment - _device.Now is { Ticks: > 0 } remaining)
        {
            _device.Sleep(remaining);
        }
    }
}
