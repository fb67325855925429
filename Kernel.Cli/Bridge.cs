using Apa10x.Dpi;

namespace Apa10x.Cli;

// These forward the names that the commands still use, until each calls the public plan itself.
internal static class SettingsFile
{
    public static LedSettings Load(string path, bool needsChip) => LedSettings.Load(path, needsChip);
}

internal sealed class Device(OutputPlan output)
{
    public static string[] Syntax => DeviceName.Syntax;

    public DeviceKind Kind => DeviceName.Read(output).Kind;

    public string? Connector => On(machine: null).Connector;

    public void Check() => On(machine: null);

    public ISpiProfile? ReadProfile() => On(machine: null).Profile;

    public Func<ISpiPort> PreparePort(Machine machine)
    {
        _ = On(machine).Profile;
        return On(machine).OpenSpi;
    }

    public DrmOutputs RequireDisplays(Machine machine) => On(machine).RequireDisplays();

    private Apa10x.Device On(Machine? machine) => Apa10x.Device.List([output], machine)[0];
}

internal static class Boards
{
    public const string Dpi = "dpi";

    public static IReadOnlyList<string> All => Devices.Boards.All;

    public static DpiBoard? ReadDpiBoard(OutputPlan output) => Devices.Boards.ReadDpiBoard(output);

    public static ISpiProfile? ReadProfile(OutputPlan output) => new Device(output).ReadProfile();

    public static string[] FindWarnings(LedEncoder encoder, int pixels, ISpiProfile? profile) =>
        [.. encoder.Warnings.Append(encoder.DescribeTooLong(pixels, profile)).OfType<string>()];
}

internal static class LinkText
{
    public static string Margin(double nanoseconds) =>
        Digits.Keeping(nanoseconds, margin => margin is >= 0 and < TimingSolver.SafeMarginNs, padded: true);

    public static string Headline(LedEncoder encoder)
    {
        string line = encoder.Waveform is { Symbols: var symbols } wave
            ? $"{symbols.Slots} slots, zero {symbols.Zero}, one {symbols.One}, margin {Margin(wave.MarginNs)} ns"
            : "clock and data, so no pulse has a window";
        return $"{encoder.ChipInfo.Name} at {encoder.Clock}: {line}";
    }

    public static string Headline(DpiPlan plan) =>
        $"{plan.Request.Encoder.ChipInfo.Name} on DPI at {SpiClock.Format(plan.Mode.ClockHz)}: "
        + $"{plan.Waveform}, margin {Margin(plan.Waveform.MarginNs)} ns";

    public static string StripFrame(int pixels, int leds, int bytes, double frameRate)
    {
        string count = leds == pixels ? $"{pixels} pixels" : $"{pixels} pixels on {leds} LEDs";
        return $"{count}: {bytes} bytes, {Pace(frameRate)}";
    }

    public static string LaneFrame(IReadOnlyList<int> lanes, double frameRate)
    {
        string count = lanes.Count == 1 ? "1 lane" : $"{lanes.Count} lanes";
        string length = lanes.Min() == lanes.Max() ? $"{lanes.Max()}" : $"{lanes.Min()} to {lanes.Max()}";
        return $"{lanes.Sum()} pixels in {count} of {length}: {Pace(frameRate)}";
    }

    private static string Pace(double frameRate) =>
        FormattableString.Invariant($"{1000 / frameRate:0.00} ms, at most {Digits.AtMost(frameRate)} frames a second");
}
