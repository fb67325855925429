using static System.FormattableString;

namespace Apa10x;

/// <summary>A current budget, and the currents by which frames are held to it. It is a model, and no fuse.</summary>
/// <remarks>
/// A channel's current that is not set reads as 20, and stands for the chip's own. That is 20 too, except on a WS2815,
/// which draws 12 for its brightest colour alone, and on a chip whose current follows from its gain.
/// </remarks>
/// <param name="BudgetMilliamps">The most that the whole strip may draw, idle current included.</param>
public sealed record PowerLimit(double BudgetMilliamps)
{
    private const double MostMilliamps = 1e9;

    private readonly double? _red;
    private readonly double? _green;
    private readonly double? _blue;
    private readonly double? _white;

    /// <summary>Gets the current of one red LED at full output.</summary>
    public double RedMilliamps { get => _red ?? PowerModel.UsualMilliamps; init => _red = value; }

    /// <summary>Gets the current of one green LED at full output.</summary>
    public double GreenMilliamps { get => _green ?? PowerModel.UsualMilliamps; init => _green = value; }

    /// <summary>Gets the current of one blue LED at full output.</summary>
    public double BlueMilliamps { get => _blue ?? PowerModel.UsualMilliamps; init => _blue = value; }

    /// <summary>Gets the current of one white LED, warm or cold, at full output.</summary>
    public double WhiteMilliamps { get => _white ?? PowerModel.UsualMilliamps; init => _white = value; }

    /// <summary>Gets the current of one dark pixel. The default is 1.</summary>
    public double IdleMilliamps { get; init; } = 1;

    /// <summary>Tells whether another limit has the same figures, whether they were set or are the defaults.</summary>
    /// <param name="other">The other limit.</param>
    /// <returns>Whether all its properties read the same.</returns>
    public bool Equals(PowerLimit? other) => other is not null && ListFigures().Equals(other.ListFigures());

    /// <inheritdoc/>
    public override int GetHashCode() => ListFigures().GetHashCode();

    /// <summary>Sets each channel's current that the user has not.</summary>
    internal PowerLimit WithDefault(double milliamps) => this with
    {
        RedMilliamps = _red ?? milliamps,
        GreenMilliamps = _green ?? milliamps,
        BlueMilliamps = _blue ?? milliamps,
        WhiteMilliamps = _white ?? milliamps,
    };

    internal void Validate()
    {
        Require.InRange(BudgetMilliamps, 0, MostMilliamps, nameof(BudgetMilliamps));
        Require.InRange(RedMilliamps, 0, MostMilliamps, nameof(RedMilliamps));
        Require.InRange(GreenMilliamps, 0, MostMilliamps, nameof(GreenMilliamps));
        Require.InRange(BlueMilliamps, 0, MostMilliamps, nameof(BlueMilliamps));
        Require.InRange(WhiteMilliamps, 0, MostMilliamps, nameof(WhiteMilliamps));
        Require.InRange(IdleMilliamps, 0, MostMilliamps, nameof(IdleMilliamps));
    }

    internal void CheckPixelCount(int pixelCount)
    {
        double idle = pixelCount * IdleMilliamps;
        if (BudgetMilliamps < idle)
        {
            throw new ArgumentException(
                Invariant($"{nameof(BudgetMilliamps)} is {BudgetMilliamps}, but {pixelCount} dark pixels already draw ")
                + Invariant($"{idle} mA. Raise the budget, or lower {nameof(IdleMilliamps)}."),
                nameof(pixelCount));
        }
    }

    private (double, double, double, double, double, double) ListFigures() =>
        (BudgetMilliamps, RedMilliamps, GreenMilliamps, BlueMilliamps, WhiteMilliamps, IdleMilliamps);
}
