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

    internal void Validate()
    {
        Require.InRange(BudgetMilliamps, 0, MostMilliamps, nameof(BudgetMilliamps));
        Require.InRange(RedMilliamps ?? 0, 0, MostMilliamps, nameof(RedMilliamps));
        Require.InRange(GreenMilliamps ?? 0, 0, MostMilliamps, nameof(GreenMilliamps));
        Require.InRange(BlueMilliamps ?? 0, 0, MostMilliamps, nameof(BlueMilliamps));
        Require.InRange(WhiteMilliamps ?? 0, 0, MostMilliamps, nameof(WhiteMilliamps));
        Require.InRange(Idle, 0, MostMilliamps, nameof(IdleMilliamps));
        Require.That(
            (RedMilliamps, GreenMilliamps, BlueMilliamps, WhiteMilliamps, IdleMilliamps) != (0, 0, 0, 0, 0),
            "Every current is 0, so the power limit would limit nothing. Give the LEDs' currents, or leave them out.",
            nameof(PowerLimit));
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
}
