namespace Apa10x.Cli;

/// <summary>The user asked for something that cannot be done. The message names the cause and the cure.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Formats errors and warnings, which carry their settings as data, in the user's own terms.</summary>
/// <param name="hasFile">Whether settings are named by their keys and places in a file, and not by their flags.</param>
internal sealed class Messages(bool hasFile)
{
    /// <summary>Tells a fault of the input or the system from a fault of ours, which keeps its stack trace.</summary>
    public static bool IsExpected(Exception error) => error
        is UsageException or ArgumentException or FormatException or IOException or InvalidDataException
        or UnauthorizedAccessException or DllNotFoundException or PlatformNotSupportedException or OutOfMemoryException;

    public static string NameFlag(Setting setting) => setting.Flag ?? $"\"{setting.Key}\"";

    public string Describe(Exception error) => Names.Printable(error switch
    {
        LedSettingsException refusal => hasFile ? refusal.Message : Blame(refusal.Setting, refusal.Describe(NameFlag)),
        OutOfMemoryException =>
            "There is not enough memory for a frame of this size. Use fewer pixels, or scale the image with --matrix.",
        _ => Spell(Wording.Of(error)),
    });

    /// <summary>Gives a warning's text. Flags have no places such as outputs[1], but they do name devices.</summary>
    public string Describe(LedWarning warning) => hasFile ? warning.Message
        : warning is { Setting: null, Place: [.., not ']'] device } ? $"{device}: {warning.Describe(NameFlag)}"
        : Blame(warning.Setting, warning.Describe(NameFlag));

    /// <summary>Fills in a template of the kernel or an adapter, which names settings in backticks.</summary>
    public string Spell(string template) => Wording.Spell(
        template, name => Setting.Find(name) is not { } known ? name : hasFile ? $"\"{known.Key}\"" : NameFlag(known));

    private static string Blame(Setting? setting, string reason) =>
        setting?.Flag is { } flag && !reason.Split(' ', ':').Contains(flag) ? $"{flag}: {reason}" : reason;
}
