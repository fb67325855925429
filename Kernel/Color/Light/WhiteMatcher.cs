using System.Numerics;
using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>Finds, for each pixel, the mix of warm and cold white that leaves least for the colour LEDs.</summary>
/// <remarks>
/// Each colour caps the cold white: <c>cold ≤ most − slope × warm</c>, where most is the cold white that alone would
/// use that colour up. A cap is steep if, along it, more warm white loses more cold light than it adds; otherwise it is
/// shallow. The best mix is where the two kinds cross. Red's cap is always steep, and blue's always shallow.
/// </remarks>
internal sealed class WhiteMatcher
{
    private readonly Vector3 _warm;
    private readonly Vector3 _cold;
    private readonly Vector3 _inverseWarm;
    private readonly Vector3 _inverseCold;
    private readonly Vector3 _slopes;
    private readonly float _redAndBlue;
    private readonly float _greenAndOther;
    private readonly bool _isGreenSteep;
    private readonly float _fullScale;

    /// <summary>On a strip with no colour LEDs, each white's output for a step of luminance; otherwise zero.</summary>
    private readonly Vector2 _forLuminance;

    public WhiteMatcher(ColorSettings settings)
    {
        (double warmKelvins, double coldKelvins) = WhiteLeds.GetKelvins(settings.Options);
        (_warm, _cold) = (WhiteLeds.GetTint(warmKelvins), WhiteLeds.GetTint(coldKelvins));
        (_inverseWarm, _inverseCold) = (Vector3.One / _warm, Vector3.One / _cold);
        _slopes = _warm / _cold;
        _isGreenSteep = _slopes.Y > Vector3.Sum(_warm) / Vector3.Sum(_cold);
        _redAndBlue = GetCrossingFactor(_slopes.X, _slopes.Z);
        _greenAndOther = _isGreenSteep
            ? GetCrossingFactor(_slopes.Y, _slopes.Z)
            : GetCrossingFactor(_slopes.X, _slopes.Y);
        _fullScale = settings.FullScale;
        if (settings.Order.HasOnlyWhites)
        {
            float coldShare = new WhiteLeds(settings).ColdShare;
            _forLuminance = new((1 - coldShare) / GetLuminance(_warm), coldShare / GetLuminance(_cold));
        }
    }

    /// <summary>Takes the best mix out of the colours, and gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Extract<T>(ref T red, ref T green, ref T blue, out T warm, out T cold)
        where T : struct, IFloats<T>
    {
        T redMost = red * _inverseCold.X, greenMost = green * _inverseCold.Y, blueMost = blue * _inverseCold.Z;
        T redMeetsBlue = (redMost - blueMost) * _redAndBlue;
        T crossing = _isGreenSteep
            ? T.Min(redMeetsBlue, (greenMost - blueMost) * _greenAndOther)
            : T.Max(redMeetsBlue, (redMost - greenMost) * _greenAndOther);
        T mostWarm = T.Min(T.Min(red * _inverseWarm.X, green * _inverseWarm.Y), blue * _inverseWarm.Z);
        warm = Clamp(T.Min(crossing, mostWarm));

        T lowestCap = T.Min(redMost - (warm * _slopes.X), greenMost - (warm * _slopes.Y));
        cold = Clamp(T.Min(lowestCap, blueMost - (warm * _slopes.Z)));
        red -= (warm * _warm.X) + (cold * _cold.X);
        green -= (warm * _warm.Y) + (cold * _cold.Y);
        blue -= (warm * _warm.Z) + (cold * _cold.Z);
        if (_forLuminance != Vector2.Zero)
        {
            T rest = Luminance.Of(red, green, blue);
            (warm, cold) = (Clamp(warm + (rest * _forLuminance.X)), Clamp(cold + (rest * _forLuminance.Y)));
        }
    }

    /// <summary>Two whites a fraction of a kelvin apart have the same slopes, and then any mix will do.</summary>
    private static float GetCrossingFactor(float steep, float shallow) => steep > shallow ? 1 / (steep - shallow) : 0;

    private static float GetLuminance(Vector3 tint) => OneFloat.Sum(Luminance.Of<OneFloat>(tint.X, tint.Y, tint.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Clamp<T>(T white)
        where T : struct, IFloats<T> => T.Min(T.Max(white, 0), _fullScale);
}
