namespace Apa10x;

/// <summary>Encodes RGB pixels for WS2801 LEDs.</summary>
[Ws2801Encoder]
public static partial class Ws2801Encoder;

/// <summary>Makes the generator fill <see cref="Ws2801Encoder"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class Ws2801EncoderAttribute : Attribute;
