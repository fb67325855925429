namespace Apa10x.Simulation;

/// <summary>Hands each 32-bit word to the next LED, half a clock later for each LED that it has passed through.</summary>
internal sealed class Apa102Decoder(DecoderSettings settings, Action<DecodedFrame> onFrame, Action<int, SimulatedPixel>? onLight)
    : WireDecoder(settings, onFrame, onLight)
{
    private const int WordBits = 32;

    private readonly PriorityQueue<(int Led, SimulatedPixel Pixel), long> _inFlight = new();
    private readonly List<(int Led, SimulatedPixel Pixel)> _awaitingZeros = [];
    private long _clocks;
    private long _zeros;
    private long _clocksAfterLastWord;
    private int _wordBits;
    private int _led;
    private Ending _lastEnding;

    public override void SendBit(bool isHigh, double durationNs)
    {
        TimeNs += durationNs;
        _clocks++;
        if (isHigh && _zeros >= WordBits)
        {
            StartFrame();
        }
        else if (isHigh && _zeros == _clocks - 1 && !Frame.IsCutAtStart)
        {
            Frame.Violate(ViolationKind.StartFrame, TimeNs, $"the first pixel follows {_zeros} zeros, but a start frame has {WordBits}");
        }

        _zeros = isHigh ? 0 : _zeros + 1;
        if (isHigh || _wordBits > 0)
        {
            ReadWordBit(isHigh, durationNs);
        }
        else
        {
            ReadIdleClock();
        }

        while (_inFlight.TryPeek(out (int Led, SimulatedPixel Pixel) next, out long due) && due <= _clocks)
        {
            _inFlight.Dequeue();
            OnLight!(next.Led, next.Pixel);
        }
    }

    public override void Wait(bool isHigh, double durationNs) => TimeNs += durationNs;

    public override void Finish() => CloseFrame(isEndOfCapture: true);

    public override IEnumerable<TimingViolation> ListOpenViolations() => Frame.BitCount > 0 && DescribeShortEnd(ReadEnding(), _clocksAfterLastWord) is { } problem
        ? base.ListOpenViolations().Append(Frame.Locate(Frame.BitCount - 1, TimeNs, ViolationKind.EndFrame, $"the frame {problem}"))
        : base.ListOpenViolations();

    private static int DelayOf(int led) => (led + 2) / 2;

    private long GetClocksNeeded(int pixels) => DelayOf(pixels - 1) + (Settings.Chip.LatchesOnZeros ? WordBits : 0);

    private string? DescribeShortEnd(Ending ending, long idleClocks) => ending.Pixels > 0 && ending.WordClocks + idleClocks < GetClocksNeeded(ending.Pixels)
        ? $"ends with {Math.Max(ending.WordClocks + idleClocks, 0)} clocks, but its {ending.Pixels} pixels need {GetClocksNeeded(ending.Pixels)}"
        : null;

    /// <summary>Drivers end a frame with words that are also white or black pixels. Unless the frame fills the strip exactly, they count as its end.</summary>
    private Ending ReadEnding()
    {
        if (Frame.IsCutAtStart || Settings.Chip.LatchesOnZeros)
        {
            return new(Frame.IsCutAtStart ? 0 : _led, WordClocks: 0);
        }

        int pixels = Math.Min(_led, Settings.LedCount ?? int.MaxValue);
        bool fillsStrip = Frame.BitCount == (long?)Settings.LedCount * WordBits;
        while (!fillsStrip && pixels > 0 && Frame.Bytes.Slice(4 * (pixels - 1), 4) is [0xFF, 0xFF, 0xFF, 0xFF] or [0xFF, 0, 0, 0])
        {
            pixels--;
        }

        return new(pixels, Frame.BitCount - (pixels * WordBits));
    }

    private void StartFrame()
    {
        CloseFrame(isEndOfCapture: false);

        // This frame's start does deliver the last one's data, but a whole frame late, so its clocks do not count.
        if (DescribeShortEnd(_lastEnding, _clocksAfterLastWord - WordBits) is { } problem)
        {
            Frame.Violate(ViolationKind.EndFrame, TimeNs, $"the frame before this one {problem}");
        }

        Frame.IsCutAtStart = false;
        _led = 0;
    }

    private void ReadWordBit(bool isHigh, double durationNs)
    {
        Frame.AddBit(isHigh, TimeNs);
        CheckClock(durationNs);
        _clocksAfterLastWord = 0;
        if (++_wordBits < WordBits)
        {
            return;
        }

        ReadOnlySpan<byte> word = Frame.Bytes[^4..];
        if (word[0] < 0xE0 && !Frame.IsCutAtStart)
        {
            Frame.Violate(ViolationKind.Marker, TimeNs, $"the pixel starts with {word[0] >> 5:B3}, not 111");
        }
        else if (OnLight is not null && !Frame.IsCutAtStart)
        {
            _awaitingZeros.Add((_led, Frame.ReadPixel(word)));
            if (!Settings.Chip.LatchesOnZeros)
            {
                Release();
            }
        }

        _wordBits = 0;
        _led++;
    }

    private void ReadIdleClock()
    {
        if (++_clocksAfterLastWord == WordBits)
        {
            Release();
        }

        if (_zeros >= WordBits && _clocksAfterLastWord >= GetClocksNeeded(_led))
        {
            CloseFrame(isEndOfCapture: false);
        }
    }

    private void Release()
    {
        _awaitingZeros.ForEach(item => _inFlight.Enqueue(item, _clocks + DelayOf(item.Led)));
        _awaitingZeros.Clear();
    }

    private void CloseFrame(bool isEndOfCapture)
    {
        if (Frame.BitCount == 0)
        {
            return;
        }

        _lastEnding = ReadEnding();
        int? pixelsBeforeOnes = Settings.EndFrame == EndFrame.Ones ? FindOnesAtEnd() : null;
        bool endsInOnes = pixelsBeforeOnes is not null;

        // Without a start frame, nothing tells where a word begins.
        if (Frame.IsCutAtStart || endsInOnes)
        {
            Frame.Truncate(Frame.IsCutAtStart ? 0 : 4 * pixelsBeforeOnes.GetValueOrDefault());
        }

        Frame.Emit(isCutAtEnd: isEndOfCapture && !endsInOnes);
    }

    private int? FindOnesAtEnd()
    {
        // A bit of ones for every two pixels, in whole bytes and at least four. The next start frame may have filled up their last word.
        ReadOnlySpan<byte> bytes = Frame.Bytes.TrimEnd((byte)0);
        for (int pixels = (bytes.Length - 4) / 4; pixels >= 0 && bytes[(4 * pixels)..].IndexOfAnyExcept((byte)0xFF) < 0; pixels--)
        {
            if (bytes.Length - (4 * pixels) >= Math.Max(4, (pixels + 15) / 16))
            {
                return pixels;
            }
        }

        return null;
    }

    /// <param name="Pixels">The pixels of a frame that have to reach their LEDs.</param>
    /// <param name="WordClocks">The clocks in the words, whole or not, that follow them.</param>
    private readonly record struct Ending(int Pixels, int WordClocks);
}
