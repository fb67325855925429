using System.Numerics;

namespace Apa10x.Maps;

/// <summary>Where an LED is, in any unit, with y downwards.</summary>
internal readonly record struct LedPlace(int Led, double X, double Y, double Z)
{
    public static LedPlace Of(int led, double[] point) =>
        point.Length >= 2 && point.Skip(3).All(value => value == 0) && point.All(each => Math.Abs(each) <= int.MaxValue)
            ? new(led, point[0], point[1], point.ElementAtOrDefault(2))
            : throw new FormatException($"The place of LED {led} is not two or three numbers. Correct it; "
                + "if these are rows of indices, add `MapFormat` list or `MapFormat` grid.");
}

/// <summary>Gives each LED the pixel that is nearest to its place.</summary>
internal static class PointMap
{
    public static WiringMap Place(List<LedPlace> places, MapRequest request)
    {
        if (places.Count == 0)
        {
            throw new FormatException("The map has no point. Give each LED's place, as [[x, y], ...].");
        }

        // A flat model may lie in any plane of the axes.
        (Axis x, Axis y, Axis z) = (new(places, at => at.X), new(places, at => at.Y), new(places, at => at.Z));
        (Axis across, Axis down) = z.IsFlat ? (x, y) : y.IsFlat ? (x, z) : x.IsFlat ? (y, z)
            : throw new FormatException("These are points in space, but a picture is flat. Leave one of their three "
                + "coordinates out; if they are rows of indices, add `MapFormat` list or `MapFormat` grid.");
        FrameSize frame = request.Matrix
            ?? ((across.Cells, down.Cells) is (long width, long height) && width * height <= Limits.Pixels
                ? request.Agree(width, height)
                : throw new FormatException("These coordinates lie on no grid of whole numbers. "
                    + "Add `Matrix` WxH, and each LED shows its nearest pixel."));

        int GetPixel(LedPlace at) => (down.Scale(at, frame.Height) * frame.Width) + across.Scale(at, frame.Width);
        return ChainBuilder.Build(places.Select(place => (place.Led, GetPixel(place))), frame, request.Warn);
    }

    /// <summary>The extent of the LEDs in one direction.</summary>
    private sealed class Axis(List<LedPlace> places, Func<LedPlace, double> read)
    {
        private readonly double _lowest = places.Min(read);
        private readonly double _highest = places.Max(read);

        public bool IsFlat => _highest == _lowest;

        /// <summary>Gets the number of pixels that puts each LED on one exactly, if there is such a number.</summary>
        public long? Cells
        {
            get
            {
                IEnumerable<BigInteger> offsets = places.Select(place => (BigInteger)(read(place) - _lowest));
                double pitch = Math.Max((double)offsets.Aggregate(BigInteger.GreatestCommonDivisor), 1);
                double cells = 1 + ((_highest - _lowest) / pitch);
                return places.Select(read).All(double.IsInteger) && cells <= Limits.Pixels ? (long)cells : null;
            }
        }

        /// <summary>Stretches the extent over a row or column of pixels.</summary>
        public int Scale(LedPlace place, int pixels) =>
            (int)Math.Round((IsFlat ? 0.5 : (read(place) - _lowest) / (_highest - _lowest)) * (pixels - 1));
    }
}
