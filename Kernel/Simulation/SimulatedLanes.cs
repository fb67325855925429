using System.Numerics;

namespace Apa10x.Simulation;

/// <summary>
/// Strips of model LEDs on a parallel output, for testing code that makes bit planes. Like a
/// <see cref="SimulatedStrip"/>, it shares no code with the encoders, and is for one thread at a time.
/// </summary>
public sealed class SimulatedLanes
{
    private readonly SimulatedStrip[] _lanes;
    private readonly int _wordSize;
    private readonly uint _restingLevels;
    private readonly SymbolPair _symbols;
    private readonly double _slotNs;
    private readonly double _resetNs;

    /// <summary>Creates dark strips.</summary>
    /// <param name="chip">The LEDs' chip, which must be a one-wire one.</param>
    /// <param name="pixelsPerLane">The number of LEDs in each of 1 to 32 lanes.</param>
    /// <param name="options">The LEDs' order, windows and level shifters. The rest is about SPI ports.</param>
    /// <exception cref="ArgumentException">The chip, a length or a setting is invalid.</exception>
    public SimulatedLanes(Chip chip, IReadOnlyList<int> pixelsPerLane, SimulationOptions? options = null)
        : this(CreateStrips(chip, pixelsPerLane, options), ChipInfo.Get(chip), options ?? new SimulationOptions())
    {
    }

    /// <summary>Puts strips, which may differ, on a line that suits a chip and some options.</summary>
    internal SimulatedLanes(SimulatedStrip[] lanes, ChipInfo info, SimulationOptions options)
    {
        _lanes = lanes;
        _wordSize = (int)BitOperations.RoundUpToPowerOf2((uint)(_lanes.Length + 7) / 8);
        _restingLevels = info.RestsHigh == options.Invert ? 0 : uint.MaxValue;

        OneWireTiming timing = options.Timing ?? info.Timing!;
        (_symbols, _slotNs) = PickPulses(info, options.Timing);
        _resetNs = 1000.0 * Math.Max(info.DefaultResetMicroseconds, timing.MinResetMicroseconds);
    }

    /// <summary>Gets each lane's strip, which has its pixels and its violations.</summary>
    public IReadOnlyList<SimulatedStrip> Lanes => _lanes.AsReadOnly();

    /// <summary>Sends a frame as a parallel driver would: a fitting pulse for each bit, and a reset.</summary>
    /// <param name="planes">A little-endian word of 1, 2 or 4 bytes for each LED bit, in which bit n is lane n.</param>
    /// <exception cref="ArgumentException">The length is not a whole number of words.</exception>
    public void Write(ReadOnlySpan<byte> planes)
    {
        if (planes.Length % _wordSize != 0)
        {
            throw new ArgumentException(
                $"{planes.Length} bytes are not whole planes: for {_lanes.Length} lanes, each has {_wordSize}.",
                nameof(planes));
        }

        byte[] line = new byte[((long)planes.Length / _wordSize * _symbols.Slots / 8) + 1];
        for (int lane = 0; lane < _lanes.Length; lane++)
        {
            SpellLane(planes, lane, line);
            _lanes[lane].Send(line, _slotNs);
        }

        Hold(_restingLevels, _resetNs);
    }

    /// <summary>Lets time pass with each lane's pin at the level of its bit.</summary>
    internal void Hold(uint levels, double durationNs)
    {
        for (int lane = 0; lane < _lanes.Length; lane++)
        {
            _lanes[lane].Hold(isHigh: ((levels >> lane) & 1) == 1, durationNs);
        }
    }

    /// <summary>Writes a symbol for each of one lane's bits, and fills the last byte with rest.</summary>
    private void SpellLane(ReadOnlySpan<byte> planes, int lane, Span<byte> line)
    {
        int slots = _symbols.Slots;
        int Spell(int highSlots) => ((1 << highSlots) - 1) << (slots - highSlots);
        ReadOnlySpan<int> symbols = [Spell(_symbols.ZeroHighSlots), Spell(_symbols.OneHighSlots)];
        (int pending, int pendingBits, int length) = (0, 0, 0);
        for (int i = lane / 8; i < planes.Length; i += _wordSize)
        {
            pending = (pending << slots) | symbols[(planes[i] >> (lane % 8)) & 1];
            pendingBits += slots;
            if (pendingBits >= 8)
            {
                pendingBits -= 8;
                line[length++] = (byte)((uint)(pending >> pendingBits) ^ _restingLevels);
            }
        }

        line[length] = (byte)((uint)(pending << (8 - pendingBits)) ^ _restingLevels);
    }

    private static SimulatedStrip[] CreateStrips(Chip chip, IReadOnlyList<int> lengths, SimulationOptions? options) =>
    [
        .. from length in LaneRules.CheckLanes(ChipInfo.Get(chip), lengths)
           select new SimulatedStrip(chip, length, options),
    ];

    private static (SymbolPair Symbols, double SlotNs) PickPulses(ChipInfo chip, OneWireTiming? ownTiming)
    {
        if (ownTiming is not null && TimingSolver.FindRanges(ownTiming) is { Count: > 0 } ranges)
        {
            ClockRange best = ranges.MaxBy(range => range.BestMarginNs);
            return (best.Symbols, 1e9 / best.BestHz);
        }

        return (TimingSolver.Solve(chip.Timing!, new SpiClock(chip.DefaultClockHz)).Symbols, 1e9 / chip.DefaultClockHz);
    }
}
