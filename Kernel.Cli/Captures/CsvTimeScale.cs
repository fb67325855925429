using System.Globalization;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Captures;

/// <summary>Turns the time column of a CSV into ticks: of 1 ns, or of one sample where the file counts those.</summary>
internal sealed partial class CsvTimeScale
{
    private const int MaxTimeLength = 64;
    private const decimal NsPerSecond = 1_000_000_000;

    private readonly decimal _ticksPerUnit = 1;
    private readonly bool _countsSamples;
    private readonly decimal _maxValue;
    private int _mostDecimals;

    public CsvTimeScale(CsvHeader header, double? givenRateHz)
    {
        string firstTime = header.FirstRow.ElementAtOrDefault(header.TimeColumn ?? -1) ?? "";
        SampleRateHz = header.SampleRateHz;
        string unit = header.TimeLabel is null ? "sample" : ReadUnit(header.TimeLabel);
        bool isSampleNumber = unit.StartsWith("sample", StringComparison.Ordinal);

        // sigrok writes whole numbers, of a unit that it chooses by the rate.
        bool isSigrokTime = header.IsFromSigrok && !firstTime.Contains('.') && unit is not "s";
        _countsSamples = isSampleNumber || isSigrokTime;
        if (_countsSamples)
        {
            SampleRateHz = SampleRate.Require(header.SampleRateHz, givenRateHz);
            TickNs = 1e9 / SampleRateHz.Value;
            _ticksPerUnit = isSampleNumber ? 1 : 1 / FindSigrokPeriod(unit, firstTime, SampleRateHz.Value);
        }
        else
        {
            _ticksPerUnit = GetNanoseconds(unit);
        }

        _maxValue = SignalChange.MaxTick / Math.Max(_ticksPerUnit, 1);
    }

    public double TickNs { get; } = 1;

    public double? SampleRateHz { get; }

    /// <summary>Gets the last decimal place that any time has had, in ticks.</summary>
    public long RoundingTicks =>
        _countsSamples ? 1 : Math.Max(1, (long)Math.Round((double)_ticksPerUnit / Math.Pow(10, _mostDecimals)));

    public bool TryParse(ReadOnlySpan<char> cell, out long tick)
    {
        bool isTime = TryParseNumber(cell, out decimal value) || TryParseDate(cell, out value);
        if (!isTime || Math.Abs(value) > _maxValue)
        {
            tick = 0;
            return false;
        }

        _mostDecimals = Math.Max(_mostDecimals, value.Scale);
        tick = (long)Math.Round(value * _ticksPerUnit);
        return true;
    }

    [GeneratedRegex(
        @"^(?<whole>[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9:]{8})(?<fraction>[.,][0-9]{1,12})?(?<zone>Z|[-+][0-9:]{2,5})?$")]
    private static partial Regex IsoDate();

    /// <summary>Gives what is in the brackets of "Time [s]", or else the whole label.</summary>
    private static string ReadUnit(string label) =>
        label[(label.AsSpan().IndexOfAny('[', '(') + 1)..].TrimEnd(']', ')').Trim().ToLowerInvariant();

    private static decimal GetNanoseconds(string unit) => unit switch
    {
        "s" or "sec" or "seconds" or "time" or "timestamp" => NsPerSecond,
        "ms" or "milliseconds" => 1_000_000,
        "us" or "µs" or "μs" or "microseconds" => 1000,
        "ns" or "nanoseconds" => 1,
        "ps" or "picoseconds" => 0.001m,
        _ => throw new InvalidDataException(
            $"The time column's unit, {Excerpt.Quote(unit)}, is unknown. Label it with s, ms, us, ns or ps."),
    };

    /// <summary>
    /// Gives the step of sigrok's times from one sample to the next. libsigrok 0.5 adds up a period that it has cut to
    /// a whole number, such as 41 ns at 24 MHz, and shows it as the first time.
    /// </summary>
    private static decimal FindSigrokPeriod(string unit, ReadOnlySpan<char> firstTime, double rateHz)
    {
        decimal periodNs = NsPerSecond / (decimal)rateHz;
        decimal unitNs = unit != "time" ? GetNanoseconds(unit)
            : periodNs >= 1_000_000 ? 1_000_000
            : periodNs >= 1000 ? 1000
            : periodNs >= 1 ? 1
            : 0.001m;
        decimal period = periodNs / unitNs;
        bool isCut = TryParseNumber(firstTime, out decimal first) && first > 0 && first == Math.Floor(period);
        return isCut ? first : period;
    }

    /// <summary>Reads a number with a decimal point or comma. A time never has a mark for thousands.</summary>
    private static bool TryParseNumber(ReadOnlySpan<char> cell, out decimal value)
    {
        if (cell.Length > MaxTimeLength)
        {
            value = 0;
            return false;
        }

        Span<char> text = stackalloc char[MaxTimeLength];
        cell.Replace(text, ',', '.');
        return decimal.TryParse(text[..cell.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Reads ISO 8601 as seconds since 1970. The fraction is read apart: a DateTime ends at 100 ns.</summary>
    private static bool TryParseDate(ReadOnlySpan<char> cell, out decimal seconds)
    {
        Match match = IsoDate().Match(cell.ToString());
        string whole = match.Groups["whole"].Value + match.Groups["zone"].Value;
        if (!DateTimeOffset.TryParse(whole, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var date))
        {
            seconds = 0;
            return false;
        }

        string fraction = $"0{match.Groups["fraction"].Value.Replace(',', '.')}";
        seconds = date.ToUnixTimeSeconds() + decimal.Parse(fraction, CultureInfo.InvariantCulture);
        return true;
    }
}
