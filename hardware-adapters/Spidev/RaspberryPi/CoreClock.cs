namespace Apa10x.Spidev;

/// <summary>The clock that feeds the SPI controllers of a Pi 0-4, under load and when idle.</summary>
internal sealed record CoreClock(int Megahertz, int MinMegahertz)
{
    private const int MaxMegahertz = 2000;
    private const int Pi4With4Kp60Megahertz = 550;
    private const string CpuClockFolder = "/sys/devices/system/cpu/cpu0/cpufreq";

    /// <summary>These give the header the other UART, which does not need a steady core clock.</summary>
    private static readonly string[] s_uartOverlays =
        ["disable-bt", "miniuart-bt", "pi3-disable-bt", "pi3-miniuart-bt"];

    public int Hz => Megahertz * 1_000_000;

    /// <summary>Gets the file that the settings came from, if one was found.</summary>
    public string? ConfigPath { get; private init; }

    /// <summary>Gets the clock if the filters that only the firmware can judge turn out to apply.</summary>
    private CoreClock? UnderOtherFilters { get; init; }

    /// <summary>Gets whether it is certain to fall when the Pi is idle.</summary>
    public bool SurelyFalls => Scales && !IsInDoubt;

    /// <summary>Gets whether config.txt or the processor's governor could not be read.</summary>
    private bool IsInDoubt { get; init; }

    private bool Scales => MinMegahertz < Megahertz;

    /// <summary>Applies config.txt, if there is one, and the processor's governor to the board's defaults.</summary>
    public static CoreClock Read(ILinux linux, SpidevBoard board, CoreClock shipped)
    {
        string? path = ConfigFile.Find(linux);
        PiModel model = PiModel.Read(linux.ReadText, board);
        bool? isHeld = IsProcessorHeld(linux);
        CoreClock Work(bool guess)
        {
            CoreClock clock = path is null
                ? shipped
                : shipped.Apply(new ConfigFile(linux.ReadText, path, new(model, guess)), board, model);
            return isHeld is true ? clock with { MinMegahertz = clock.Megahertz } : clock;
        }

        return Work(guess: false) with
        {
            ConfigPath = path,
            UnderOtherFilters = Work(guess: true),
            IsInDoubt = path is null || isHeld is null,
        };
    }

    /// <summary>Gives the warning for a clock that falls when idle, or null.</summary>
    public string? FindWarning()
    {
        if ((Scales ? this : UnderOtherFilters) is not { Scales: true } clock)
        {
            return null;
        }

        string condition = Scales ? "" : " if a filter in config.txt that cannot be checked from here applies";
        return $"This Pi's core clock, and SPI with it, falls from {clock.Megahertz} to {clock.MinMegahertz} MHz "
            + $"when idle{condition}, which breaks one-wire timing. "
            + ConfigFile.Cure($"Add core_freq={clock.Megahertz} and core_freq_min={clock.Megahertz}", ConfigPath);
    }

    /// <summary>The core clock is reported to stay up for as long as the processor's own does.</summary>
    private static bool? IsProcessorHeld(ILinux linux)
    {
        string? Read(string name) => linux.ReadText($"{CpuClockFolder}/{name}")?.Trim();

        return Read("scaling_governor") is { } governor
            ? governor == "performance" || (Read("scaling_min_freq") is { } least && least == Read("cpuinfo_max_freq"))
            : null;
    }

    private CoreClock Apply(ConfigFile config, SpidevBoard board, PiModel model)
    {
        int? Get(string name) => config.GetNumber(name) is > 0 and <= MaxMegahertz and long value ? (int)value : null;

        bool isPi4 = board == SpidevBoard.Pi4;
        int usual = isPi4 && config.IsOn("hdmi_enable_4kp60") ? Pi4With4Kp60Megahertz : Megahertz;
        int highest = Get("core_freq") ?? Get("gpu_freq") ?? usual;
        int lowest = Math.Min(Get("core_freq_min") ?? Get("gpu_freq_min") ?? MinMegahertz, highest);
        if (config.IsOn("force_turbo") || config.IsOn("core_freq_fixed"))
        {
            return new(highest, highest);
        }

        if (config.IsOn("enable_uart") && model.HasPrimaryMiniUart && !s_uartOverlays.Any(config.HasOverlay))
        {
            // For the mini UART, the firmware holds a Pi 4 at its highest rate, and the others at their lowest.
            return isPi4 ? new(highest, highest) : new(lowest, lowest);
        }

        return new(highest, lowest);
    }
}
