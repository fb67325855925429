namespace Apa10x;

/// <summary>The current gains that a chip takes.</summary>
/// <param name="Max">The highest. The lowest is 0.</param>
/// <param name="Default">A low one, since a high one can overdrive a strip's LEDs.</param>
/// <param name="Milliamps">A channel's current at the lowest and at the highest, where that is known.</param>
internal sealed record GainRange(int Max, int Default, (double Lowest, double Highest)? Milliamps = null)
{
    public double? GetMilliamps(int gain) =>
        Milliamps is (double lowest, double highest) ? lowest + ((highest - lowest) * gain / Max) : null;
}
