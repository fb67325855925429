using static System.FormattableString;

namespace Apa10x;

/// <summary>Reads the limits, and the currents by which frames are held to them.</summary>
internal static class Currents
{
    /// <summary>The budget of a segment that falls under no limit, which is the largest that Kernel takes.</summary>
    public const double NoLimit = 1e9;

    private const string Limit = nameof(LedSettings.MaxMilliamps);

    /// <summary>Gives the limit that stands on the part itself.</summary>
    public static double? ReadLimit(SettingsPart part) => Read(part, Limit, part.Values.MaxMilliamps);

    public static double? Tighten(double? outer, double? inner) => inner < outer ? inner : outer ?? inner;

    /// <summary>Sets only the currents that were given, since the others follow the chip and its gain.</summary>
    public static PowerLimit ReadModel(SettingsPart segment, double? budget)
    {
        SegmentSettings given = segment.Values;
        double? any = Read(segment, nameof(given.ChannelMilliamps), given.ChannelMilliamps);
        return new(budget ?? NoLimit)
        {
            RedMilliamps = Read(segment, nameof(given.RedMilliamps), given.RedMilliamps) ?? any,
            GreenMilliamps = Read(segment, nameof(given.GreenMilliamps), given.GreenMilliamps) ?? any,
            BlueMilliamps = Read(segment, nameof(given.BlueMilliamps), given.BlueMilliamps) ?? any,
            WhiteMilliamps = Read(segment, nameof(given.WhiteMilliamps), given.WhiteMilliamps) ?? any,
            IdleMilliamps = Read(segment, nameof(given.IdleMilliamps), given.IdleMilliamps),
            FollowsBrightest = given.FollowsBrightest,
        };
    }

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
                    Limit,
                    Invariant($"\"maxMilliamps\" is {limit}, but the dark pixels already draw {idle} mA. ")
                    + "Raise it, or lower \"idleMilliamps\".")
                : idle;
        }

        AddUp(whole);
    }

    private static double? Read(SettingsPart part, string name, double? milliamps) =>
        milliamps is double value ? part.Blame(name, () => Require.InRange(value, 0, NoLimit, name)) : null;
}
