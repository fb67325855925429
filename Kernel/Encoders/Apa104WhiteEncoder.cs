namespace Apa10x;

/// <summary>Encodes one level a pixel for white APA104 LEDs on SPI at 2.4 MHz.</summary>
[OneWireEncoder(Chip.Apa104White, ClockHz = 2_400_000)]
public sealed partial class Apa104WhiteEncoder
{
    private Apa104WhiteEncoder()
    {
    }
}
