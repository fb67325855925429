using System.Globalization;

namespace Apa10x;

/// <summary>
/// An SPI clock as the hardware makes it: a base frequency and a whole divider, so that no rounding hides a violation.
/// </summary>
public readonly record struct SpiClock
{
    private const int MaxDivider = 1 << 20;

    /// <summary>Initializes a clock of <paramref name="baseHz"/> / <paramref name="divider"/>.</summary>
    /// <param name="baseHz">The frequency before the divider.</param>
    /// <param name="divider">From 1 to 1,048,576.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of range.</exception>
    public SpiClock(int baseHz, int divider = 1)
    {
        Require.InRange(baseHz, 1, int.MaxValue, nameof(baseHz));
        Require.InRange(divider, 1, MaxDivider, nameof(divider));

        // Lowest terms, so that equal frequencies are equal values.
        int common = Arithmetic.Gcd(baseHz, divider);
        Numerator = baseHz / common;
        Denominator = divider / common;
    }

    /// <summary>Gets the frequency.</summary>
    public double Hertz => Denominator == 0 ? 0 : (double)Numerator / Denominator;

    internal long Numerator { get; }

    internal long Denominator { get; }

    /// <inheritdoc/>
    public override string ToString() => Format(Hertz);

    /// <summary>Gives the request for a divided clock. It is rounded up, since most ports round down.</summary>
    internal static int ToRequest(double hertz) => (int)Math.Min(Math.Ceiling(hertz), int.MaxValue);

    /// <summary>Prints the request for a clock to the hertz, since one more can break a window.</summary>
    internal static string Format(double hertz)
    {
        int request = ToRequest(hertz);
        return request < 100_000
            ? request.ToString(CultureInfo.InvariantCulture) + " Hz"
            : (request / 1e6).ToString("0.######", CultureInfo.InvariantCulture) + " MHz";
    }
}
