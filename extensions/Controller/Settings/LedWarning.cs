namespace Apa10x;

/// <summary>How much a <see cref="LedWarning"/> matters, for a log.</summary>
public enum LedSeverity
{
    /// <summary>All is well again.</summary>
    Information,

    /// <summary>Something could go wrong.</summary>
    Warning,

    /// <summary>An output is not getting its frames.</summary>
    Error,
}

/// <summary>Something that could go wrong, or that has.</summary>
/// <param name="Id">Its kind, such as <c>thin-margin</c>. An id never changes, so a program may act on it.</param>
/// <param name="Message">The cause and the cure.</param>
public sealed record LedWarning(string Id, string Message)
{
    /// <summary>An output's writes fail, and are tried again. Check its device; the other outputs go on.</summary>
    public const string OutputFailed = "output-failed";

    /// <summary>An output takes far longer than its frame, so it drops frames. Check its device and cable.</summary>
    public const string OutputHangs = "output-hangs";

    /// <summary>An output that failed or hung works again. There is nothing to do.</summary>
    public const string OutputRecovered = "output-recovered";

    /// <summary>The other parts leave this one no pixels, so it stays dark. Give it a number of pixels.</summary>
    internal const string NoPixels = "no-pixels";

    /// <summary>One <c>reverse</c> turns each segment in place. To turn the chain, give each a <c>start</c>.</summary>
    internal const string ReversedInPlace = "reversed-in-place";

    /// <summary>A matrix is narrower than the picture, and takes one run of pixels. Give it x and y.</summary>
    internal const string UnplacedMatrix = "unplaced-matrix";

    /// <summary>Gets how much it matters.</summary>
    public LedSeverity Severity => Id switch
    {
        OutputFailed or OutputHangs => LedSeverity.Error,
        OutputRecovered => LedSeverity.Information,
        _ => LedSeverity.Warning,
    };

    /// <summary>Gets the setting, part or device that it is about. It is empty for the whole.</summary>
    public string Place { get; private init; } = "";

    /// <summary>Gets the setting that it is about, if it is about one.</summary>
    public Setting? Setting => Setting.FindAt(Place);

    private string? Template { get; init; }

    /// <summary>Words the cause and the cure, without the place.</summary>
    /// <param name="spell">Gives the name by which your user knows a setting.</param>
    /// <returns>One or more sentences.</returns>
    public string Describe(Func<Setting, string> spell) => Template is null ? Message : Setting.Spell(Template, spell);

    /// <inheritdoc/>
    public override string ToString() => $"{Id}: {Message}";

    internal static LedWarning Create(string place, Warning warning) =>
        new(warning.Id, (place.Length > 0 ? $"{place}: " : "") + Setting.Spell(warning.Template))
        {
            Place = place,
            Template = warning.Template,
        };
}
