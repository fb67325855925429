using System.Numerics;
using System.Text.Json;

namespace Apa10x.Maps;

/// <summary>Reads Pixelblaze's [[x, y], ...]: where each LED is, in any unit, with y downwards.</summary>
internal static class PixelblazeMap
{
    public static WiringMap Read(MapText text, MapRequest request)
    {
        (Axis across, Axis down) = (new(), new());
        int ledCount = Scan(text, (_, x, y) =>
        {
            across.Add(x);
            down.Add(y);
        });
        FrameSize frame = request.Matrix
            ?? ((across.Cells, down.Cells) is (long width, long height) && width * height <= Limits.Pixels
                ? request.Agree(width, height)
                : throw new FormatException("These Pixelblaze coordinates lie on no grid of whole numbers. "
                    + "Add --matrix WxH, and each LED shows its nearest pixel."));

        // Nested rows of a list that repeats a pixel look the same.
        request.Warn($"Read as Pixelblaze coordinates of {ledCount} LEDs, on {frame.Width}x{frame.Height} pixels. "
            + "If it is a list of each LED's pixel, add --map-format list.");
        var chain = new ChainBuilder(firstLed: 0, ledCount - 1, frame);
        int GetPixel(double x, double y) => (down.Scale(y, frame.Height) * frame.Width) + across.Scale(x, frame.Width);
        Scan(text, (led, x, y) => chain.Add(led, GetPixel(x, y)));
        return chain.Finish(request.Warn);
    }

    /// <summary>Gives each LED's number and place, and then their count.</summary>
    private static int Scan(MapText text, Action<int, double, double> onLed)
    {
        int led = 0;
        List<double> point = [];
        FormatException NotAPair() => new($"In this Pixelblaze map, LED {led} is not [x, y]. Only 2D maps are read; "
            + "if these are rows of indices, add --map-format list or --map-format grid.");

        JsonScanner.Scan(text, (ref reader) =>
        {
            switch (reader.TokenType, reader.CurrentDepth)
            {
                case (JsonTokenType.StartArray, <= 1) or (JsonTokenType.EndArray, 0):
                    break;
                case (JsonTokenType.Number, 2) when point.Count < 2 && reader.TryGetDouble(out double value):
                    point.Add(Math.Abs(value) <= int.MaxValue ? value : throw NotAPair());
                    break;
                case (JsonTokenType.EndArray, 1) when led == Limits.Pixels:
                    throw new FormatException($"The map is over the limit of {Limits.Pixels} entries.");
                case (JsonTokenType.EndArray, 1) when point is [double x, double y]:
                    onLed(led++, x, y);
                    point.Clear();
                    break;
                default:
                    throw NotAPair();
            }
        });
        return led;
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
