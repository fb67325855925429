// The smallest program on each way into the library, for its size under NativeAOT. -p:Uses=NAME chooses one.
byte[] frame = new byte[1000];
#if CLASS
Apa104Encoder.Encode(new Rgb[args.Length], frame);
#elif ENCODER
new LedEncoder(Chip.Ws2812b, new LedOptions { Gamma = 2.2 }).Encode(new Rgb[args.Length], frame);
#elif STRIP
using var strip = new LedStrip(SpidevPort.Open(args[0]), Chip.Apa104, pixelCount: 144);
strip.Show();
#elif CONTROLLER
using var leds = LedController.Open(LedSettings.Load(args[0]));
leds.Show();
#endif
Console.WriteLine(frame[args.Length]);
