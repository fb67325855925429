namespace Apa10x.Spidev;

/// <summary>The clock that a controller divides, and how to find it among the kernel's clocks.</summary>
/// <param name="UsualHz">Its rate on most boards.</param>
/// <param name="ConnectionId">The name by which the driver asks for its clock.</param>
internal sealed record ParentClock(int UsualHz, string ConnectionId = "no_connection_id")
{
    public const int MinHz = 1_000_000;
    public const int MaxHz = 1_000_000_000;

    /// <summary>Gets the clock's own names, less the bus number, for kernels that list no consumers.</summary>
    public IReadOnlyList<string> NameStems { get; init; } = [];

    /// <summary>Gets whether every board with this controller has the usual rate.</summary>
    public bool IsFixed { get; init; }

    /// <summary>Gets whether the driver's clock is already the divided one, so that its parent counts.</summary>
    public bool IsOneLevelUp { get; init; }

    /// <summary>Gets whether the driver raises a rate that is under twice the request.</summary>
    public bool IsRaised { get; init; }
}
