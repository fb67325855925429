using static System.FormattableString;

namespace Apa10x;

/// <summary>Reads the currents by which frames are held to their limits.</summary>
internal static class Currents
{
    /// <summary>The budget of a segment that falls under no limit, which is the largest that Kernel takes.</summary>
    public const double NoLimit = 1e9;

    /// <summary>Sets only the currents that were given, since the others follow the chip and its gain.</summary>
    public static PowerLimit ReadModel(SegmentSettings given, double? budget) => new(budget ?? NoLimit)
    {
        RedMilliamps = given.RedMilliamps ?? given.ChannelMilliamps,
        GreenMilliamps = given.GreenMilliamps ?? given.ChannelMilliamps,
        BlueMilliamps = given.BlueMilliamps ?? given.ChannelMilliamps,
        WhiteMilliamps = given.WhiteMilliamps ?? given.ChannelMilliamps,
        IdleMilliamps = given.IdleMilliamps,
        FollowsBrightest = given.FollowsBrightest,
    };

    /// <summary>Refuses any limit, of a part or within it, that even a black frame would exceed.</summary>
    public static void CheckIdle(SettingsPart whole, IEnumerable<SegmentPlan> segments)
    {
        Dictionary<SettingsPart, SegmentPlan> plans = segments.ToDictionary(segment => segment.Part);
        double AddUp(SettingsPart part)
        {
            double idle = plans.TryGetValue(part, out SegmentPlan? plan)
                ? plan.LedCount * plan.Currents.Idle
                : part.Parts.Sum(AddUp);
            return part.Values.MaxMilliamps is double limit && limit < idle
                ? throw part.Refuse(
                    nameof(LedSettings.MaxMilliamps),
                    Invariant($"`MaxMilliamps` is {limit}, but the dark pixels already draw {idle} mA. ")
                    + "Raise it, or lower `IdleMilliamps`.")
                : idle;
        }

        AddUp(whole);
    }
}
