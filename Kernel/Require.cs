using static System.FormattableString;

namespace Apa10x;

/// <summary>Refuses a setting by its name. The messages are templates, as <see cref="Wording"/> describes.</summary>
internal static class Require
{
    public static double InRange(double value, double min, double max, string name) => value >= min && value <= max
        ? value
        : throw OutOfRange(Invariant($"`{name}` is {value}; give a value from {min} to {max}."), name);

    public static int InRange(int value, int min, int max, string name) => (int)InRange((double)value, min, max, name);

    public static T Defined<T>(T value, string name)
        where T : struct, Enum => char.IsLetter(value.ToString()[0])
        ? value
        : throw OutOfRange($"`{name}` is {value}; use a named {typeof(T).Name} value.", name);

    public static void That(bool holds, string template, string name)
    {
        if (!holds)
        {
            throw Refusal(template, name);
        }
    }

    public static ArgumentException Refusal(string template, string name) =>
        Wording.Keep(new ArgumentException(Wording.Spell(template), name), template);

    public static ArgumentOutOfRangeException OutOfRange(string template, string name) =>
        Wording.Keep(new ArgumentOutOfRangeException(name, Wording.Spell(template)), template);
}
