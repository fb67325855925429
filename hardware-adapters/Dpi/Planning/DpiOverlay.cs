using static System.FormattableString;

namespace Apa10x.Dpi;

/// <summary>Finds a mode for a Raspberry Pi's stock DPI overlay, and spells it for config.txt.</summary>
internal static class DpiOverlay
{
    public const string ConfigFile = "/boot/firmware/config.txt";

    /// <summary>The tallest pictures that the kernel's vc4 driver takes, on a Pi 0-3 and on a Pi 4.</summary>
    public const int TallestEverywhere = 2048, TallestAnywhere = 7680;

    /// <summary>With one clock of sync, this line is what Falcon Player drives LEDs with.</summary>
    private const int ClockHz = 38_400_000, UsualWidth = 1920;

    /// <summary>Narrower lines are tried, down to this, for windows that the usual one does not fit.</summary>
    private const int NarrowestWidth = 1720;

    /// <summary>One line each of front porch, sync and back porch.</summary>
    private const int BlankLines = 3;

    /// <summary>Short lanes would otherwise raise a thousand interrupts a second. This keeps to about 200.</summary>
    private const int FewestLines = 100;

    /// <summary>Gives the waveform in the shortest mode that holds a frame, or the nearest miss.</summary>
    public static DpiWaveform Solve(DpiRequest request)
    {
        DpiWaveform usual = SolveLine(request, UsualWidth);
        DpiWaveform wave = usual.Fits
            ? usual
            : Enumerable.Range(NarrowestWidth, UsualWidth - NarrowestWidth + 1)
                .Select(width => SolveLine(request, width))
                .MaxBy(each => (each.Fits, each.Score));

        long clocks = wave.Locate(request.Bits) + request.CountResetClocks(wave.Mode);
        long linesWithReset = Arithmetic.DivideUp(clocks, wave.Mode.TotalWidth);
        long linesWithBlanking = Arithmetic.DivideUp(request.Bits, wave.BitsPerLine) + BlankLines;
        int lines = (int)Math.Max(Math.Max(linesWithReset, linesWithBlanking), FewestLines);
        return wave with { Mode = wave.Mode with { Height = lines - BlankLines, TotalHeight = lines } };
    }

    /// <summary>Gives the longest lane for which there is a mode of a frame rate.</summary>
    public static int CountMostPixels(DpiRequest request, double frameRate)
    {
        DpiWaveform wave = Solve(request);
        int lines = (int)(ClockHz / (frameRate * wave.Mode.TotalWidth));
        DpiMode mode = wave.Mode with { Height = lines - BlankLines, TotalHeight = lines };
        return request.CountMostPixels(wave with { Mode = mode });
    }

    /// <summary>Spells a mode of <see cref="Solve"/>. The firmware reads only 98 characters of a line.</summary>
    public static string[] Spell(DpiMode mode) =>
    [
        Invariant($"dtoverlay=vc4-kms-dpi-generic,rgb888,clock-frequency={mode.ClockHz}"),
        Invariant($"dtparam=hactive={mode.Width},hfp=0,hsync=1,hbp=0,vactive={mode.Height},vfp=1,vsync=1,vbp=1"),
    ];

    /// <summary>Says how to get a mode that suits a request, in one line.</summary>
    public static string DescribeCure(DpiRequest request) => Solve(request) switch
    {
        { Fits: false } => $"No line at {SpiClock.Format(ClockHz)} fits these windows. Widen them.",
        { Mode.Height: > TallestAnywhere and int lines } =>
            $"That length takes {lines} lines, more than a Raspberry Pi can show. Use more lanes, or fewer pixels.",
        { Mode: DpiMode mode } => $"On a Raspberry Pi, put these two lines in {ConfigFile} and reboot: "
            + string.Join(" and ", Spell(mode).Select(line => $"'{line}'")),
    };

    private static DpiWaveform SolveLine(DpiRequest request, int width) =>
        DpiSolver.FindBest(request.Timing, new DpiMode(ClockHz, width, width + 1, Height: 0, TotalHeight: 0));
}
