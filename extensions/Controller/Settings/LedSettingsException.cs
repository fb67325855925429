namespace Apa10x;

/// <summary>The settings cannot be used. The message names the place, the cause and the cure.</summary>
public sealed class LedSettingsException : ArgumentException
{
    internal LedSettingsException(string place, string reason, Exception? cause = null, string? origin = null)
        : base(string.Join(": ", new[] { origin, place, reason }.Where(part => !string.IsNullOrEmpty(part))), cause) =>
        (Place, Reason) = (place, reason);

    /// <summary>
    /// Gets the setting or part at fault, such as <c>outputs[1].segments[0].pixels</c>. It is empty for the whole.
    /// </summary>
    public string Place { get; }

    /// <summary>Gets the message without the file, the line and the place.</summary>
    internal string Reason { get; }
}
