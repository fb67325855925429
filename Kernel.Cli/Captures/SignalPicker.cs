namespace Apa10x.Cli.Captures;

/// <summary>Finds the strip's wires among a capture's signals: by the name given, by a telling name, or as the only ones that move.</summary>
internal sealed class SignalPicker
{
    private static readonly string[] s_clockNames = ["clk", "clock", "sck", "sclk", "cki", "ci"];
    private static readonly string[] s_dataNames = ["data", "din", "mosi", "sdi", "di", "dat"];

    private readonly VcdSignal[] _wires;
    private readonly int[] _edges;

    public SignalPicker(VcdHeader header, IEnumerable<VcdChange> firstChanges)
    {
        _wires = [.. header.Signals.Where(signal => signal.Width == 1)];
        _edges = new int[header.Codes.Count];
        bool?[] levels = new bool?[_edges.Length];
        foreach (VcdChange change in firstChanges)
        {
            _edges[change.Signal] += levels[change.Signal] == !change.IsHigh ? 1 : 0;
            levels[change.Signal] = change.IsHigh;
        }
    }

    public VcdSignal PickOneWire(string? name) => Find(name, "--signal") ?? OnlyOther(null) ?? throw Ask("Cannot tell which signal is the strip's data", "--signal");

    public (VcdSignal Data, VcdSignal Clock) PickClocked(string? dataName, string? clockName)
    {
        VcdSignal? data = Find(dataName, "--signal");
        VcdSignal? clock = Find(clockName, "--clock-signal") ?? Called(s_clockNames, data);
        data ??= Called(s_dataNames, clock);

        // A clock has two edges for each bit, and data at most one.
        if (data is null && clock is null && Moving(null) is [var first, var second] && _edges[first.Index] != _edges[second.Index])
        {
            clock = _edges[first.Index] > _edges[second.Index] ? first : second;
        }

        data ??= clock is null ? null : OnlyOther(clock);
        clock ??= data is null ? null : OnlyOther(data);
        return data is not null && clock is not null && data.Index != clock.Index
            ? (data, clock)
            : throw Ask("Cannot tell which two signals are the strip's data and clock", "--signal and --clock-signal");
    }

    private VcdSignal[] Others(VcdSignal? taken) => [.. _wires.Where(wire => wire.Index != taken?.Index).DistinctBy(wire => wire.Index)];

    private VcdSignal[] Moving(VcdSignal? taken) => [.. Others(taken).Where(wire => _edges[wire.Index] > 0)];

    private VcdSignal? OnlyOther(VcdSignal? taken) => Others(taken) is [var only] ? only : Moving(taken) is [var moving] ? moving : null;

    private VcdSignal? Called(string[] names, VcdSignal? taken) =>
        Others(taken).Where(wire => names.Contains(Names.Normalize(wire.Name))).ToArray() is [var only] ? only : null;

    private VcdSignal? Find(string? name, string option)
    {
        if (name is null)
        {
            return null;
        }

        VcdSignal[] Match(Func<string, string> spell) =>
            [.. _wires.Where(wire => spell(wire.Name) == spell(name) || spell(wire.FullName) == spell(name)).DistinctBy(wire => wire.Index)];

        VcdSignal[] exact = Match(text => text);
        return (exact.Length > 0 ? exact : Match(Names.Normalize)) switch
        {
            [var only] => only,
            [] => throw Ask($"There is no 1-bit signal '{name}'", option),
            _ => throw Ask($"Several signals are called '{name}'", option),
        };
    }

    private InvalidDataException Ask(string cause, string options)
    {
        bool needsScopes = _wires.DistinctBy(wire => wire.Name).Count() < _wires.Length;
        return new(_wires.Length == 0
            ? "The capture has no 1-bit signal. Export the strip's wires as single signals, not as a bus."
            : $"{cause}. Choose with {options} from: {string.Join(", ", _wires.Select(wire => needsScopes ? wire.FullName : wire.Name))}.");
    }
}
