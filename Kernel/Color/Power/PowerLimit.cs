using System.ComponentModel;
using static System.FormattableString;

namespace Apa10x;

/// <summary>A current budget, and the currents by which frames are held to it. It does not replace a fuse.</summary>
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
    private readonly double? _idle;

    /// <summary>In a serializer's copy, the channels whose 20 may stand for the chip's own current.</summary>
    private readonly string? _unsetInOriginal;

    /// <summary>Whether generated code made this. It sets every property, to 0 or null if its input has none.</summary>
    private readonly bool _isZeroFilled;

    /// <summary>
    /// Gets which currents are not set. It is for serializers and binders, whose copies could not otherwise tell a
    /// current of 20 or 0 from none. Leave it alone.
    /// </summary>
    /// <remarks>It is declared first, since a reflection binder reads and writes back properties in order.</remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public string? UnsetCurrents
    {
        get => _unsetInOriginal ?? (Mark(_red, "R") + Mark(_green, "G") + Mark(_blue, "B") + Mark(_white, "W"));
        init => (_unsetInOriginal, _isZeroFilled) = (value, value is null);
    }

    /// <summary>Gets the current of one red LED at full output.</summary>
    public double RedMilliamps { get => Given(_red) ?? PowerModel.UsualMilliamps; init => _red = value; }

    /// <summary>Gets the current of one green LED at full output.</summary>
    public double GreenMilliamps { get => Given(_green) ?? PowerModel.UsualMilliamps; init => _green = value; }

    /// <summary>Gets the current of one blue LED at full output.</summary>
    public double BlueMilliamps { get => Given(_blue) ?? PowerModel.UsualMilliamps; init => _blue = value; }

    /// <summary>Gets the current of one white LED, warm or cold, at full output.</summary>
    public double WhiteMilliamps { get => Given(_white) ?? PowerModel.UsualMilliamps; init => _white = value; }

    /// <summary>Gets the current of one dark pixel. The default is 1.</summary>
    public double IdleMilliamps { get => Given(_idle) ?? 1; init => _idle = value; }

    /// <summary>
    /// Gets whether a pixel draws only the current of its brightest colour, as 12 V LEDs in series do. By default, as
    /// the chip does.
    /// </summary>
    public bool? FollowsBrightest { get; init; }

    /// <summary>Tells whether another limit has the same figures, whether they were set or are the defaults.</summary>
    /// <param name="other">The other limit.</param>
    /// <returns>Whether all its properties read the same.</returns>
    public bool Equals(PowerLimit? other) => other is not null && ListFigures().Equals(other.ListFigures());

    /// <inheritdoc/>
    public override int GetHashCode() => ListFigures().GetHashCode();

    /// <summary>Sets each channel's current that the user has not.</summary>
    internal PowerLimit WithDefault(double milliamps) => this with
    {
        RedMilliamps = Resolve(_red, "R", milliamps),
        GreenMilliamps = Resolve(_green, "G", milliamps),
        BlueMilliamps = Resolve(_blue, "B", milliamps),
        WhiteMilliamps = Resolve(_white, "W", milliamps),
    };

    internal void Validate()
    {
        Require.InRange(BudgetMilliamps, 0, MostMilliamps, nameof(BudgetMilliamps));
        Require.InRange(RedMilliamps, 0, MostMilliamps, nameof(RedMilliamps));
        Require.InRange(GreenMilliamps, 0, MostMilliamps, nameof(GreenMilliamps));
        Require.InRange(BlueMilliamps, 0, MostMilliamps, nameof(BlueMilliamps));
        Require.InRange(WhiteMilliamps, 0, MostMilliamps, nameof(WhiteMilliamps));
        Require.InRange(IdleMilliamps, 0, MostMilliamps, nameof(IdleMilliamps));
        Require.That(
            (RedMilliamps, GreenMilliamps, BlueMilliamps, WhiteMilliamps, IdleMilliamps) != (0, 0, 0, 0, 0),
            $"Every current of the {nameof(PowerLimit)} is 0, so it would limit nothing. Give the LEDs' currents, or "
            + "leave them unset. If a serializer made it, build the program again with this version.",
            nameof(PowerLimit));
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

    private double? Given(double? milliamps) => _isZeroFilled && milliamps == 0 ? null : milliamps;

    private string Mark(double? milliamps, string channel) => Given(milliamps) is null ? channel : "";

    private double Resolve(double? milliamps, string channel, double chipsOwn)
    {
        // A binder's 20 may be the user's or only what an unset current reads as, so the larger figure is the safe one.
        bool isInDoubt = milliamps == PowerModel.UsualMilliamps
            && _unsetInOriginal?.Contains(channel, StringComparison.Ordinal) == true;
        return isInDoubt ? Math.Max(PowerModel.UsualMilliamps, chipsOwn) : Given(milliamps) ?? chipsOwn;
    }

    private (double, double, double, double, double, double, bool?) ListFigures() =>
        (BudgetMilliamps, RedMilliamps, GreenMilliamps, BlueMilliamps, WhiteMilliamps, IdleMilliamps, FollowsBrightest);
}
