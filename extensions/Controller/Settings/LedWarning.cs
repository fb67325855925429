namespace Apa10x;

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

    /// <inheritdoc/>
    public override string ToString() => $"{Id}: {Message}";
}
