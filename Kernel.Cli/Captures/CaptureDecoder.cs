using System.Runtime.CompilerServices;
using Apa10x.Cli.Input;
using Apa10x.Simulation;

namespace Apa10x.Cli.Captures;

/// <summary>What the user said about a VCD file.</summary>
internal sealed record VcdOptions(string? Signal = null, string? ClockSignal = null, double? SampleRateHz = null);

/// <summary>How a VCD file was read.</summary>
internal sealed record VcdSummary(string Signal, string? ClockSignal, double ResolutionNs, long GuessedBits);

/// <summary>Streams a recording of the wire through a <see cref="WireDecoder"/>.</summary>
internal static class CaptureDecoder
{
    /// <summary>The signals and the resolution are judged from this many changes, since a pipe cannot be read twice.</summary>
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

    public static VcdSummary DecodeVcd(PeekStream vcd, VcdOptions options, DecoderSettings settings, Action<DecodedFrame> onFrame)
    {
        var reader = new VcdReader(vcd);
        List<VcdChange> first = [];
        while (first.Count < LookAhead && reader.TryRead(out VcdChange change))
        {
            first.Add(change);
        }

        var picker = new SignalPicker(reader.Header, first);
        (VcdSignal data, VcdSignal? clock) = settings.Chip.Protocol == ChipProtocol.OneWire
            ? (picker.PickOneWire(options.Signal), null)
            : picker.PickClocked(options.Signal, options.ClockSignal);
        double tickNs = reader.Header.TickNs;
        double resolutionNs = (options.SampleRateHz ?? reader.Header.SampleRateHz) is double rate
            ? SamplingResolution.FromRate(rate, tickNs)
            : SamplingResolution.Infer(FindEdges(first, clock ?? data, settings.Invert), tickNs);

        var decoder = WireDecoder.Create(settings with { ResolutionNs = resolutionNs }, onFrame);
        var wires = new Wires(decoder, data.Index, clock?.Index, tickNs, first.Count > 0 ? first[0].Tick : 0);
        first.ForEach(wires.Apply);
        while (reader.TryRead(out VcdChange change))
        {
            wires.Apply(change);
        }

        wires.Finish(reader.Tick);
        return new(data.Name, clock?.Name, resolutionNs, decoder.GuessedBits);
    }

    private static List<long> FindEdges(List<VcdChange> changes, VcdSignal signal, bool isInverted)
    {
        List<long> edges = [];
        foreach (VcdChange change in changes.Where(change => change.Signal == signal.Index && (change.IsHigh != isInverted) == (edges.Count % 2 == 0)))
        {
            edges.Add(change.Tick);
        }

        return edges;
    }

    /// <summary>Tracks the levels. Changes with one time stamp count together, as they do in one sample of an analyser.</summary>
    private sealed class Wires(WireDecoder decoder, int data, int? clock, double tickNs, long startTick)
    {
        private long _tick = startTick;
        private long _lastRise = startTick;
        private bool _isDataHigh;
        private bool _isClockHigh;
        private bool _wasClockHigh = true;

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Apply(VcdChange change)
        {
            if (change.Signal == data)
            {
                Advance(change.Tick);
                _isDataHigh = change.IsHigh;
            }
            else if (change.Signal == clock)
            {
                Advance(change.Tick);
                _isClockHigh = change.IsHigh;
            }
        }

        public void Finish(long endTick)
        {
            if (clock is null)
            {
                // A file may end on its last edge, with no time stamp after it.
                Advance(endTick);
                decoder.Wait(_isDataHigh, 0);
            }
            else
            {
                SampleOnRisingClock();
                decoder.Wait(_isDataHigh, (endTick - _lastRise) * tickNs);
            }

            decoder.Finish();
        }

        private void Advance(long tick)
        {
            if (tick == _tick)
            {
                return;
            }

            if (clock is null)
            {
                decoder.Wait(_isDataHigh, (tick - _tick) * tickNs);
            }
            else
            {
                SampleOnRisingClock();
            }

            _tick = tick;
        }

        private void SampleOnRisingClock()
        {
            if (_isClockHigh && !_wasClockHigh)
            {
                decoder.SendBit(_isDataHigh, (_tick - _lastRise) * tickNs);
                _lastRise = _tick;
            }

            _wasClockHigh = _isClockHigh;
        }
    }
}
