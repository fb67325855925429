namespace Apa10x.Simulation;

/// <summary>
/// A port with a chain of model LEDs on it, for testing drivers with no hardware. It measures the wire as the chips do,
/// and shares no code with the encoders. One thread may write while others read, and it stays readable after Dispose.
/// </summary>
public sealed class SimulatedStrip : ISpiPort
{
    private const int MaxViolations = 100_000;

    private readonly ChipInfo _chip;
    private readonly SimulationOptions _options;
    private readonly WireDecoder _decoder;
    private readonly SimulatedPixel[] _pixels;
    private readonly WidePixel[] _widePixels;
    private readonly List<TimingViolation> _violations = [];
    private IReadOnlyList<SimulatedPixel>? _pixelsCopy;
    private IReadOnlyList<WidePixel>? _widePixelsCopy;
    private long _frameCount;
    private long? _lastWrite;
    private bool _isDisposed;

    /// <summary>Creates a dark strip.</summary>
    /// <param name="chip">The LEDs' chip.</param>
    /// <param name="pixelCount">The number of LEDs, which may differ from the frames'.</param>
    /// <param name="options">Changes to the defaults.</param>
    /// <exception cref="ArgumentException">A setting is out of range.</exception>
    public SimulatedStrip(Chip chip, int pixelCount, SimulationOptions? options = null)
    {
        _chip = ChipInfo.Get(chip);
        _options = options ??= new SimulationOptions();
        Require.InRange(pixelCount, 0, Array.MaxLength, nameof(pixelCount));
        Require.InRange(options.PauseClocksAfterEachByte, 0, 1_000_000, nameof(options.PauseClocksAfterEachByte));
        ArgumentOutOfRangeException.ThrowIfLessThan(options.TransferGap, TimeSpan.Zero, nameof(options.TransferGap));
        _pixels = new SimulatedPixel[pixelCount];
        _widePixels = new WidePixel[pixelCount];
        Array.Fill(_pixels, new SimulatedPixel(0, 0, 0));
        Array.Fill(_widePixels, new WidePixel(0, 0, 0));
        var settings = new DecoderSettings(_chip)
        {
            Order = options.Order,
            Channels = options.Channels,
            Segments = options.Segments,
            Timing = options.Timing,
            Invert = options.Invert,
            LedCount = pixelCount,
            StartsIdle = true,
        };
        _decoder = WireDecoder.Create(settings, Record, Light);
    }

    /// <summary>Gets a copy of what each LED shows now.</summary>
    public IReadOnlyList<SimulatedPixel> Pixels => Read(static leds => leds._pixelsCopy ??= [.. leds._pixels]);

    /// <summary>Gets the same with all 16 bits of each channel, and with any cold white.</summary>
    public IReadOnlyList<WidePixel> WidePixels => Read(static leds => leds._widePixelsCopy ??= [.. leds._widePixels]);

    /// <summary>Gets the violations so far: up to 1,000 for each frame, and 100,000 in all.</summary>
    /// <remarks>A frame that has not ended counts as it stands: it lacks its reset or end until that is sent.</remarks>
    public IReadOnlyList<TimingViolation> Violations =>
        Read(static leds => leds._violations.Concat(leds._decoder.ListOpenViolations()).Take(MaxViolations).ToArray());

    /// <summary>Gets the number of frames that have ended.</summary>
    public long FrameCount => Read(static leds => leds._frameCount);

    /// <inheritdoc/>
    public int MaxTransferLength => _options.Port?.MaxTransferLength ?? int.MaxValue;

    /// <inheritdoc/>
    public int MinTransferLength => _options.Port?.MinTransferLength ?? 0;

    /// <inheritdoc/>
    public bool MayPauseBetweenBytes =>
        _options.PauseClocksAfterEachByte > 0 || _options.Port is { MayPauseBetweenBytes: true };

    IReadOnlyList<string> ISpiProfile.TimingWarnings => _options.Port?.TimingWarnings ?? [];

    /// <summary>Gets the lock that readers take. A writer may hold it until its frame is whole.</summary>
    internal Lock Gate { get; } = new();

    /// <inheritdoc/>
    public SpiClock GetActualClock(int requestedHz) =>
        _options.Port?.GetActualClock(requestedHz) ?? new SpiClock(requestedHz);

    string? ISpiProfile.GetTransferLimitCure(int length) => _options.Port?.GetTransferLimitCure(length);

    /// <inheritdoc/>
    string? ISpiProfile.GetClockCure(bool isTooSlow) => _options.Port?.GetClockCure(isTooSlow);

    /// <inheritdoc/>
    public void Write(ReadOnlySpan<byte> data, int requestedHz)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (data.Length > MaxTransferLength)
        {
            throw new IOException(
                $"A transfer of {data.Length} bytes is over the port's limit of {MaxTransferLength}. "
                + "Send less at a time.");
        }

        double bitNs = 1e9 / GetActualClock(requestedHz).Hertz;
        int pauseBits = Math.Max(_options.PauseClocksAfterEachByte, data.Length < MinTransferLength ? 1 : 0);
        using Lock.Scope scope = Gate.EnterScope();
        Settle();
        RestOneWire();
        if (pauseBits == 0)
        {
            _decoder.Send(data, bitNs);
        }
        else
        {
            foreach (byte value in data)
            {
                _decoder.Send([value], bitNs);
                _decoder.Wait(isHigh: false, pauseBits * bitNs);
            }
        }

        RestOneWire();
        _lastWrite = _options.TimeProvider.GetTimestamp();
    }

    /// <summary>Refuses further writes.</summary>
    public void Dispose() => _isDisposed = true;

    /// <summary>Lets time pass with a one-wire line at one level, as a port that is no SPI one drives it.</summary>
    internal void Hold(bool isHigh, double durationNs) => _decoder.Wait(isHigh, durationNs);

    /// <summary>Lets a one-wire line follow some bits, with no pause around them.</summary>
    internal void Send(ReadOnlySpan<byte> bits, double bitNs) => _decoder.Send(bits, bitNs);

    private void RestOneWire()
    {
        if (_chip.Timing is not null && _options.TransferGap > TimeSpan.Zero)
        {
            _decoder.Wait(_options.IdlesHigh, _options.TransferGap.TotalNanoseconds);
        }
    }

    /// <summary>Lets the real time since the last write pass on the wire of a chip that latches on it.</summary>
    private void Settle()
    {
        if (_chip.LatchMicroseconds > 0 && _lastWrite is long last)
        {
            _lastWrite = _options.TimeProvider.GetTimestamp();
            TimeSpan pause = _options.TimeProvider.GetElapsedTime(last, _lastWrite.Value);
            _decoder.Wait(isHigh: false, pause.TotalNanoseconds);
        }
    }

    private T Read<T>(Func<SimulatedStrip, T> read)
    {
        lock (Gate)
        {
            Settle();
            return read(this);
        }
    }

    private void Light(int led, WidePixel pixel)
    {
        if (led < _pixels.Length)
        {
            (_pixels[led], _widePixels[led]) = (pixel.Narrow(), pixel);
            (_pixelsCopy, _widePixelsCopy) = (null, null);
        }
    }

    private void Record(DecodedFrame frame)
    {
        _frameCount++;
        _violations.AddRange(frame.Violations.Take(MaxViolations - _violations.Count));
    }
}
