using System.Numerics;

namespace Apa10x.Cli.Captures;

/// <summary>Finds the sample rate on whose grid all the time stamps of a capture lie.</summary>
internal static class StampGrid
{
    /// <summary>Fewer stamps could fit a grid by chance.</summary>
    private const int MinStamps = 8;

    /// <summary>With fewer ticks in a period, rounding would let any stamp fit.</summary>
    private const int MinRoundedPeriodTicks = 4;

    private const double Epsilon = 1e-3;

    /// <summary>The rates that logic analysers offer, slowest first.</summary>
    private static readonly double[] s_megahertz =
    [
        1, 2, 2.5, 3, 3.125, 4, 5, 6, 6.25, 8, 10, 12, 12.5, 16, 20, 24, 25, 32, 40, 48, 50, 64, 80,
        100, 125, 150, 200, 250, 400, 500,
    ];

    /// <summary>Gives the slowest rate from <paramref name="minHz"/> up that fits, if any does.</summary>
    public static double? FindRate(IReadOnlyList<long> stamps, double tickNs, double minHz) => s_megahertz
        .Select(megahertz => (double?)(megahertz * 1e6))
        .FirstOrDefault(hertz => hertz >= minHz && Fits(stamps, periodTicks: 1e9 / hertz.Value / tickNs));

    /// <summary>Tells whether the stamps use only every second, third or nth sample of a rate that fits.</summary>
    public static bool HasCoarserGrid(IReadOnlyList<long> stamps, double tickNs, double rateHz)
    {
        double periodTicks = 1e9 / rateHz / tickNs;
        return stamps.Select(stamp => (BigInteger)Math.Round((stamp - stamps[0]) / periodTicks))
            .Aggregate(BigInteger.GreatestCommonDivisor) > 1;
    }

    private static bool Fits(IReadOnlyList<long> stamps, double periodTicks)
    {
        bool isWhole = Math.Abs(periodTicks - Math.Round(periodTicks)) < periodTicks * 1e-9;
        if (stamps.Count < MinStamps || periodTicks < (isWhole ? 1 + Epsilon : MinRoundedPeriodTicks))
        {
            return false;
        }

        // Whether stamps are rounded or cut to a tick, their errors span one tick at most.
        double maxSpread = (isWhole ? 0 : 1) + Epsilon;
        (double earliest, double latest) = (0, 0);
        foreach (long stamp in stamps)
        {
            double error = Math.IEEERemainder(stamp - stamps[0], isWhole ? Math.Round(periodTicks) : periodTicks);
            (earliest, latest) = (Math.Min(earliest, error), Math.Max(latest, error));
            if (latest - earliest > maxSpread)
            {
                return false;
            }
        }

        return true;
    }
}
