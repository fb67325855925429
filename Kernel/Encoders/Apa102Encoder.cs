namespace Apa10x;

/// <summary>Encodes RGB pixels for APA102, SK9822 and HD107S LEDs.</summary>
[Apa102Encoder]
public static partial class Apa102Encoder;

/// <summary>Makes the generator fill <see cref="Apa102Encoder"/>.</summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class Apa102EncoderAttribute : Attribute;
