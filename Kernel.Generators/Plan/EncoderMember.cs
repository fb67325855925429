using Apa10x.Generators.Parse;
using static Apa10x.Generators.Parse.MemberNames;

namespace Apa10x.Generators.Plan;

/// <summary>A public member that the generator adds to a class.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Parameters">A method's parameter types, or null for a constant.</param>
internal sealed record EncoderMember(string Name, string? Parameters)
{
    public static IEnumerable<EncoderMember> Of(EncoderSpec spec)
    {
        static string Spans(string source) => $"System.ReadOnlySpan<{source}>, System.Span<byte>";

        yield return new(ClockHz, Parameters: null);
        yield return new(GetEncodedLength, "int");
        foreach (PixelFormat source in spec.Sources)
        {
            string spans = Spans(NamePixel(source, qualifier: "Apa10x."));
            yield return new(Encode, spans);
            yield return new(TryEncode, $"{spans}, ref int");
        }

        if (spec.Line is not null)
        {
            yield return new(Expand, Spans("byte"));
        }
    }

    /// <summary>Gives the C# type of a pixel.</summary>
    public static string NamePixel(PixelFormat format, string qualifier = "") =>
        format == PixelFormat.White ? "byte" : $"{qualifier}{format}";

    /// <summary>Two members may share a name only as overloads.</summary>
    public bool ClashesWith(Namesake other) =>
        other.Name == Name && (Parameters is null || other.Parameters is null || other.Parameters == Parameters);
}
