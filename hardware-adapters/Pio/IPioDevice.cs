namespace Apa10x.Pio;

/// <summary>An open <c>/dev/pio0</c>, and the clock by which the port waits for it.</summary>
internal interface IPioDevice : IDisposable
{
    /// <summary>Gets the time since any fixed moment.</summary>
    TimeSpan Now { get; }

    /// <summary>Makes a request. Like the kernel, it gives a negated errno on failure.</summary>
    int Ioctl(uint request, Span<ushort> argument);

    /// <summary>Reserves a pin until the device is closed. It fails if another port, in any process, has it.</summary>
    bool TryReserve(int gpio);

    /// <summary>Waits for a time, or less if a signal comes.</summary>
    void Sleep(TimeSpan time);
}
