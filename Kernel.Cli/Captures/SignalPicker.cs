using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Apa10x.Cli.Captures;

/// <summary>Finds the strip's wires: by the name given, by a telling name, or as the only ones that move.</summary>
internal sealed partial class SignalPicker
{
    private static readonly string[] s_clockNames = ["clk", "clock", "sck", "sclk", "cki", "ci"];
    private static readonly string[] s_dataNames = ["data", "din", "mosi", "sdi", "di", "dat"];

    private readonly CaptureSignal[] _wires;
    private readonly CaptureSignal[] _buses;
    private readonly Dictionary<(int Code, int Bit), int> _edges = [];

    public SignalPicker(IReadOnlyList<CaptureSignal> signals, IEnumerable<SignalChange> firstChanges)
    {
        _wires = [.. signals.Where(signal => signal.Width == 1)];
        _buses = [.. signals.Where(signal => signal.Width > 1)];
        Dictionary<int, SignalChange> latest = [];
        foreach (SignalChange change in firstChanges)
        {
            SignalChange before = latest.GetValueOrDefault(change.Code, change);
            latest[change.Code] = change;
            ulong moved = (before.Levels ^ change.Levels) & ~(before.Missing | change.Missing);
            for (; moved != 0; moved &= moved - 1)
            {
                (int, int) wire = (change.Code, BitOperations.TrailingZeroCount(moved));
                _edges[wire] = _edges.GetValueOrDefault(wire) + 1;
            }
        }
    }

    public StripWires Pick(CaptureOptions options, ChipInfo chip)
    {
        if (chip.Timing is not null)
        {
            CaptureSignal? wire = Find(options.Signal, "--signal") ?? OnlyOther(taken: null);
            return new(wire ?? throw Ask("Cannot tell which signal is the strip's data", "--signal"), Clock: null);
        }

        if (Others(taken: null) is [var only] && _buses.Length == 0)
        {
            throw new InvalidDataException("This chip needs a clock signal too, but the capture has only "
                + $"{Excerpt.Quote(only.Name)}. Capture both wires, or check --chip.");
        }

        CaptureSignal? data = Find(options.Signal, "--signal");
        CaptureSignal? clock = Find(options.ClockSignal, "--clock-signal") ?? Called(s_clockNames, taken: data);
        data ??= Called(s_dataNames, taken: clock);

        // A clock has two edges for each bit, and data at most one.
        if (data is null && clock is null && Moving(taken: null) is [var first, var second]
            && CountEdges(first) != CountEdges(second))
        {
            clock = CountEdges(first) > CountEdges(second) ? first : second;
        }

        data ??= clock is null ? null : OnlyOther(clock);
        clock ??= data is null ? null : OnlyOther(data);
        return data is not null && clock is not null && data.Wire != clock.Wire
            ? new(data, clock)
            : throw Ask("Cannot tell which two signals are the strip's data and clock", "--signal and --clock-signal");
    }

    [GeneratedRegex(@"^(?<name>.*?)\s*\[(?<left>-?[0-9]{1,9}):(?<right>-?[0-9]{1,9})\]$")]
    private static partial Regex BusName();

    [GeneratedRegex(@"\[(?<index>-?[0-9]{1,9})\]$")]
    private static partial Regex BitIndex();

    private static int ReadIndex(Group digits) => int.Parse(digits.Value, CultureInfo.InvariantCulture);

    /// <summary>Gives a bus's name and the indices of its ends. The right one is the last digit of a value.</summary>
    private static (string Name, int Left, int Right) ReadRange(CaptureSignal bus) =>
        BusName().Match(bus.Name) is { Success: true } match
            ? (match.Groups["name"].Value, ReadIndex(match.Groups["left"]), ReadIndex(match.Groups["right"]))
            : (bus.Name, bus.Width - 1, 0);

    private static CaptureSignal? SelectBit(CaptureSignal bus, int index)
    {
        (string name, int left, int right) = ReadRange(bus);
        return index >= Math.Min(left, right) && index <= Math.Max(left, right)
            ? bus with { Name = $"{name}[{index}]", Bit = Math.Abs(index - right), Width = 1 }
            : null;
    }

    private static CaptureSignal[] Match(IEnumerable<CaptureSignal> signals, string name, Func<string, string> spell)
    {
        string wanted = spell(name);
        return
        [
            .. signals.Where(signal => spell(signal.Name) == wanted || spell(signal.FullName) == wanted)
                .DistinctBy(signal => signal.Wire),
        ];
    }

    private int CountEdges(CaptureSignal signal) => _edges.GetValueOrDefault(signal.Wire);

    private CaptureSignal[] Others(CaptureSignal? taken) =>
        [.. _wires.Where(signal => signal.Wire != taken?.Wire).DistinctBy(signal => signal.Wire)];

    private CaptureSignal[] Moving(CaptureSignal? taken) => [.. Others(taken).Where(signal => CountEdges(signal) > 0)];

    private CaptureSignal? OnlyOther(CaptureSignal? taken) =>
        Others(taken) is [var only] ? only
        : Moving(taken) is [var moving] ? moving
        : null;

    private CaptureSignal? Called(string[] names, CaptureSignal? taken)
    {
        CaptureSignal[] called = [.. Others(taken).Where(signal => names.Contains(Names.Normalize(signal.Name)))];
        return called is [var only] ? only : null;
    }

    private CaptureSignal? Find(string? name, string option)
    {
        if (name is null)
        {
            return null;
        }

        CaptureSignal[] found = FindAmong(_wires, name);
        if (found.Length == 0 && BitIndex().Match(name) is { Success: true } match)
        {
            int index = ReadIndex(match.Groups["index"]);
            found = FindAmong([.. _buses.Select(bus => SelectBit(bus, index)).OfType<CaptureSignal>()], name);
        }

        return found switch
        {
            [{ Bit: < SignalChange.MaxWires } only] => only,
            [_] => throw new InvalidDataException(
                $"Only the last {SignalChange.MaxWires} bits of a bus can be chosen. Dump '{name}' as a wire."),
            [] => throw Ask($"There is no 1-bit signal '{name}'", option),
            _ => throw Ask($"Several signals are called '{name}'", option, found),
        };

        static CaptureSignal[] FindAmong(CaptureSignal[] signals, string name) =>
            Match(signals, name, text => text) is { Length: > 0 } exact ? exact : Match(signals, name, Names.Normalize);
    }

    private InvalidDataException Ask(string cause, string options, CaptureSignal[]? choices = null)
    {
        // The list is capped, so the wires that move come first.
        choices ??= [.. _wires.Concat(_buses).OrderBy(signal => CountEdges(signal) == 0)];
        if (choices.Length == 0)
        {
            return new("The capture has no signal. Export the strip's wires.");
        }

        bool needsScopes = choices.DistinctBy(signal => signal.Name).Count() < choices.Length;
        string list = Excerpt.List([.. choices.Select(signal => needsScopes ? signal.FullName : signal.Name)]);
        string busHint = choices.FirstOrDefault(signal => signal.Width > 1) is { } bus
            ? $" Name a bit of a bus as in {Excerpt.Quote(SelectBit(bus, ReadRange(bus).Right)!.Name)}."
            : "";
        return new($"{cause}. Choose with {options} from: {list}.{busHint}");
    }
}
