using System.Numerics;

namespace Apa10x.Maps;

/// <summary>Gives each LED the pixel nearest to its place, which is in any unit, with y downwards.</summary>
internal static class PointMap
{
    /// <param name="request">The frame to fill, if it is given.</param>
    /// <param name="scan">Gives each LED's number and place, as often as it is called.</param>
    public static WiringMap Place(MapRequest request, Action<Action<int, double, double>> scan)
    {
        (Axis across, Axis down, int lastLed) = (new(), new(), -1);
        scan((led, x, y) =>
        {
            across.Add(x);
            down.Add(y);
            lastLed = led;
        });
        if (lastLed < 0)
        {
            throw new FormatException("The map has no point. Give each LED's place, as [[x, y], ...].");
        }

        FrameSize frame = request.Matrix
            ?? ((across.Cells, down.Cells) is (long width, long height) && width * height <= Limits.Pixels
                ? request.Agree(width, height)
                : throw new FormatException("These coordinates lie on no grid of whole numbers. "
                    + "Add --matrix WxH, and each LED shows its nearest pixel."));

        var chain = new ChainBuilder(firstLed: 0, lastLed, frame);
        int GetPixel(double x, double y) => (down.Scale(y, frame.Height) * frame.Width) + across.Scale(x, frame.Width);
        scan((led, x, y) => chain.Add(led, GetPixel(x, y)));
        return chain.Finish(request.Warn);
    }

    /// <summary>The extent of the LEDs in one direction.</summary>
    private sealed class Axis
    {
        private double _lowest = double.MaxValue;
        private double _highest = double.MinValue;
        private double? _first;
        private bool _isWhole = true;
        private BigInteger _pitch;

        /// <summary>Gets the number of pixels that puts each LED on one exactly, if there is such a number.</summary>
        public long? Cells
        {
            get
            {
                double cells = 1 + (_pitch.IsZero ? 0 : (_highest - _lowest) / (double)_pitch);
                return _isWhole && cells <= Limits.Pixels ? (long)cells : null;
            }
        }

        public void Add(double value)
        {
            (_lowest, _highest) = (Math.Min(_lowest, value), Math.Max(_highest, value));
            _first ??= value;
            _isWhole &= double.IsInteger(value);
            _pitch = BigInteger.GreatestCommonDivisor(_pitch, (long)(value - _first));
        }

        /// <summary>Stretches the extent over a row or column of pixels.</summary>
        public int Scale(double value, int pixels)
        {
            double share = _highest > _lowest ? (value - _lowest) / (_highest - _lowest) : 0.5;
            return (int)Math.Round(share * (pixels - 1));
        }
    }
}
