namespace Apa10x;

/// <summary>Refuses chips, lanes and settings that bit planes cannot carry.</summary>
internal static class LaneRules
{
    public const int MaxLanes = 32;

    /// <summary>Gives a copy of the lengths, if the chip and the lanes are valid.</summary>
    public static int[] CheckLanes(ChipInfo chip, IReadOnlyList<int> pixelsPerLane)
    {
        ArgumentNullException.ThrowIfNull(pixelsPerLane);
        if (chip.Timing is null)
        {
            throw new ArgumentException(
                $"{chip.Name} is a clocked chip, and bit planes are for one-wire ones. Give each strip an SPI port.",
                nameof(chip));
        }

        int[] lengths = [.. pixelsPerLane];
        if (lengths.Length is 0 or > MaxLanes)
        {
            throw new ArgumentException(
                $"There are {lengths.Length} lanes; give from 1 to {MaxLanes}.", nameof(pixelsPerLane));
        }

        int lane = Array.FindIndex(lengths, length => length < 0);
        return lane < 0
            ? lengths
            : throw new ArgumentOutOfRangeException(
                nameof(pixelsPerLane), $"Lane {lane} has {lengths[lane]} pixels; give 0 or more.");
    }

    public static void CheckOptions(LedOptions options)
    {
        if (FindWaveformSetting(options) is { } name)
        {
            throw Require.Refusal(
                $"`{name}` shapes an SPI waveform, but bit planes hold only the LEDs' bits. Leave it out.", name);
        }
    }

    public static void CheckLayout(LedOptions options, int ledCount) => Require.That(
        options.Layout is null || options.Layout.Count == ledCount,
        $"The layout has {options.Layout?.Count} LEDs, but the lanes have {ledCount}. Make them agree.",
        nameof(options));

    /// <summary>Names the first setting that is about the pulses, which are up to whatever sends the planes.</summary>
    public static string? FindWaveformSetting(LedOptions options) => options switch
    {
        { ClockHz: not null } => nameof(options.ClockHz),
        { Slots: not null } => nameof(options.Slots),
        { Symbols: not null } => nameof(options.Symbols),
        { AcceptTimingViolations: true } => nameof(options.AcceptTimingViolations),
        { Timing: not null } => nameof(options.Timing),
        { ResetMicroseconds: not null } => nameof(options.ResetMicroseconds),
        { Invert: true } => nameof(options.Invert),
        _ => null,
    };

    /// <summary>Gives the bytes in a plane. No driver takes words of three.</summary>
    public static int GetWordSize(int lanes) => lanes switch
    {
        <= 8 => 1,
        <= 16 => 2,
        _ => 4,
    };
}
