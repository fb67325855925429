using System;
using System.Linq;
using Apa10x;
using Apa10x.Simulation;

var orange = new Rgb(255, 80, 0);
using var leds = new SimulatedStrip(Chip.Apa104, 300, new() { Order = ColorOrder.Grb });

byte[] frame = new byte[PorchLights.GetEncodedLength(300)];
PorchLights.Encode([.. Enumerable.Repeat(new Rgb(1, 2, 3), 300)], frame);
leds.Write(frame, PorchLights.ClockHz);
bool generatedWorks = leds.Pixels.All(pixel => pixel.Color == new Rgb(1, 2, 3));

using var strip = new LedStrip(leds, Chip.Apa104, pixelCount: 300, new() { Order = ColorOrder.Grb });
strip.Pixels.Fill(orange);
strip.Show();
bool stripWorks = leds.Pixels.All(pixel => pixel.Color == orange);

Console.WriteLine($"Generated encoder: {generatedWorks}. Strip: {stripWorks}. Violations: {leds.Violations.Count}. Path: {LedEncoder.SimdPath}.");
return generatedWorks && stripWorks && leds.Violations.Count == 0 && LedEncoder.SimdPath != SimdPath.Scalar ? 0 : 1;

[OneWireEncoder(Chip.Apa104, ClockHz = 6_400_000, Order = ColorOrder.Grb, Slots = 8)]
internal static partial class PorchLights;
