using static Apa10x.BitField;

namespace Apa10x;

/// <summary>One entry for each <see cref="Chip"/>, and the figures that entries share.</summary>
internal static partial class ChipCatalog
{
    private const int NoLimit = int.MaxValue;
    private const string Transcribed = "The datasheet, as others transcribe it.";
    private const string ReportedKeepAlive = "The keep-alive follows users' reports.";
    private const string StartsDemo = "starts a demo";

    private static readonly string[] s_lows = ["T0L", "T1L"];
    private static readonly string[] s_pulses = ["T0H", "T1H", .. s_lows];

    /// <summary>What a sheet with one nominal period and no low times leaves open.</summary>
    private static readonly string[] s_lowsAndPeriod = [.. s_lows, "Period"];

    /// <summary>Assumed for a nominal period of 1,250 ns: never faster, and up to 300 ns slower.</summary>
    private static readonly TimingWindow s_nominalPeriod = new(1250, 1550);

    private static readonly OneWireTiming s_apa104 = new(
        T0H: new(250, 550), T1H: new(650, 950), T0L: new(700, 1000), T1L: new(250, 550), MinResetMicroseconds: 50)
    {
        Period = new(650, 1850),
    };

    private static readonly OneWireTiming s_ws2812bV5 = new(
        T0H: new(220, 380), T1H: new(580, 1000), T0L: new(580, 1000), T1L: new(580, 1000), MinResetMicroseconds: 280);

    private static readonly OneWireTiming s_ws2811 = s_ws2812bV5 with { Period = new(1250, NoLimit) };

    private static readonly OneWireTiming s_ws2813 = new(
        T0H: new(220, 380), T1H: new(580, 1600), T0L: new(580, 1600), T1L: new(220, 420), MinResetMicroseconds: 280);

    private static readonly OneWireTiming s_sk6812 = new(
        T0H: new(200, 400), T1H: new(600, 1000), T0L: new(800, 20_000), T1L: new(200, 20_000), MinResetMicroseconds: 80)
    {
        Period = new(1200, NoLimit),
    };

    private static readonly OneWireTiming s_sk6812Rgbw = new(
        T0H: new(150, 450), T1H: new(450, 750), T0L: new(750, 1050), T1L: new(450, 750), MinResetMicroseconds: 80)
    {
        Period = new(650, 1850),
    };

    private static readonly OneWireTiming s_ucs1903 = new(
        T0H: new(100, 400), T1H: new(850, 1150), T0L: new(850, 1150), T1L: new(100, 400), MinResetMicroseconds: 24);

    private static readonly OneWireTiming s_sm16703 = new(
        T0H: new(200, 400), T1H: new(800, 1000), T0L: new(800, NoLimit), T1L: new(200, NoLimit),
        MinResetMicroseconds: 200)
    {
        Period = new(1200, NoLimit),
    };

    private static readonly OneWireTiming s_tm1814 = new(
        T0H: new(310, 410), T1H: new(650, 1000), T0L: new(840, 1240), T1L: new(250, 900), MinResetMicroseconds: 200)
    {
        Period = s_nominalPeriod,
    };

    private static readonly OneWireTiming s_tm1809 = s_tm1814 with { T0H = new(300, 390), T0L = new(860, 1250) };

    private static readonly FrameFormat s_tm1814Frame = new("WRGB")
    {
        Header = [.. Gains(count: 4, bits: 8), .. Gains(count: 4, bits: 8).Select(gain => gain.Inverted)],
        Gain = new(Max: 63, Default: 7, Milliamps: (Lowest: 6.5, Highest: 38)),
    };

    private static readonly PowerModel s_ws2815Power = new(ChannelMilliamps: 12, FollowsBrightest: true);

    private static readonly FrameFormat s_apa102 = Apa102Format.Create();

    /// <summary>Gets the entries, from which the tables of docs/reference/chips.md are made.</summary>
    public static IReadOnlyList<ChipInfo> All { get; } =
        Array.AsReadOnly<ChipInfo>([.. ListCommon(), .. ListOtherFormats(), .. ListRelatives(), .. ListRevisions()]);
}
