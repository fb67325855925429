using static System.FormattableString;

namespace Apa10x;

/// <summary>A current budget, and the model by which frames are held to it. The model is linear, and is no fuse.</summary>
/// <param name="BudgetMilliamps">The most that the whole strip may draw, idle current included.</param>
public sealed record PowerLimit(double BudgetMilliamps)
{
    private const double DatasheetMilliamps = 20;

    /// <summary>Gets the current of one red LED at full output. The default is the APA102 sheet's 20.</summary>
    public double RedMilliamps { get; init; } = DatasheetMilliamps;

    /// <summary>Gets the current of one green LED at full output.</summary>
    public double GreenMilliamps { get; init; } = DatasheetMilliamps;

    /// <summary>Gets the current of one blue LED at full output.</summary>
    public double BlueMilliamps { get; init; } = DatasheetMilliamps;

    /// <summary>Gets the current of the white LED of a four-channel pixel at full output.</summary>
    public double WhiteMilliamps { get; init; } = DatasheetMilliamps;

    /// <summary>Gets the current of one dark pixel. The default is 1.</summary>
    public double IdleMilliamps { get; init; } = 1;

    internal void Validate()
    {
        const double Most = 1e9;
        Require.InRange(BudgetMilliamps, 0, Most, nameof(BudgetMilliamps));
        Require.InRange(RedMilliamps, 0, Most, nameof(RedMilliamps));
        Require.InRange(GreenMilliamps, 0, Most, nameof(GreenMilliamps));
        Require.InRange(BlueMilliamps, 0, Most, nameof(BlueMilliamps));
        Require.InRange(WhiteMilliamps, 0, Most, nameof(WhiteMilliamps));
        Require.InRange(IdleMilliamps, 0, Most, nameof(IdleMilliamps));
    }

    internal void CheckPixelCount(int pixelCount)
    {
        double idle = pixelCount * IdleMilliamps;
        if (BudgetMilliamps < idle)
        {
            throw new ArgumentException(
                Invariant($"{nameof(BudgetMilliamps)} is {BudgetMilliamps}, but {pixelCount} dark pixels already draw {idle} mA. Raise the budget, or lower {nameof(IdleMilliamps)}."),
                nameof(pixelCount));
        }
    }
}
