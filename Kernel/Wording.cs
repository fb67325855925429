namespace Apa10x;

/// <summary>
/// Words templates: messages with the names of options in backticks, such as "Set `Slots` to 4." C#, a settings file
/// and a command line each spell an option in their own way.
/// </summary>
internal static class Wording
{
    private const string TemplateKey = "Apa10x.Template";

    /// <summary>Words a template, by default with the names that the options have in C#.</summary>
    public static string Spell(string template, Func<string, string>? spell = null) =>
        string.Concat(template.Split('`').Select((part, i) => i % 2 == 0 || spell is null ? part : spell(part)));

    /// <summary>Gives an exception's template, or else its message without the runtime's note of a parameter.</summary>
    public static string Of(Exception error) => error.Data[TemplateKey] as string
        ?? error.Message.Replace($" (Parameter '{(error as ArgumentException)?.ParamName}')", "");

    /// <summary>Stores the template in an exception that was worded from it.</summary>
    public static T Keep<T>(T error, string template)
        where T : Exception
    {
        error.Data[TemplateKey] = template;
        return error;
    }
}
