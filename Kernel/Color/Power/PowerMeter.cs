using System.Runtime.CompilerServices;

namespace Apa10x;

/// <summary>The output values of some LEDs, added up by channel.</summary>
/// <param name="Red">Red. Where only the brightest colour counts, that one, and then green and blue are 0.</param>
/// <param name="Green">Green.</param>
/// <param name="Blue">Blue.</param>
/// <param name="White">Both whites.</param>
internal readonly record struct ChannelSums(int Red, int Green, int Blue, int White);

/// <summary>Turns output values into a current, by the chip's power model and the user's figures.</summary>
internal sealed class PowerMeter
{
    private const int LevelSteps = 31;

    private readonly double _red;
    private readonly double _green;
    private readonly double _blue;
    private readonly double _white;
    private readonly double _level;
    private readonly double _fullLight;

    public PowerMeter(ColorSettings settings, PowerLimit limit)
    {
        (FrameFormat format, ChannelOrder order) = (settings.Chip.Format, settings.Order);
        double own = format.Gain?.GetMilliamps(settings.Setting) ?? settings.Chip.Power.ChannelMilliamps;

        // A copy, since the user may change the original.
        Limit = limit with { };
        _red = order.Has('R') ? limit.RedMilliamps ?? own : 0;
        _green = order.Has('G') ? limit.GreenMilliamps ?? own : 0;
        _blue = order.Has('B') ? limit.BlueMilliamps ?? own : 0;
        _white = order.HasWhite ? limit.WhiteMilliamps ?? own : 0;
        FollowsBrightest = limit.FollowsBrightest ?? settings.Chip.Power.FollowsBrightest;
        if (FollowsBrightest)
        {
            _red = Math.Max(_red, Math.Max(_green, _blue));
        }

        // With HD, each value was multiplied by its pixel's level before it was added up.
        _level = settings.PicksLevels ? 1 : format.MaxLevel is null ? LevelSteps : settings.Setting;
        SentBits = settings.FullScale & (-1 << (settings.OutputBits - format.ChannelBits));
        _fullLight = SentBits * LevelSteps;
    }

    public PowerLimit Limit { get; }

    public bool FollowsBrightest { get; }

    /// <summary>Gets the mask of the bits of an output value that reach the chip.</summary>
    public int SentBits { get; }

    /// <summary>Gives the current above idle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GetMilliamps(ChannelSums sums)
    {
        double steps = (sums.Red * _red) + (sums.Green * _green) + (sums.Blue * _blue) + (sums.White * _white);
        return steps * _level / _fullLight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double GetIdleMilliamps(int ledCount) => ledCount * Limit.Idle;
}
