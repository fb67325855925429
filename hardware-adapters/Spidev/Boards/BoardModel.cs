namespace Apa10x.Spidev;

/// <summary>A board, or a family of boards, and its SPI controllers. The first is the usual one.</summary>
internal sealed record BoardModel(SpidevBoard Board, string Name, params SpiController[] Controllers)
{
    /// <summary>Gets the texts in the machine's own compatible strings that name this board.</summary>
    public IReadOnlyList<string> MachineMarks { get; init; } = [];

    /// <summary>Gets the names that people use for it, in lower case and without "Raspberry Pi".</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Gets the core clock as shipped, on a Pi whose SPI follows it.</summary>
    public CoreClock? Core { get; init; }

    /// <summary>Gets the highest bus number that its header can have, if that is known.</summary>
    public int? LastBus { get; init; }

    public bool IsRaspberryPi => Board is >= SpidevBoard.Pi0 and <= SpidevBoard.Pi5;

    public bool Has(IReadOnlyList<string> compatibles) => Controllers.Any(each => each.Matches(compatibles));

    /// <summary>Picks a controller by its compatible strings where they tell, and then by its bus.</summary>
    public SpiController GetController(int bus, IReadOnlyList<string> compatibles)
    {
        // The strings run from the most exact to the most general, so the first that is known counts.
        string? known = compatibles.FirstOrDefault(name => Has([name]));
        SpiController[] candidates = [.. Controllers.Where(each => known is null || each.Matches([known]))];
        return candidates.FirstOrDefault(each => each.Buses.Contains(bus)) ?? candidates[0];
    }
}
