namespace Apa10x;

/// <summary>Encodes RGB pixels for APA104 LEDs on SPI at 2.4 MHz.</summary>
[OneWireEncoder(Chip.Apa104, ClockHz = 2_400_000)]
public sealed partial class Apa104Encoder
{
    private Apa104Encoder()
    {
    }
}
