using System.Collections.Immutable;
using Apa10x.Maps;

namespace Apa10x.Cli.Output;

/// <summary>Writes the pixels as the viewer sees them, each as the number of its LED.</summary>
internal sealed class LayoutPicture
{
    private const int PixelsInRowOfStrip = 16;

    private readonly FrameSize _frame;
    private readonly LedsOfPixel[] _pixels;
    private readonly int _ledCount;
    private readonly int _darkCount;

    public LayoutPicture(ImmutableArray<int> indices, FrameSize frame)
    {
        (_frame, _pixels, _ledCount) = (frame, new LedsOfPixel[frame.Pixels], indices.Length);
        for (int led = 0; led < indices.Length; led++)
        {
            if (indices[led] == PixelLayout.Dark)
            {
                _darkCount++;
                continue;
            }

            ref LedsOfPixel leds = ref _pixels[indices[led]];
            leds = new(First: leds.Count == 0 ? led : leds.First, Last: led, leds.Count + 1);
        }
    }

    public string Summary
    {
        get
        {
            string size = _frame.IsMatrix ? $"{_frame.Width}x{_frame.Height}" : $"{_frame.Pixels}";
            int unshown = _pixels.Count(leds => leds.Count == 0);
            return $"LEDs: {_ledCount} ({_darkCount} dark). Pixels: {size} ({unshown} with no LED).";
        }
    }

    public void Write(TextWriter output)
    {
        int cellWidth = _pixels.Select(leds => leds.ToString().Length).DefaultIfEmpty().Max();
        int rowLength = _frame.IsMatrix ? _frame.Width : PixelsInRowOfStrip;
        for (int pixel = 0; pixel < _pixels.Length; pixel++)
        {
            bool endsRow = (pixel + 1) % rowLength == 0 || pixel + 1 == _pixels.Length;
            output.Write(_pixels[pixel].ToString().PadLeft(cellWidth));
            output.Write(endsRow ? '\n' : ' ');
        }
    }

    private readonly record struct LedsOfPixel(int First, int Last, int Count)
    {
        public override string ToString() =>
            Count == 0 ? WiringMap.NoLed
            : Count == 1 ? $"{First}"
            : Count == Last - First + 1 ? $"{First}-{Last}"
            : Count == 2 ? $"{First}+{Last}"
            : $"{First}+..+{Last}";
    }
}
