namespace Apa10x.Simulation;

/// <summary>A run of simulated LEDs on a chain whose LEDs are not all alike.</summary>
internal sealed record SimulatedSegment(ChipInfo Chip, ChannelOrder Order, int LedCount);

/// <summary>Finds and reads each LED's bits among a frame's pixels. The last segment has no end.</summary>
internal sealed class ChainReader
{
    private readonly List<Run> _runs = [];

    public ChainReader(DecoderSettings settings)
    {
        ChannelOrder order = ChannelRules.ResolveOrder(settings.Chip, settings.Order, settings.Channels);
        int led = 0;
        long bit = 0;
        foreach ((ChipInfo chip, ChannelOrder own, int count) in settings.Segments ?? [new(settings.Chip, order, 0)])
        {
            var run = new Run(led, bit, 8 * chip.Format.PixelBytes, new("pixel", chip.Format.Pixel), own);
            _runs.Add(run);
            led += count;
            bit += (long)count * run.PixelBits;
        }

        HasRules = _runs.Any(run => run.Fields.HasRules);
    }

    public bool HasRules { get; }

    /// <summary>Gives the LED that takes a bit, and the bit's place in that LED's pixel.</summary>
    public (int Led, int Bit) Locate(int bit)
    {
        Run run = FindLast(bit, static each => each.FirstBit);
        (int led, int bitOfPixel) = Math.DivRem((int)(bit - run.FirstBit), run.PixelBits);
        return (run.FirstLed + led, bitOfPixel);
    }

    public int GetFirstBit(int led)
    {
        Run run = FindRun(led);
        return (int)run.FirstBit + ((led - run.FirstLed) * run.PixelBits);
    }

    public FieldReader GetFields(int led) => FindRun(led).Fields;

    public WidePixel ReadPixel(int led, ReadOnlySpan<byte> bytes)
    {
        Run run = FindRun(led);
        return run.Fields.ReadPixel(bytes, run.Order);
    }

    private Run FindRun(int led) => FindLast(led, static each => each.FirstLed);

    /// <summary>A binary search for the last run that starts at or before a position.</summary>
    private Run FindLast(long position, Func<Run, long> getStart)
    {
        (int low, int high) = (0, _runs.Count - 1);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = getStart(_runs[middle]) <= position ? (middle, high) : (low, middle - 1);
        }

        return _runs[low];
    }

    private sealed record Run(int FirstLed, long FirstBit, int PixelBits, FieldReader Fields, ChannelOrder Order);
}
