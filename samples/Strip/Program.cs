using Apa10x;
using Apa10x.Simulation;

const int PixelCount = 60;

// Name a device such as /dev/spidev0.0 to light real LEDs. With none, they are simulated.
ISpiPort port = args is [string device] ? SpidevPort.Open(device) : new SimulatedStrip(Chip.Ws2812b, PixelCount);
var options = new LedOptions { Gamma = 2.2, PowerLimit = new PowerLimit(BudgetMilliamps: 1000) };
using var strip = new LedStrip(port, Chip.Ws2812b, PixelCount, options);
foreach (string warning in strip.Warnings)
{
    Console.Error.WriteLine(warning);
}

// A rainbow goes once round the strip.
for (int turn = 0; turn <= 360; turn += 3)
{
    for (int i = 0; i < PixelCount; i++)
    {
        strip.Pixels[i] = Rgb.FromHsv(turn + (360.0 * i / PixelCount));
    }

    strip.Show();
    Thread.Sleep(16);
}

if (port is SimulatedStrip leds)
{
    Console.WriteLine($"The first LED shows {leds.Pixels[0].Color}, with {leds.Violations.Count} timing violations.");
}
