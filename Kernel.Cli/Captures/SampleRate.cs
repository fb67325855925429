using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Captures;

/// <summary>Sample rates as capture files state them.</summary>
internal static partial class SampleRate
{
    /// <summary>Reads the rate or count at the start of some text, such as "24 MHz" or "20 K Samples".</summary>
    public static double? Parse(string text)
    {
        if (Frequency().Match(text) is not { Success: true } match)
        {
            return null;
        }

        double value = double.Parse(match.Groups["value"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
        double unit = match.Groups["prefix"].Value switch { "k" or "K" => 1e3, "M" => 1e6, "G" => 1e9, _ => 1 };
        return value > 0 ? value * unit : null;
    }

    /// <summary>Gives the rate that turns a file's sample numbers into times.</summary>
    public static double Require(double? statedHz, double? givenHz)
    {
        const double MaxRoundingShare = 1e-3;
        if (statedHz is double stated && givenHz is double given && Math.Abs((given / stated) - 1) > MaxRoundingShare)
        {
            throw new InvalidDataException(
                $"The capture's times follow from its own sample rate, {Describe(stated)}. Leave --sample-rate out.");
        }

        return statedHz ?? givenHz ?? throw new InvalidDataException(
            "The capture counts samples, but does not state their rate. Give it with --sample-rate.");
    }

    /// <summary>Writes a rate as <c>--sample-rate</c> takes it.</summary>
    public static string Describe(double hertz) => $"{hertz / 1e6:0.######}MHz";

    [GeneratedRegex(@"^\s*(?<value>[0-9]{1,12}(?:[.,][0-9]{1,9})?)(?![0-9])\s*(?<prefix>[kKMG]?)")]
    private static partial Regex Frequency();
}
