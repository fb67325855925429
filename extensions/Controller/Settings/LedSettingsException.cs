namespace Apa10x;

/// <summary>The settings cannot be used. The message names the place, the cause and the cure.</summary>
public sealed class LedSettingsException : ArgumentException
{
    private readonly string _template;

    /// <param name="place">The setting or part at fault.</param>
    /// <param name="template">The cause and the cure, as <see cref="Wording"/> describes.</param>
    /// <param name="cause">The exception behind it.</param>
    internal LedSettingsException(string place, string template, Exception? cause = null)
        : base(message: null, cause) => (Place, _template) = (place, template);

    /// <summary>
    /// Gets the setting or part at fault, such as <c>outputs[1].segments[0].pixels</c>. It is empty for the whole.
    /// </summary>
    public string Place { get; }

    /// <summary>Gets the setting at fault, if it is one setting.</summary>
    public Setting? Setting => Setting.FindAt(Place);

    /// <inheritdoc/>
    public override string Message =>
        string.Join(": ", new[] { Origin, Place, Setting.Spell(_template) }.Where(part => part.Length > 0))
        + (Heir is null ? "" : $" It is inherited by {Heir}.");

    /// <summary>Gets the file and the line, where they are known.</summary>
    internal string Origin { get; init; } = "";

    /// <summary>Gets the part that cannot take a setting from further up.</summary>
    internal string? Heir { get; init; }

    /// <summary>Words the cause and the cure, without the place.</summary>
    /// <param name="spell">Gives the name by which your user knows a setting.</param>
    /// <returns>One or more sentences.</returns>
    public string Describe(Func<Setting, string> spell) => Setting.Spell(_template, spell);
}
