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
    /// <summary>The id of an output whose writes throw.</summary>
    public const string OutputFailed = "output-failed";

    /// <summary>The id of an output whose write takes far longer than its frame.</summary>
    public const string OutputHangs = "output-hangs";

    /// <summary>The id of an output that works again.</summary>
    public const string OutputRecovered = "output-recovered";

    internal const string NoDevice = "no-device";
    internal const string NoPixels = "no-pixels";
    internal const string ReversedInPlace = "reversed-in-place";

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
