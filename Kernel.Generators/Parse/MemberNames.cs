namespace Apa10x.Generators.Parse;

/// <summary>The names of the public members that the generator may add to a class.</summary>
internal static class MemberNames
{
    public const string ClockHz = "ClockHz";
    public const string GetEncodedLength = "GetEncodedLength";
    public const string Encode = "Encode";
    public const string TryEncode = "TryEncode";
    public const string Expand = "Expand";

    public static IReadOnlyList<string> All { get; } = [ClockHz, GetEncodedLength, Encode, TryEncode, Expand];
}
