namespace Apa10x;

/// <summary>
/// An open, write-only SPI port in mode 0, most significant bit first. Implement it to use your own bus.
/// </summary>
public interface ISpiPort : ISpiProfile, IDisposable
{
    /// <summary>
    /// Gets what is known to garble one-wire LEDs on this port, each with its cure. With any, such LEDs are refused
    /// unless <c>AcceptTimingViolations</c> is set.
    /// </summary>
    IReadOnlyList<string> TimingFaults => [];

    /// <summary>Sends bytes as one transfer. The caller may reuse them when this returns.</summary>
    /// <param name="data">At most <see cref="ISpiProfile.MaxTransferLength"/> bytes.</param>
    /// <param name="requestedHz">The request, as passed to <see cref="ISpiProfile.GetActualClock"/>.</param>
    /// <exception cref="IOException">The transfer failed.</exception>
    void Write(ReadOnlySpan<byte> data, int requestedHz);

    /// <summary>
    /// Waits until the last bit has left. A port whose writes block until then need not implement it.
    /// </summary>
    /// <exception cref="IOException">The port failed.</exception>
    void Flush()
    {
    }
}
