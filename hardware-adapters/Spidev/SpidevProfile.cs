using Apa10x.Spidev;

namespace Apa10x;

/// <summary>A model of a board's SPI controller. spidev never reports the real clock, so it is worked out.</summary>
public sealed class SpidevProfile : ISpiProfile
{
    /// <summary>The kernel rounds a transfer up to this before it checks bufsiz. It is arm64's, the largest.</summary>
    private const int DmaAlignment = 128;

    /// <summary>Models a board with its default settings.</summary>
    /// <param name="board">The board.</param>
    /// <param name="bus">The B of <c>/dev/spidevB.C</c>.</param>
    /// <param name="bufferSize">The kernel's <c>spidev.bufsiz</c>.</param>
    /// <exception cref="ArgumentOutOfRangeException">An argument is out of range.</exception>
    public SpidevProfile(SpidevBoard board, int bus = 0, int bufferSize = BusFacts.DefaultBufferSize)
        : this(BusFacts.AsShipped(board, bus, bufferSize))
    {
    }

    /// <summary>Models a board whose controller's parent clock is known.</summary>
    /// <param name="board">The board.</param>
    /// <param name="bus">The B of <c>/dev/spidevB.C</c>.</param>
    /// <param name="bufferSize">The kernel's <c>spidev.bufsiz</c>.</param>
    /// <param name="parentClockHz">The clock that the controller divides, from 1 MHz to 1 GHz.</param>
    /// <exception cref="ArgumentException">An argument is out of range, or the divider is not modelled.</exception>
    public SpidevProfile(SpidevBoard board, int bus, int bufferSize, int parentClockHz)
        : this(BusFacts.AsShipped(board, bus, bufferSize) with { GivenParentHz = parentClockHz })
    {
    }

    internal SpidevProfile(BusFacts facts)
    {
        Facts = facts;
        if (facts.GivenParentHz is int given)
        {
            CheckParentClock(given, facts.Controller);
        }

        int? certainHz = facts.GivenParentHz ?? facts.KnownParentHz ?? facts.Core?.Hz;
        ParentClockHz = certainHz ?? facts.Controller.Parent?.UsualHz;
        IsAssumed = certainHz is null && !facts.Board.IsRaspberryPi;
        TimingWarnings = SpidevWarnings.Find(facts, IsAssumed);
    }

    /// <summary>Gets the board.</summary>
    public SpidevBoard Board => Facts.Board.Board;

    /// <summary>Gets the kernel's <c>spidev.bufsiz</c>.</summary>
    public int BufferSize => Facts.BufferSize;

    /// <summary>Gets the clock that the controller divides, or <see langword="null"/> if it is not modelled.</summary>
    public int? ParentClockHz { get; }

    /// <summary>
    /// Gets whether the clock is assumed, because the board is not modelled or its parent clock was neither read nor
    /// given.
    /// </summary>
    public bool IsAssumed { get; }

    /// <inheritdoc/>
    public int MaxTransferLength => Math.Clamp(BufferSize & -DmaAlignment, 1, Facts.Controller.MaxLength);

    /// <inheritdoc/>
    public int MinTransferLength => Facts.Controller.DmaLength;

    /// <inheritdoc/>
    /// <remarks>Only a Pi 0-4 with DMA is known not to. A controller that nobody measured counts as pausing.</remarks>
    public bool MayPauseBetweenBytes => !(Facts.Controller.IsGapless && Facts.HasDma);

    /// <inheritdoc/>
    public IReadOnlyList<string> TimingWarnings { get; }

    internal BusFacts Facts { get; }

    /// <inheritdoc/>
    public SpiClock GetActualClock(int requestedHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(requestedHz);
        SpiController controller = Facts.Controller;
        int hertz = Math.Min(requestedHz, controller.MaxHz);
        if (controller.Divider is not { } divider || ParentClockHz is not int parentHz)
        {
            return new SpiClock(hertz);
        }

        bool raisesParent = controller.Parent is { IsRaised: true } && parentHz < 2L * hertz;
        return raisesParent ? new SpiClock(hertz) : divider.Divide(parentHz, hertz);
    }

    /// <inheritdoc/>
    public string? GetTransferLimitCure(int length)
    {
        if (length > Facts.Controller.MaxLength)
        {
            string breaks = Board == SpidevBoard.Unknown ? "is assumed to break" : "breaks";
            return $"The SPI controller {breaks} a transfer at {Facts.Controller.MaxLength} bytes, "
                + "so split the strip over several ports.";
        }

        const int Page = BusFacts.DefaultBufferSize;
        long bufferSize = (length + Page - 1L) / Page * Page;
        string where = Facts.Board.IsRaspberryPi || Board == SpidevBoard.Unknown
            ? " (on a Raspberry Pi, the one line of /boot/firmware/cmdline.txt)"
            : "";
        return $"Add spidev.bufsiz={bufferSize} to the kernel command line{where} and reboot.";
    }

    /// <inheritdoc/>
    string? ISpiProfile.GetClockCure(bool isTooSlow) =>
        isTooSlow && Facts.Board.IsRaspberryPi && Board != SpidevBoard.Pi5
            ? "If this Raspberry Pi runs SPI so slowly when idle, set core_freq_min equal to core_freq, under [all] in "
                + "config.txt."
            : null;

    private static void CheckParentClock(int parentClockHz, SpiController controller)
    {
        if (parentClockHz is < ParentClock.MinHz or > ParentClock.MaxHz)
        {
            throw new ArgumentOutOfRangeException(
                nameof(parentClockHz),
                $"A parent clock of {parentClockHz} Hz is out of range; give one from 1 MHz to 1 GHz.");
        }

        if (controller.Divider is null)
        {
            throw new ArgumentException(
                "This controller's divider is not modelled, so a parent clock tells nothing. "
                    + "Leave it out, or name the board.",
                nameof(parentClockHz));
        }
    }
}
