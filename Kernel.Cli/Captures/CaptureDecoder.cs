using Apa10x.Simulation;

namespace Apa10x.Cli.Captures;

/// <summary>What the user said about a capture.</summary>
internal sealed record CaptureOptions(string? Signal = null, string? ClockSignal = null, double? SampleRateHz = null);

/// <summary>The signals that go to the strip. A one-wire chip has no clock.</summary>
internal sealed record StripWires(CaptureSignal Data, CaptureSignal? Clock)
{
    public bool AreIn(SignalChange change) => change.Code == Data.Code || change.Code == Clock?.Code;
}

/// <summary>Streams a recording of the wire through a <see cref="WireDecoder"/>.</summary>
internal static class CaptureDecoder
{
    /// <summary>Signals and sampling are judged from this many changes, since a pipe cannot be read twice.</summary>
    private const int LookAhead = 1 << 16;

    public static void DecodeSpi(Stream bytes, double clockHz, DecoderSettings settings, Action<DecodedFrame> onFrame)
    {
        // Bytes hold no pauses, so for a chip that latches on one they are one whole frame.
        double latchNs = 2000.0 * settings.Chip.LatchMicroseconds;
        var decoder = WireDecoder.Create(settings with { StartsIdle = latchNs > 0 }, onFrame);
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = bytes.Read(buffer)) > 0;)
        {
            foreach (byte value in buffer.AsSpan(0, count))
            {
                decoder.SendByte(value, 1e9 / clockHz);
            }
        }

        if (latchNs > 0)
        {
            decoder.Wait(isHigh: false, latchNs);
        }

        decoder.Finish();
    }

    public static Reading Decode(
        CaptureReader reader, CaptureOptions options, DecoderSettings settings, Action<DecodedFrame> onFrame)
    {
        List<SignalChange> first = [];
        while (first.Count < LookAhead && reader.TryRead(out SignalChange change))
        {
            first.Add(change);
        }

        long startTick = first.Count > 0 ? first[0].Tick : reader.Tick;
        StripWires wires = new SignalPicker(reader.Signals, first).Pick(options, settings.Chip);
        List<SignalChange> ours = ReadAheadOn(wires, first, reader);

        double stepNs = reader.TickNs * reader.RoundingTicks;
        IEnumerable<long> edges = FindEdges(ours, wires.Clock ?? wires.Data, settings.IsLineInverted)
            .Select(tick => (tick - startTick) / reader.RoundingTicks);
        SamplingResolution resolution = (options.SampleRateHz ?? reader.SampleRateHz) is double rate
            ? SamplingResolution.FromRate(rate, stepNs)
            : SamplingResolution.Infer([.. edges], stepNs, reader.Origin);

        DecoderSettings sampled = settings with { ResolutionNs = resolution.Nanoseconds };
        var replay = new WireReplay(sampled, onFrame, wires, reader.TickNs, startTick);
        replay.Start(startTick);
        ours.ForEach(replay.Apply);
        while (reader.TryRead(out SignalChange change))
        {
            replay.Apply(change);
        }

        replay.Finish(reader.Tick);
        return Reading.Of(wires, resolution, replay.GuessedBits);
    }

    /// <summary>Fills the look-ahead with the strip's own changes, which busier signals may have crowded out.</summary>
    private static List<SignalChange> ReadAheadOn(StripWires wires, List<SignalChange> first, CaptureReader reader)
    {
        List<SignalChange> ours = [];
        Dictionary<int, SignalChange> latest = [];
        void Keep(SignalChange change)
        {
            if (!wires.AreIn(change))
            {
                return;
            }

            ulong mask = (change.Code == wires.Data.Code ? 1UL << wires.Data.Bit : 0)
                | (change.Code == wires.Clock?.Code ? 1UL << wires.Clock.Bit : 0);
            var state = new SignalChange(Tick: 0, change.Code, change.Levels & mask, change.Missing & mask);
            if (!latest.TryGetValue(change.Code, out SignalChange before) || before != state)
            {
                latest[change.Code] = state;
                ours.Add(change);
            }
        }

        first.ForEach(Keep);
        while (ours.Count < LookAhead && reader.TryRead(out SignalChange change))
        {
            Keep(change);
        }

        return ours;
    }

    /// <summary>Gives the ticks at which pulses start and end, in turn.</summary>
    private static IEnumerable<long> FindEdges(List<SignalChange> changes, CaptureSignal signal, bool isInverted)
    {
        bool isInPulse = false;
        foreach (SignalChange change in changes)
        {
            bool isKnown = change.Code == signal.Code && !signal.IsSetIn(change.Missing);
            if (isKnown && (signal.IsSetIn(change.Levels) != isInverted) != isInPulse)
            {
                isInPulse = !isInPulse;
                yield return change.Tick;
            }
        }
    }
}
