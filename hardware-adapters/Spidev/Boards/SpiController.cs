using System.IO.Enumeration;

namespace Apa10x.Spidev;

/// <summary>What one kind of SPI controller and its Linux driver do with a transfer.</summary>
internal sealed record SpiController
{
    /// <summary>Gets the device tree's compatible strings for it. A * stands for any text.</summary>
    public IReadOnlyList<string> Compatibles { get; init; } = [];

    /// <summary>Gets the buses that have it, where a board has several kinds.</summary>
    public IReadOnlyList<int> Buses { get; init; } = [];

    /// <summary>Gets the clock before the divider, or null where that is a Pi's core clock.</summary>
    public ParentClock? Parent { get; init; }

    /// <summary>Gets its divider, or null where the clock can only be taken to be as requested.</summary>
    public ClockDivider? Divider { get; init; }

    /// <summary>Gets the rate to which the kernel lowers a faster request, without an error.</summary>
    public int MaxHz { get; init; } = int.MaxValue;

    /// <summary>Gets the length over which the kernel or the driver breaks a transfer, without an error.</summary>
    public int MaxLength { get; init; } = int.MaxValue;

    /// <summary>Gets the length to which a frame is padded, since a shorter one gets no DMA.</summary>
    public int DmaLength { get; init; }

    /// <summary>Gets whether it has DMA, where the running system does not show that.</summary>
    public bool HasDma { get; init; } = true;

    /// <summary>Gets whether it is known to leave no gap between bytes under DMA.</summary>
    public bool IsGapless { get; init; }

    /// <summary>Gets why it cannot carry one-wire LEDs, worded to follow the bus's name.</summary>
    public string? OneWireFault { get; init; }

    public bool Matches(IEnumerable<string> compatibles) => compatibles.Any(name =>
        Compatibles.Any(pattern => FileSystemName.MatchesSimpleExpression(pattern, name)));
}
