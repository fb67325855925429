namespace Apa10x.Pio;

/// <summary>What a state machine can do with our programs, which take one cycle a bit, or two with a clock.</summary>
internal sealed class PioProfile(bool hasClockLine) : ISpiProfile
{
    /// <summary>The most whole words that the driver's 16-bit requests can name. Every kernel has those.</summary>
    public const int BufferLength = 65_532;

    private const int SystemClockHz = 200_000_000;
    private const int LastGpio = 27;

    public int MaxTransferLength => BufferLength;

    public int MinTransferLength => 0;

    public bool MayPauseBetweenBytes => false;

    public bool HasClockLine => hasClockLine;

    private int FastestHz => hasClockLine ? SystemClockHz / 2 : SystemClockHz;

    /// <summary>Refuses pins that the header does not have, and one pin for both lines.</summary>
    public static void CheckPins(int gpio, int? clockGpio)
    {
        Check(gpio, nameof(gpio));
        Check(clockGpio, nameof(clockGpio));
        if (gpio == clockGpio)
        {
            throw new ArgumentException($"GPIO{gpio} cannot be both lines. Give each its own pin.", nameof(clockGpio));
        }

        static void Check(int? pin, string name)
        {
            if (pin is < 0 or > LastGpio)
            {
                throw new ArgumentOutOfRangeException(
                    name, $"There is no GPIO{pin}. Give a GPIO number from 0 to {LastGpio}, not the header's number.");
            }
        }
    }

    public SpiClock GetActualClock(int requestedHz) => new(FastestHz, GetDivider(requestedHz));

    /// <summary>Gives a whole divider, since a fraction would add 5 ns of jitter to the pulses.</summary>
    public int GetDivider(int requestedHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(requestedHz);
        return (int)Math.Min(Math.Ceiling((double)FastestHz / requestedHz), ushort.MaxValue);
    }
}
