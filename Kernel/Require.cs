using static System.FormattableString;

namespace Apa10x;

/// <summary>Refuses a setting by its name.</summary>
internal static class Require
{
    public static double InRange(double value, double min, double max, string name) => value >= min && value <= max
        ? value
        : throw new ArgumentOutOfRangeException(
            name, Invariant($"{name} is {value}; give a value from {min} to {max}."));

    public static int InRange(int value, int min, int max, string name) => (int)InRange((double)value, min, max, name);

    public static T Defined<T>(T value, string name)
        where T : struct, Enum => char.IsLetter(value.ToString()[0])
        ? value
        : throw new ArgumentOutOfRangeException(name, $"{name} is {value}; use a named {typeof(T).Name} value.");

    public static void That(bool holds, string refusal, string name)
    {
        if (!holds)
        {
            throw new ArgumentException(refusal, name);
        }
    }
}
