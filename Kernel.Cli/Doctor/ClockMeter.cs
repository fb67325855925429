namespace Apa10x.Cli.Doctor;

/// <summary>Measures a port's real rate by timing zeros, which light nothing. No port can report it.</summary>
internal static class ClockMeter
{
    private const int Rounds = 9;

    /// <summary>
    /// An interruption only adds time, and a core clock that scales may be up for a round or two. The third fastest
    /// round is proof against both.
    /// </summary>
    private const int ChosenRound = 2;

    /// <summary>Long enough to dwarf the jitter of a call.</summary>
    private const double LongSeconds = 0.05;

    private const int LeastShortLength = 128;

    /// <summary>A rest before each round, so that a core clock that scales has time to fall.</summary>
    private static readonly TimeSpan s_rest = TimeSpan.FromMilliseconds(150);

    /// <summary>Gives the bits a second at a request, or infinity if a longer write takes no longer.</summary>
    public static double Measure(ISpiPort port, int requestedHz, TimeProvider time)
    {
        // Even the short write is long enough for DMA, so that both go out the same way.
        int shortLength = Math.Min(Math.Max(LeastShortLength, port.MinTransferLength), port.MaxTransferLength / 2);
        double wanted = Math.Max(port.GetActualClock(requestedHz).Hertz * LongSeconds / 8, 2 * shortLength);
        byte[] zeros = new byte[(int)Math.Min(wanted, port.MaxTransferLength)];

        double TimeWrite(int length)
        {
            long start = time.GetTimestamp();
            port.Write(zeros.AsSpan(0, length), requestedHz);
            port.Flush();
            return time.GetElapsedTime(start).TotalSeconds;
        }

        List<double> longTimes = [];
        List<double> shortTimes = [];
        for (int round = 0; round < Rounds; round++)
        {
            Task.Delay(s_rest, time).GetAwaiter().GetResult();

            // The first call after a rest also pays for waking the controller, so it is not counted.
            TimeWrite(shortLength);
            longTimes.Add(TimeWrite(zeros.Length));
            shortTimes.Add(TimeWrite(shortLength));
        }

        // The difference of the two lengths cancels the fixed cost of a call.
        double seconds = longTimes.Order().ElementAt(ChosenRound) - shortTimes.Order().ElementAt(ChosenRound);
        return seconds > 0 ? (zeros.Length - shortLength) * 8.0 / seconds : double.PositiveInfinity;
    }
}
