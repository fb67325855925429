namespace Apa10x.Spidev;

/// <summary>All that is known of one bus, from which its profile follows.</summary>
internal sealed record BusFacts(BoardModel Board, SpiController Controller, int Bus, int BufferSize)
{
    /// <summary>A Pi 5 has this bus even when the header's SPI is off.</summary>
    public const int BootEepromBus = 10;

    /// <summary>The kernel's own bufsiz.</summary>
    public const int DefaultBufferSize = 4096;

    public bool HasDma { get; init; } = Controller.HasDma;

    public CoreClock? Core { get; init; } = Board.Core;

    /// <summary>Gets the parent clock that the user gave.</summary>
    public int? GivenParentHz { get; init; }

    /// <summary>Gets the parent clock that the system shows, or that the controller is known to have.</summary>
    public int? KnownParentHz { get; init; }

    public bool IsBootEeprom { get; init; }

    /// <summary>Describes a bus of a board as shipped, with no system to ask.</summary>
    public static BusFacts AsShipped(SpidevBoard board, int bus, int bufferSize)
    {
        BoardModel model = BoardCatalog.Get(board);
        ArgumentOutOfRangeException.ThrowIfNegative(bus);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(bufferSize);
        return new(model, model.GetController(bus, compatibles: []), bus, bufferSize)
        {
            IsBootEeprom = board == SpidevBoard.Pi5 && bus == BootEepromBus,
        };
    }
}
