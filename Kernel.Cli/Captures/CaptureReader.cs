namespace Apa10x.Cli.Captures;

/// <summary>A wire or a bus. Its level is in the changes that have its <paramref name="Code"/>.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Code">The number of a group of wires that change together. Several signals may share one.</param>
/// <param name="Bit">Its place in that group.</param>
internal sealed record CaptureSignal(string Name, int Code, int Bit)
{
    public string Scope { get; init; } = "";

    public int Width { get; init; } = 1;

    public string FullName => Scope.Length == 0 ? Name : $"{Scope}.{Name}";

    /// <summary>Gets what is the same for all the names of one wire.</summary>
    public (int Code, int Bit) Wire => (Code, Bit);

    public bool IsSetIn(ulong bits) => ((bits >> Bit) & 1) != 0;
}

/// <summary>A group of wires taking new levels.</summary>
/// <param name="Tick">The time.</param>
/// <param name="Code">The group.</param>
/// <param name="Levels">A one for each wire that is high.</param>
/// <param name="Missing">A one for each wire that the analyser does not record from now on.</param>
internal readonly record struct SignalChange(long Tick, int Code, ulong Levels, ulong Missing = 0)
{
    public const int MaxWires = 64;

    /// <summary>Any two times up to this can be subtracted.</summary>
    public const long MaxTick = long.MaxValue / 2;
}

/// <summary>What made a capture, which tells whether its times are samples or exact.</summary>
internal enum CaptureOrigin
{
    Unknown,
    Analyser,
    Simulator,
}

/// <summary>Streams the changes in a capture file. A fault in it is an <see cref="InvalidDataException"/>.</summary>
internal abstract class CaptureReader
{
    public IReadOnlyList<CaptureSignal> Signals { get; protected init; } = [];

    public CaptureOrigin Origin { get; protected init; } = CaptureOrigin.Analyser;

    public double TickNs { get; protected init; } = 1;

    /// <summary>Gets the sample rate, if the file states it.</summary>
    public double? SampleRateHz { get; protected init; }

    /// <summary>Gets the step, in ticks, to which the times read so far were rounded when they were written.</summary>
    public virtual long RoundingTicks => 1;

    /// <summary>Gets the latest time, which in the end is that of the end of the capture.</summary>
    public long Tick { get; protected set; }

    public abstract bool TryRead(out SignalChange change);
}
