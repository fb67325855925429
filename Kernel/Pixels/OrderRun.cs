namespace Apa10x;

/// <summary>A part of a chain whose LEDs come from a batch with another colour order.</summary>
/// <param name="FirstPixel">The first LED of the run, which lasts until the next run or the end of the chain.</param>
/// <param name="Order">Its order on the wire.</param>
public readonly record struct OrderRun(int FirstPixel, ColorOrder Order);
