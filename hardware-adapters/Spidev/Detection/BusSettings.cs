namespace Apa10x.Spidev;

/// <summary>What the user says of a bus. What is left out is read from the running system.</summary>
/// <param name="Board">The board.</param>
/// <param name="Bus">The bus number, for a node that does not tell its own.</param>
/// <param name="ParentClockHz">The clock that the controller divides.</param>
internal sealed record BusSettings(SpidevBoard? Board = null, int? Bus = null, int? ParentClockHz = null);
