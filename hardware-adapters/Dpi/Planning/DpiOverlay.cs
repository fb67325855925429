using static System.FormattableString;

namespace Apa10x.Dpi;

/// <summary>Finds a mode for a Raspberry Pi's stock DPI overlay, and spells it for config.txt.</summary>
internal static class DpiOverlay
{
    public const string Name = "vc4-kms-dpi-generic";

    /// <summary>With no length given, lanes are as long as this rate allows.</summary>
    public const double UsualFrameRate = 30;

    /// <summary>With one clock of sync, this line is what Falcon Player drives LEDs with.</summary>
    private const int ClockHz = 38_400_000, UsualWidth = 1920;

    /// <summary>Narrower lines are tried, down to this, for windows that the usual one does not suit.</summary>
    private const int NarrowestWidth = 1720;

    /// <summary>One line each of front porch, sync and back porch.</summary>
    private const int BlankLines = 3;

    /// <summary>Short lanes would otherwise raise a thousand interrupts a second. This keeps to about 200.</summary>
    private const int FewestLines = 100;

    /// <summary>Gives the waveform in the shortest mode that holds a frame, or the nearest miss.</summary>
    public static DpiWaveform Solve(DpiRequest request)
    {
        bool HasRoom(DpiWaveform line) => CanShow(request, AddLines(request, line).Mode);
        DpiWaveform best = DpiSolver.Prefer(request, (timing, test) => SolveLine(request.Board, timing, test), HasRoom);
        return AddLines(request, best);
    }

    /// <summary>Gives the longest lane for which there is a mode of a frame rate.</summary>
    public static int CountMostPixels(DpiRequest request, double frameRate)
    {
        DpiWaveform wave = Solve(request);
        int lines = CountLines(wave.Mode, frameRate);
        DpiMode mode = wave.Mode with { Height = lines - BlankLines, TotalHeight = lines };
        return request.CountMostPixels(wave with { Mode = mode });
    }

    /// <summary>Spells a mode of <see cref="Solve"/>. The firmware reads only 98 characters of a line.</summary>
    public static string[] Spell(DpiMode mode) =>
    [
        Invariant($"dtoverlay={Name},rgb888,clock-frequency={mode.ClockHz}"),
        Invariant($"dtparam=hactive={mode.Width},hfp=0,hsync=1,hbp=0,vactive={mode.Height},vfp=1,vsync=1,vbp=1"),
    ];

    /// <summary>Tells whether the request's board shows a mode or, with no board, whether any does.</summary>
    public static bool CanShow(DpiRequest request, DpiMode mode) => ListBoards(request).Any(board => board.Takes(mode));

    /// <summary>Words the limit of each board in question that a mode is too tall for.</summary>
    public static string? DescribeLimits(DpiRequest request, DpiMode mode)
    {
        DpiBoard[] boards = [.. ListBoards(request).Where(board => !board.Takes(mode))];
        return boards.Length == 0 ? null : string.Join("; ", boards.Select(board => board.DescribeLimit(mode)));
    }

    /// <summary>Says how to get a mode that suits a request, in one line. It leaves out what is done already.</summary>
    public static string DescribeCure(DpiRequest request)
    {
        DpiWaveform wave = Solve(request);
        if (!wave.Fits)
        {
            return $"No line at {SpiClock.Format(ClockHz)} fits these windows. Widen them.";
        }

        string? limits = DescribeLimits(request, wave.Mode);
        if (!CanShow(request, wave.Mode))
        {
            return $"That length takes {wave.Mode.Height} lines, but {limits}. Use more lanes, or fewer pixels.";
        }

        string[] lines = Spell(wave.Mode);
        string quoted = string.Join(" and ", lines.Select(line => $"'{line}'"));
        string cure = request.Config switch
        {
            { } config when config.Has(lines) => $"{config.Path} has the right mode already, so reboot.",
            { HasDpiOverlay: true } config => $"Change the DPI lines in {config.Path} to these, and reboot: {quoted}",
            _ => $"On a Raspberry Pi, put these two lines in {request.Config?.Path ?? BootConfig.UsualPath} "
                + $"and reboot: {quoted}",
        };
        return limits is null ? cure : $"That length takes {wave.Mode.Height} lines, and {limits}. {cure}";
    }

    /// <summary>Says why there is no DPI connector, as far as config.txt tells, and how to get one.</summary>
    public static string DescribeMissing(DpiRequest request)
    {
        if (request.Config is not { } config)
        {
            return $"DPI needs all of GPIO0-27, so SPI, I2C and audremap must be off. {DescribeCure(request)}";
        }

        List<string> steps = [];
        if (string.Join(", ", config.ListPinUsers().Select(line => $"'{line}'")) is { Length: > 0 } pinUsers)
        {
            steps.Add($"DPI needs all of GPIO0-27, so remove {pinUsers} from {config.Path}, and reboot.");
        }

        if (!config.HasKms)
        {
            steps.Add($"It needs the KMS driver, so put 'dtoverlay=vc4-kms-v3d' before it in {config.Path}.");
        }

        if (!config.HasDpiOverlay)
        {
            steps.Add(DescribeCure(request));
        }
        else if (steps.Count == 0)
        {
            steps.Add($"{config.Path} has the overlay. If the Pi has booted since, something else holds one of "
                + "GPIO0-27, such as a HAT: 'dmesg | grep \"already requested\"' names it.");
        }

        return string.Join(' ', steps);
    }

    private static DpiWaveform SolveLine(DpiBoard? board, OneWireTiming timing, Predicate<DpiWaveform> hasRoom)
    {
        DpiWaveform SolveWidth(int width)
        {
            var line = new DpiMode(ClockHz, width, width + 1, Height: 0, TotalHeight: 0);
            return DpiSolver.FindBest(timing, board?.AddEdges(line) ?? line, hasRoom);
        }

        DpiWaveform usual = SolveWidth(UsualWidth);
        bool isThinOnGrid = usual.Mode.EdgeGridHz is not null && usual.MarginNs < TimingSolver.SafeMarginNs;
        return usual.Fits && (!isThinOnGrid || timing.IsShared)
            ? usual
            : Enumerable.Range(NarrowestWidth, UsualWidth - NarrowestWidth + 1)
                .Select(SolveWidth)
                .MaxBy(each => (each.Fits, each.Score, isThinOnGrid ? each.Mode.Width : 0));
    }

    /// <summary>Gives a line's mode the height that holds a frame.</summary>
    private static DpiWaveform AddLines(DpiRequest request, DpiWaveform wave)
    {
        long clocks = wave.Locate(request.Bits) + request.CountResetClocks(wave.Mode);
        long linesWithReset = Arithmetic.DivideUp(clocks, wave.Mode.TotalWidth);
        long linesWithBlanking = Arithmetic.DivideUp(request.Bits, wave.BitsPerLine) + BlankLines;
        int fewestLines = request.HasNoLength ? CountLines(wave.Mode, UsualFrameRate) : FewestLines;
        int lines = (int)Math.Max(Math.Max(linesWithReset, linesWithBlanking), fewestLines);
        return wave with { Mode = wave.Mode with { Height = lines - BlankLines, TotalHeight = lines } };
    }

    private static IReadOnlyList<DpiBoard> ListBoards(DpiRequest request) =>
        request.Board is { } board ? [board] : DpiBoard.All;

    private static int CountLines(DpiMode mode, double frameRate) => (int)(ClockHz / (frameRate * mode.TotalWidth));
}
