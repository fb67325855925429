using System;
using System.IO;
using Apa10x;

/// <summary>Uses the controller, on simulated LEDs.</summary>
internal static class ControllerChecks
{
    private const string Settings = """
        { "chip": "ws2812b", "outputs": [
            { "device": "ft232h", "pixels": 10, "maxMilliamps": 100 },
            { "device": "dpi", "segments": [{ "pixels": 1 }, { "pixels": 1, "chip": "sk6812-rgbw" }] } ] }
        """;

    public static bool InstallationWorks()
    {
        File.WriteAllText("leds.json", Settings);
        using LedController leds = LedController.Simulate(LedSettings.Load("leds.json"));
        var orange = new Rgb(255, 80, 0);
        leds.Pixels.Fill(orange);
        leds.Show();
        return leds.Flush(TimeSpan.FromSeconds(30))
            && leds.Outputs[0].EstimatedMilliamps is > 95 and <= 100
            && leds.Outputs[1].Simulation is { Violations.Count: 0 } chain
            && chain.Pixels[1].Color == orange;
    }
}
