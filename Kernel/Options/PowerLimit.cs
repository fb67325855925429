using static System.FormattableString;

namespace Apa10x;

/// <summary>A current budget, and the currents by which frames are held to it. It does not replace a fuse.</summary>
/// <remarks>
/// A channel's current that is <see langword="null"/> stands for the chip's own. That is 20, except on a WS2815, which
/// draws 12 for its brightest colour alone, and on a chip whose current follows from its gain.
/// </remarks>
/// <param name="BudgetMilliamps">The most that the whole strip may draw, idle current included.</param>
public sealed record PowerLimit(double BudgetMilliamps)
{
    private const double MostMilliamps = 1e9;

    /// <summary>Gets or sets the most that the whole strip may draw, idle current included.</summary>
    public double BudgetMilliamps { get; set; } = BudgetMilliamps;

    /// <summary>Gets or sets the current of one red LED at full output.</summary>
    public double? RedMilliamps { get; set; }

    /// <summary>Gets or sets the current of one green LED at full output.</summary>
    public double? GreenMilliamps { get; set; }

    /// <summary>Gets or sets the current of one blue LED at full output.</summary>
    public double? BlueMilliamps { get; set; }

    /// <summary>Gets or sets the current of one white LED, warm or cold, at full output.</summary>
    public double? WhiteMilliamps { get; set; }

    /// <summary>Gets or sets the current of one dark pixel. By default it counts as 1.</summary>
    public double? IdleMilliamps { get; set; }

    /// <summary>
    /// Gets or sets whether a pixel draws only the current of its brightest colour, as 12 V LEDs in series do. By
    /// default, as the chip does.
    /// </summary>
    public bool? FollowsBrightest { get; set; }

    /// <summary>Gets the current of one dark pixel, whether it was given or not.</summary>
    internal double Idle => IdleMilliamps ?? 1;

    /// <summary>Lists the currents of the channels that a chain has.</summary>
    internal double?[] ListCurrents(bool hasWhite) =>
        [RedMilliamps, GreenMilliamps, BlueMilliamps, .. hasWhite ? [WhiteMilliamps] : Array.Empty<double?>()];

    internal void Validate(bool hasWhite)
    {
        Require.InRange(BudgetMilliamps, 0, MostMilliamps, nameof(BudgetMilliamps));
        Require.InRange(Idle, 0, MostMilliamps, nameof(IdleMilliamps));
        CheckChannel(RedMilliamps, nameof(RedMilliamps));
        CheckChannel(GreenMilliamps, nameof(GreenMilliamps));
        CheckChannel(BlueMilliamps, nameof(BlueMilliamps));
        CheckChannel(WhiteMilliamps, nameof(WhiteMilliamps));
        Require.That(
            ListCurrents(hasWhite).Any(milliamps => milliamps != 0),
            "Every channel's current is 0, so the limit would limit nothing. Give the currents, or leave them out.",
            nameof(RedMilliamps));
    }

    internal void CheckPixelCount(int pixelCount)
    {
        double idle = pixelCount * Idle;
        if (BudgetMilliamps < idle)
        {
            throw Require.Refusal(
                Invariant($"`BudgetMilliamps` is {BudgetMilliamps}, but {pixelCount} dark pixels already draw ")
                + Invariant($"{idle} mA. Raise the budget, or lower `IdleMilliamps`."),
                nameof(pixelCount));
        }
    }

    private static void CheckChannel(double? milliamps, string name) => Require.That(
        Require.InRange(milliamps ?? 0, 0, MostMilliamps, name) is 0 or >= 1,
        Invariant($"A channel's current of {milliamps} looks like amps, and the limit would not hold. ")
        + "Give it in milliamps, such as 20, or leave it out.",
        name);
}
