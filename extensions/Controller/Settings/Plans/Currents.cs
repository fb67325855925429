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
        double? red = Read(segment, nameof(given.RedMilliamps), given.RedMilliamps) ?? any;
        double? green = Read(segment, nameof(given.GreenMilliamps), given.GreenMilliamps) ?? any;
        double? blue = Read(segment, nameof(given.BlueMilliamps), given.BlueMilliamps) ?? any;
        double? white = Read(segment, nameof(given.WhiteMilliamps), given.WhiteMilliamps) ?? any;
        double? idle = Read(segment, nameof(given.IdleMilliamps), given.IdleMilliamps);

        var model = new PowerLimit(budget ?? NoLimit) { FollowsBrightest = given.FollowsBrightest };
        model = red is null ? model : model with { RedMilliamps = red.Value };
        model = green is null ? model : model with { GreenMilliamps = green.Value };
        model = blue is null ? model : model with { BlueMilliamps = blue.Value };
        model = white is null ? model : model with { WhiteMilliamps = white.Value };
        return idle is null ? model : model with { IdleMilliamps = idle.Value };
    }

    /// <summary>Refuses any limit, of a part or within it, that even a black frame would exceed.</summary>
    public static void CheckIdle(SettingsPart whole, IEnumerable<SegmentPlan> segments)
    {
        Dictionary<SettingsPart, SegmentPlan> plans = segments.ToDictionary(segment => segment.Part);
        double AddUp(SettingsPart part)
        {
            double idle = plans.TryGetValue(part, out SegmentPlan? plan)
                ? plan.LedCount * plan.Currents.IdleMilliamps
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
