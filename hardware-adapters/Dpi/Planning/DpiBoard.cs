namespace Apa10x.Dpi;

/// <summary>What differs between the DPI outputs of the Raspberry Pis, as the kernel's drivers have it.</summary>
/// <param name="Name">The models.</param>
/// <param name="MaxLines">The tallest picture that the driver takes.</param>
internal sealed record DpiBoard(string Name, int MaxLines)
{
    public static readonly DpiBoard Pi0To3 = new("Pi 0-3", MaxLines: 2048);

    public static readonly DpiBoard Pi4 = new("Pi 4", MaxLines: 7680);

    public static readonly DpiBoard Pi5 = new("Pi 5", MaxLines: 4096) { MaxFrameMilliseconds = 100 };

    /// <summary>A Pi 4's PLL goes no lower than this. It makes slower clocks by dividing its crystal.</summary>
    private const int Pi4SlowestPllHz = 46_875_000, Pi4CrystalHz = 54_000_000;

    public static IReadOnlyList<DpiBoard> All { get; } = [Pi0To3, Pi4, Pi5];

    /// <summary>Gets how long the driver waits for a frame to start, if it gives up.</summary>
    public int? MaxFrameMilliseconds { get; private init; }

    /// <summary>Gives the DPI output of a board, or null if it is no Raspberry Pi.</summary>
    public static DpiBoard? Of(SpidevBoard? board) => board switch
    {
        SpidevBoard.Pi5 => Pi5,
        SpidevBoard.Pi4 => Pi4,
        >= SpidevBoard.Pi0 and <= SpidevBoard.Pi3 => Pi0To3,
        _ => null,
    };

    /// <summary>Adds the real edges to a mode. A fractional divider can only switch on a tick of its parent.</summary>
    public DpiMode AddEdges(DpiMode mode) =>
        mode with { EdgeGridHz = this == Pi4 && mode.ClockHz < Pi4SlowestPllHz ? Pi4CrystalHz : null };

    /// <summary>Gives the most lines of a mode's width that this board shows in time.</summary>
    public int CountMostLines(DpiMode mode)
    {
        long? totalLines = (long)mode.ClockHz * MaxFrameMilliseconds / 1000 / mode.TotalWidth;
        return (int)Math.Min(MaxLines, totalLines - (mode.TotalHeight - mode.Height) ?? MaxLines);
    }

    public bool Takes(DpiMode mode) => mode.Height <= CountMostLines(mode);

    /// <summary>Words the limit, such as "a Pi 4 takes 7680 lines".</summary>
    public string DescribeLimit(DpiMode mode) => CountMostLines(mode) is int lines && lines < MaxLines
        ? $"a {Name} takes {MaxLines} lines but waits only {MaxFrameMilliseconds} ms for a frame, which is {lines}"
        : $"a {Name} takes {MaxLines} lines";
}
