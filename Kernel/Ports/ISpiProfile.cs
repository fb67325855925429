namespace Apa10x;

/// <summary>What an SPI port can do. It is enough to plan a frame, with no hardware open.</summary>
public interface ISpiProfile
{
    /// <summary>Gets the most bytes that go out as one unbroken transfer.</summary>
    int MaxTransferLength { get; }

    /// <summary>Gets the fewest bytes that go out unbroken, or 0. Shorter one-wire frames are padded.</summary>
    int MinTransferLength { get; }

    /// <summary>
    /// Gets whether the clock may pause between bytes. If so, the solver keeps to symbols whose bytes end low.
    /// </summary>
    bool MayPauseBetweenBytes { get; }

    /// <summary>Gets whether the clock reaches a pin. If not, chips that need a clock line are refused.</summary>
    bool HasClockLine => true;

    /// <summary>Gets what could upset one-wire timing on this port, each with its cure.</summary>
    IReadOnlyList<string> TimingWarnings => [];

    /// <summary>Tells which clock the port really produces for a request. The solver asks about many.</summary>
    /// <param name="requestedHz">Any positive frequency.</param>
    /// <returns>The real clock. Outside the port's range, the nearest that it has.</returns>
    SpiClock GetActualClock(int requestedHz);

    /// <summary>Tells how to raise <see cref="MaxTransferLength"/>.</summary>
    /// <param name="length">The length that is needed.</param>
    /// <returns>A sentence for the user, or <see langword="null"/> if the limit cannot be raised that far.</returns>
    string? GetTransferLimitCure(int length) => null;

    /// <summary>Tells how to get another clock, when the chip's timing fits none that the port has.</summary>
    /// <param name="isTooSlow">Whether every clock that would fit is faster.</param>
    /// <returns>A sentence for the user, or <see langword="null"/> if there is nothing to add.</returns>
    string? GetClockCure(bool isTooSlow) => null;
}
