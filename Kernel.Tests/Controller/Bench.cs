using System.Collections.Concurrent;
using System.Text.Json;
using Apa10x.Simulation;
using Microsoft.Extensions.Time.Testing;

namespace Apa10x.Tests.Controller;

/// <summary>A controller on ports that can be watched, and the warnings that it raises.</summary>
/// <remarks>Its clock stands still, so that a busy machine cannot make a port seem to lag.</remarks>
internal sealed class Bench : IDisposable
{
    private readonly ConcurrentQueue<LedWarning> _warnings = new();

    /// <param name="json">The settings, with single quotes.</param>
    /// <param name="ports">The outputs' ports in order. Any further output gets a plain one.</param>
    public Bench(string json, params WatchedPort[] ports)
    {
        var opener = new LinkOpener(machine: null, _ =>
        {
            Ports.Add(ports.ElementAtOrDefault(Ports.Count) ?? new());
            return Ports[^1];
        });
        Leds = new LedController(Settings(json), opener.Open, time: Time);
        Leds.Warned += (_, warning) => _warnings.Enqueue(warning);
    }

    public LedController Leds { get; }

    public FakeTimeProvider Time { get; } = new();

    public List<WatchedPort> Ports { get; } = [];

    public LedWarning[] Warnings => [.. _warnings];

    public static LedSettings Settings(string json) =>
        JsonSerializer.Deserialize<LedSettings>(json.Replace('\'', '"'))!;

    /// <summary>Shows something on simulated LEDs, and gives what those of all outputs make of it.</summary>
    public static WidePixel[] Simulate(string json, Action<LedController> show)
    {
        using LedController leds = LedController.Simulate(Settings(json));
        show(leds);
        return Read(leds);
    }

    public static WidePixel[] Read(LedController leds)
    {
        Assert.True(leds.Flush(Eventually.Patience));
        Assert.All(leds.Outputs, output => Assert.Empty(output.Simulation!.Violations));
        return [.. leds.Outputs.SelectMany(output => output.Simulation!.WidePixels)];
    }

    /// <summary>Spells pixels as RRGGBB, with the whites where they are lit.</summary>
    public static string Spell(IEnumerable<WidePixel> pixels) => string.Join(
        ' ',
        from pixel in pixels
        let whites = pixel.C != 0 ? $"{pixel.W >> 8:x2}{pixel.C >> 8:x2}" : pixel.W != 0 ? $"{pixel.W >> 8:x2}" : ""
        select $"{pixel.R >> 8:x2}{pixel.G >> 8:x2}{pixel.B >> 8:x2}{whites}");

    public void Show(params Rgb[] pixels)
    {
        Leds.Show(pixels);
        Leds.Flush(Eventually.Patience);
    }

    /// <summary>Lets time pass until something has happened.</summary>
    public void Await(Func<bool> condition) => Eventually.Holds(() =>
    {
        Time.Advance(TimeSpan.FromMilliseconds(condition() ? 0 : 10));
        return condition();
    });

    public void Await(int port, byte[] frame, int times = 1) =>
        Await(() => Ports[port].Transfers.Count(frame.SequenceEqual) >= times);

    public void AwaitWarning(string id) => Await(() => _warnings.Any(warning => warning.Id == id));

    /// <summary>Lets time pass while a call waits for it.</summary>
    public void Run(Action call)
    {
        Task running = Task.Factory.StartNew(call, TaskCreationOptions.LongRunning);
        Await(() => running.IsCompleted);
        running.GetAwaiter().GetResult();
    }

    public void Dispose() => Leds.Dispose();
}
