using System.Globalization;

namespace Apa10x;

/// <summary>Prints numbers so that rounding never contradicts the words around them.</summary>
internal static class Digits
{
    private const int MaxDecimals = 10;

    /// <summary>Prints a time, with no unit, so that it is inside the window exactly if the real one is.</summary>
    public static string Against(double nanoseconds, TimingWindow window, bool padded = false) =>
        Keeping(nanoseconds, time => time >= window.MinNs && time <= window.MaxNs, padded);

    /// <summary>Prints one decimal, or as many as it takes to give the same answer as the value itself.</summary>
    /// <param name="value">The number.</param>
    /// <param name="claim">What the message says of it, such as that it is over a limit.</param>
    /// <param name="padded">Whether a whole number gets ".0", as in a table.</param>
    public static string Keeping(double value, Func<double, bool> claim, bool padded = false)
    {
        for (int decimals = 1; decimals <= MaxDecimals; decimals++)
        {
            string format = "0." + new string(padded ? '0' : '#', decimals);
            string text = value.ToString(format, CultureInfo.InvariantCulture);
            if (claim(double.Parse(text, CultureInfo.InvariantCulture)) == claim(value))
            {
                return text;
            }
        }

        return value.ToString("R", CultureInfo.InvariantCulture);
    }

    /// <summary>Prints an upper limit rounded down, so that the printed figure is itself allowed.</summary>
    public static string AtMost(double limit)
    {
        // One decimal, or two significant digits of a limit under 1.
        int decimals = limit is > 0 and < 1 ? Math.Min(1 - (int)Math.Floor(Math.Log10(limit)), MaxDecimals) : 1;
        double scale = Math.Pow(10, decimals);
        return (Math.Floor(limit * scale) / scale).ToString($"F{decimals}", CultureInfo.InvariantCulture);
    }
}
