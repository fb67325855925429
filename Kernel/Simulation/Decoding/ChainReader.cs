namespace Apa10x.Simulation;

/// <summary>A run of simulated LEDs on a chain whose LEDs are not all alike.</summary>
internal sealed record SimulatedSegment(ChipInfo Chip, ChannelOrder Order, int LedCount);

/// <summary>Finds and reads each LED's bits among a frame's pixels. The last segment has no end.</summary>
internal sealed class ChainReader
{
    private readonly List<Run> _runs = [];
    private readonly long[] _firstLeds;
    private readonly long[] _firstBits;

    public ChainReader(DecoderSettings settings)
    {
        ChannelOrder order = ChannelRules.ResolveOrder(settings.Chip, settings.Order, settings.Channels);
        int led = 0;
        long bit = 0;
        foreach ((ChipInfo chip, ChannelOrder own, int count) in settings.Segments ?? [new(settings.Chip, order, 0)])
        {
            var run = new Run(led, bit, 8 * chip.Format.PixelBytes, new("pixel", chip.Format.Pixel, own));

            // A segment with no LEDs takes no bits, so the next one starts in its place.
            _runs.RemoveAll(earlier => earlier.FirstLed == led);
            _runs.Add(run);
            led += count;
            bit += (long)count * run.PixelBits;
        }

        _firstLeds = [.. _runs.Select(run => (long)run.FirstLed)];
        _firstBits = [.. _runs.Select(run => run.FirstBit)];
        HasRules = _runs.Any(run => run.Fields.HasRules);
    }

    public bool HasRules { get; }

    /// <summary>Gives the LED that takes a bit, and the bit's place in that LED's pixel.</summary>
    public (int Led, int Bit) Locate(int bit)
    {
        Run run = FindLast(_firstBits, bit);
        (int led, int bitOfPixel) = Math.DivRem((int)(bit - run.FirstBit), run.PixelBits);
        return (run.FirstLed + led, bitOfPixel);
    }

    public int GetFirstBit(int led)
    {
        Run run = FindRun(led);
        return (int)run.FirstBit + ((led - run.FirstLed) * run.PixelBits);
    }

    public FieldReader GetFields(int led) => FindRun(led).Fields;

    /// <summary>Reads the first pixels of a frame, whose bytes start after any header.</summary>
    public void ReadPixels(ReadOnlySpan<byte> bytes, Span<WidePixel> pixels)
    {
        int position = 0;
        for (int led = 0; led < pixels.Length; led++)
        {
            Run run = FindRun(led);
            pixels[led] = run.Fields.ReadPixel(bytes[position..]);
            position += run.PixelBits / 8;
        }
    }

    private Run FindRun(int led) => _runs.Count == 1 ? _runs[0] : FindLast(_firstLeds, led);

    /// <summary>Finds the last run that starts at or before a position.</summary>
    private Run FindLast(long[] starts, long position)
    {
        int index = starts.AsSpan().BinarySearch(position);
        return _runs[index < 0 ? ~index - 1 : index];
    }

    private sealed record Run(int FirstLed, long FirstBit, int PixelBits, FieldReader Fields);
}
