using System.Numerics;

namespace Apa10x.Simulation;

/// <summary>
/// A clocked chip whose frames start with zeros, and whose pixels are words that start with a one. Each word goes to
/// the next LED, and lights it once the clocks of the chip's end frame have carried it there.
/// </summary>
internal sealed class WordDecoder(
    DecoderSettings settings, Action<DecodedFrame> onFrame, Action<int, WidePixel>? onLight)
    : WireDecoder(settings, onFrame, onLight)
{
    /// <summary>The words on their way to their LEDs, oldest first. Each is due at a count of clocks.</summary>
    private readonly List<(int Led, WidePixel Pixel, long Due)> _inFlight = [];
    private readonly List<(int Led, WidePixel Pixel)> _awaitingZeros = [];
    private readonly int _startBits = 8 * settings.Chip.Format.Start.GetLength(pixelCount: 1);
    private readonly int _latchBits = settings.Chip.LatchesOnZeros ? settings.Chip.Format.End.FixedBits : 0;
    private readonly int _wordBytes = settings.Chip.Format.PixelBytes;
    private readonly Filler _end = settings.Chip.Format.GetEnd(settings.EndFrame);

    /// <summary>Whether drivers of this chip end their frames with bits that are also pixels.</summary>
    private readonly bool _mayEndInWords = settings.Chip.Format.GetEnd(EndFrame.Ones).IsOnes;

    private long _clocks;
    private long _zeros;
    private long _clocksAfterLastWord;
    private int _wordBits;
    private int _led;
    private Ending _lastEnding;

    public override void Send(ReadOnlySpan<byte> data, double bitNs)
    {
        base.Send(data, bitNs);
        LightArrivals();
    }

    public override void SendByte(byte value, double bitNs)
    {
        // A whole byte of a word, within a frame and at a good clock, has nothing to check bit by bit.
        bool isOfWord = _wordBits % 8 == 0 && (_wordBits > 0 || value >= 0x80);
        if (!isOfWord || Frame.BitCount == 0 || _zeros + byte.LeadingZeroCount(value) >= _startBits || IsTooFast(bitNs))
        {
            base.SendByte(value, bitNs);
            return;
        }

        TimeNs += 8 * bitNs;
        _clocks += 8;
        _zeros = value == 0 ? _zeros + 8 : BitOperations.TrailingZeroCount(value);
        Frame.AddBits(value, count: 8, TimeNs);
        AdvanceWord(bits: 8);
    }

    public override void SendBit(bool isHigh, double durationNs)
    {
        TimeNs += durationNs;
        _clocks++;
        if (isHigh && _zeros >= _startBits)
        {
            StartFrame();
        }
        else if (isHigh && _zeros == _clocks - 1 && !Frame.IsCutAtStart)
        {
            string problem = $"the first pixel follows {_zeros} zeros, but a start frame has {_startBits}";
            Frame.Violate(ViolationKind.StartFrame, TimeNs, problem);
        }

        _zeros = isHigh ? 0 : _zeros + 1;
        if (isHigh || _wordBits > 0)
        {
            Frame.AddBits(isHigh ? 1u : 0, count: 1, TimeNs);
            CheckClock(durationNs);
            AdvanceWord(bits: 1);
        }
        else
        {
            ReadIdleClock();
        }
    }

    public override void Wait(bool isHigh, double durationNs) => TimeNs += durationNs;

    public override void Finish()
    {
        LightArrivals();
        CloseFrame(isEndOfCapture: true);
    }

    public override IEnumerable<TimingViolation> ListOpenViolations()
    {
        IEnumerable<TimingViolation> found = base.ListOpenViolations();
        return Frame.BitCount > 0 && DescribeShortEnd(ReadEnding(), _clocksAfterLastWord) is { } problem
            ? found.Append(Frame.Locate(Frame.BitCount - 1, TimeNs, ViolationKind.EndFrame, $"the frame {problem}"))
            : found;
    }

    private static bool IsWhiteOrBlack(ReadOnlySpan<byte> word) =>
        !word.ContainsAnyExcept(byte.MaxValue) || (word[0] == byte.MaxValue && !word[1..].ContainsAnyExcept((byte)0));

    private long GetClocksNeeded(int pixels) => _end.GetStepBits(pixels) + _latchBits;

    private string? DescribeShortEnd(Ending ending, long idleClocks)
    {
        long clocks = ending.WordClocks + idleClocks;
        long needed = GetClocksNeeded(ending.Pixels);
        return ending.Pixels > 0 && clocks < needed
            ? $"ends with {Math.Max(clocks, 0)} clocks, but its {ending.Pixels} pixels need {needed}"
            : null;
    }

    /// <summary>Last words of white or black are the end frame, unless the frame just fills the strip.</summary>
    private Ending ReadEnding()
    {
        if (Frame.IsCutAtStart || _latchBits > 0)
        {
            return new(Frame.IsCutAtStart ? 0 : _led, WordClocks: 0);
        }

        int pixels = Math.Min(_led, Settings.LedCount ?? int.MaxValue);
        bool fillsStrip = Frame.BitCount == (long?)Settings.LedCount * Frame.PixelBits;
        bool mayHaveEndWords = _mayEndInWords && !fillsStrip;
        if (mayHaveEndWords && _end.IsOnes && FindOnesAtEnd() is int beforeOnes)
        {
            return new(Math.Min(pixels, beforeOnes), Frame.BitCount - (beforeOnes * Frame.PixelBits));
        }

        bool IsEndWord(int pixel) => IsWhiteOrBlack(Frame.Bytes.Slice(_wordBytes * pixel, _wordBytes));
        while (mayHaveEndWords && pixels > 0 && IsEndWord(pixels - 1))
        {
            pixels--;
        }

        return new(pixels, Frame.BitCount - (pixels * Frame.PixelBits));
    }

    private void StartFrame()
    {
        CloseFrame(isEndOfCapture: false);

        // This frame's start does deliver the last one's data, but a whole frame late, so its clocks do not count.
        if (DescribeShortEnd(_lastEnding, _clocksAfterLastWord - _startBits) is { } problem)
        {
            Frame.Violate(ViolationKind.EndFrame, TimeNs, $"the frame before this one {problem}");
        }

        // Where a start frame is shorter than a word, it can also cut one off.
        Frame.IsCutAtStart = false;
        (_led, _wordBits) = (0, 0);
    }

    private void LightArrivals()
    {
        foreach ((int led, WidePixel pixel, long due) in _inFlight)
        {
            if (due <= _clocks)
            {
                OnLight!(led, pixel);
            }
        }

        _inFlight.RemoveAll(word => word.Due <= _clocks);
    }

    private void AdvanceWord(int bits)
    {
        _clocksAfterLastWord = 0;
        _wordBits += bits;
        if (_wordBits < Frame.PixelBits)
        {
            return;
        }

        if (!Frame.IsCutAtStart)
        {
            ReadWord(Frame.Bytes[^_wordBytes..]);
        }

        _wordBits = 0;
        _led++;
    }

    private void ReadWord(ReadOnlySpan<byte> word)
    {
        FieldReader fields = Frame.Chain.GetFields(_led);
        if (fields.FindFault(word) is { } fault)
        {
            Frame.Violate(ViolationKind.Marker, TimeNs, fault);
        }
        else if (OnLight is not null)
        {
            _awaitingZeros.Add((_led, fields.ReadPixel(word)));
            if (_latchBits == 0)
            {
                Release();
            }
        }
    }

    private void ReadIdleClock()
    {
        if (++_clocksAfterLastWord == _latchBits)
        {
            Release();
        }

        if (_zeros >= _startBits && _clocksAfterLastWord >= GetClocksNeeded(_led))
        {
            CloseFrame(isEndOfCapture: false);
        }
    }

    private void Release()
    {
        foreach ((int led, WidePixel pixel) in _awaitingZeros)
        {
            _inFlight.Add((led, pixel, _clocks + _end.GetStepBits(led + 1)));
        }

        _awaitingZeros.Clear();
    }

    private void CloseFrame(bool isEndOfCapture)
    {
        if (Frame.BitCount == 0)
        {
            return;
        }

        _lastEnding = ReadEnding();
        int? pixelsBeforeOnes = _end.IsOnes ? FindOnesAtEnd() : null;
        bool endsInOnes = pixelsBeforeOnes is not null;

        // Without a start frame, nothing tells where a word begins.
        if (Frame.IsCutAtStart || endsInOnes)
        {
            Frame.Truncate(Frame.IsCutAtStart ? 0 : _wordBytes * pixelsBeforeOnes.GetValueOrDefault());
        }

        // A whole end frame of zeros ends a frame, even where it is shorter than the start frame that would follow.
        bool endsInZeros = _wordBits == 0 && !_mayEndInWords && _clocksAfterLastWord >= GetClocksNeeded(_led);
        Frame.Emit(isCutAtEnd: isEndOfCapture && !endsInOnes && !endsInZeros);
    }

    /// <summary>Gives the most pixels that leave a whole end frame of ones after them, or null.</summary>
    private int? FindOnesAtEnd()
    {
        // The next start frame may have filled up the last word of the ones.
        ReadOnlySpan<byte> bytes = Frame.Bytes.TrimEnd((byte)0);
        int firstOfOnes = bytes.TrimEnd(byte.MaxValue).Length;
        for (int pixels = bytes.Length / _wordBytes; pixels * _wordBytes >= firstOfOnes; pixels--)
        {
            if (bytes.Length - (pixels * _wordBytes) >= _end.GetLength(pixels))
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
