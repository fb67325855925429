namespace Apa10x;

/// <summary>How far an entry of the catalogue can be trusted.</summary>
internal enum EvidenceKind
{
    /// <summary>The figures are the datasheet's.</summary>
    Datasheet,

    /// <summary>The figures are as others quote or use them.</summary>
    SecondHand,

    /// <summary>Some times are given only as nominal values or on one side, and their tolerance is assumed.</summary>
    Nominal,
}

/// <summary>Where an entry's figures come from.</summary>
/// <param name="Kind">How far they can be trusted.</param>
/// <param name="Source">The source, and what is unconfirmed, as sentences.</param>
/// <param name="AssumedWindows">The names of the windows of which one or both ends are ours.</param>
internal sealed record Evidence(EvidenceKind Kind, string Source, IReadOnlyList<string> AssumedWindows)
{
    public string Label => Kind switch
    {
        EvidenceKind.Datasheet => "datasheet",
        EvidenceKind.SecondHand => "second-hand",
        _ => "nominal",
    };

    public static Evidence Datasheet(string source = "The datasheet.") => new(EvidenceKind.Datasheet, source, []);

    public static Evidence SecondHand(string source) => new(EvidenceKind.SecondHand, source, []);

    public static Evidence Nominal(string source, string[] assumed) => new(EvidenceKind.Nominal, source, assumed);

    public override string ToString() => AssumedWindows.Count == 0
        ? $"{Label}. {Source}"
        : $"{Label}, with an assumed tolerance for {string.Join(", ", AssumedWindows)}. {Source}";
}
