namespace Apa10x.Cli.Doctor;

/// <summary>Estimates a port's real clock by timing zeros, which light nothing. No port can report it.</summary>
internal static class ClockMeter
{
    public const int RequestedHz = 1_000_000;

    private const int Rounds = 5;
    private const int LongLength = 16_384;

    /// <summary>Long enough for DMA on a Pi, so that both lengths go out the same way.</summary>
    private const int ShortLength = 128;

    /// <summary>A rest before each round, so that a core clock that scales has time to fall.</summary>
    private static readonly TimeSpan s_rest = TimeSpan.FromMilliseconds(150);

    public static double Measure(ISpiPort port, TimeProvider time)
    {
        byte[] zeros = new byte[Math.Min(LongLength, port.MaxTransferLength)];
        int shortLength = Math.Min(ShortLength, zeros.Length / 2);
        double Time(int length)
        {
            long start = time.GetTimestamp();
            port.Write(zeros.AsSpan(0, length), RequestedHz);
            port.Flush();
            return time.GetElapsedTime(start).TotalSeconds;
        }

        // The difference of two lengths cancels the cost of a call, and the median ignores a round that was interrupted.
        double[] seconds = new double[Rounds];
        for (int round = 0; round < Rounds; round++)
        {
            Task.Delay(s_rest, time).GetAwaiter().GetResult();
            seconds[round] = Time(zeros.Length) - Time(shortLength);
        }

        Array.Sort(seconds);
        return seconds[Rounds / 2] > 0 ? (zeros.Length - shortLength) * 8 / seconds[Rounds / 2] : double.PositiveInfinity;
    }
}
