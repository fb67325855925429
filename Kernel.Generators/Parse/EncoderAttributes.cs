using Microsoft.CodeAnalysis;

namespace Apa10x.Generators.Parse;

/// <summary>The attributes that mark a class as an encoder.</summary>
internal static class EncoderAttributes
{
    public const string OneWire = "Apa10x.OneWireEncoderAttribute";
    public const string Clocked = "Apa10x.ClockedEncoderAttribute";

    /// <summary>Lists those on all parts of a class.</summary>
    public static IEnumerable<AttributeData> Of(ISymbol type) =>
        type.GetAttributes().Where(attribute => GetName(attribute) is OneWire or Clocked);

    public static string? GetName(AttributeData attribute) => attribute.AttributeClass?.ToDisplayString();
}
