namespace Apa10x.Maps;

/// <summary>Collects each LED's pixel, in any order. An LED that is never named stays dark.</summary>
internal sealed class ChainBuilder
{
    private readonly int _firstLed;
    private readonly FrameSize _frame;
    private readonly int[] _indices;
    private int _repeats;
    private int _firstRepeated;

    /// <param name="firstLed">The file's number for the nearest LED.</param>
    /// <param name="lastLed">The highest number in the file.</param>
    /// <param name="frame">The pixels.</param>
    public ChainBuilder(int firstLed, int lastLed, FrameSize frame)
    {
        if (lastLed < firstLed)
        {
            throw new FormatException("The map names no LED. Give at least one pixel its LED.");
        }

        (_firstLed, _frame) = (firstLed, frame);
        _indices = new int[lastLed - firstLed + 1];
        Array.Fill(_indices, PixelLayout.Dark);
    }

    public void Add(int led, int pixel)
    {
        int place = led - _firstLed;
        if (place < 0 || place >= _indices.Length || pixel < PixelLayout.Dark || pixel >= _frame.Pixels)
        {
            throw MapText.HasChanged();
        }

        if (_indices[place] != PixelLayout.Dark && _repeats++ == 0)
        {
            _firstRepeated = led;
        }

        // WLED paints the pixels in turn, so the last is the one that stays.
        _indices[place] = Math.Max(_indices[place], pixel);
    }

    public WiringMap Finish(Action<string> warn)
    {
        if (_repeats > 0)
        {
            string others = _repeats > 1 ? $", the first of {_repeats} repeats" : "";
            warn($"LED {_firstRepeated} is named more than once{others}. An LED shows the last of its pixels.");
        }

        return new(_indices, _frame) { DitherWidth = _frame.IsMatrix ? _frame.Width : null };
    }
}
