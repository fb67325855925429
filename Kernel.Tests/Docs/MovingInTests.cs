using System.Device.Spi;
using System.Drawing;
using System.Text.RegularExpressions;
using Apa10x.Simulation;
using Iot.Device.Ws28xx;

namespace Apa10x.Tests.Docs;

/// <summary>docs/guides/dotnet-iot.md, followed to the letter, against the real Iot.Device.Bindings.</summary>
public class MovingInTests
{
    private static readonly Color[] s_colors =
        [Color.FromArgb(25, 255, 0, 0), Color.FromArgb(0, 1, 2, 3), Color.FromArgb(200, 10, 128, 77), Color.White];

    [Theory]
    [InlineData("Ws2812b", Chip.Ws2812b, null)]
    [InlineData("Ws2815b", Chip.Ws2815, ColorOrder.Rgb)]
    [InlineData("Sk6812", Chip.Sk6812Rgbw, null)]
    [InlineData("Ws2808", Chip.Ws2801, null)]
    [InlineData("Apa102", Chip.Apa102, null)]
    public void The_LEDs_show_what_dotnet_iot_made_them_show(string name, Chip leds, ColorOrder? ledOrder)
    {
        var device = new FakeSpiDevice();
        DrawWithDotnetIot(name, device);
        using var before = new SimulatedStrip(leds, s_colors.Length, new() { Order = ledOrder });
        before.Write([.. device.Writes.SelectMany(bytes => bytes)], device.ConnectionSettings.ClockFrequency);
        AwaitLatch();
        Assert.Equal(s_colors.Select(Rgb.FromColor), before.Colors());

        string page = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "guides/dotnet-iot.md"));
        string row = Regex.Match(page, $@"\n\| `{name}` .*").Value;
        T? Read<T>()
            where T : struct => Regex.Match(row, $@"{typeof(T).Name}\.(\w+)") is { Success: true } match
                ? Enum.Parse<T>(match.Groups[1].Value)
                : null;
        using var after = new SimulatedStrip(leds, s_colors.Length, new() { Order = ledOrder });
        var options = new LedOptions { Order = Read<ColorOrder>() };
        using var strip = new LedStrip(after, Read<Chip>()!.Value, s_colors.Length, options);
        Type subclass = typeof(MovingInTests).Assembly.GetTypes().Single(type => type.Name == "StripLeds");
        var moved = (Ws28xx)Activator.CreateInstance(subclass, strip, 2, 2, Read<ColorAlpha>() ?? ColorAlpha.Ignore)!;
        Draw(moved);
        AwaitLatch();
        Assert.Equal(before.Pixels, after.Pixels);
        Assert.Empty(after.Violations);

        moved.Image.Clear();
        moved.Update();
        AwaitLatch();
        Assert.All(after.Colors(), color => Assert.Equal(default, color));
    }

    [Theory]
    [InlineData(Chip.Sk6812Rgbw)]
    [InlineData(Chip.Ws2815)]
    public void The_clock_of_its_samples_is_refused_with_the_setting_to_change(Chip chip)
    {
        var port = new DeviceSpiPort(new FakeSpiDevice());
        string message = Assert.Throws<TimingException>(() => new LedStrip(port, chip, 1)).Message;
        Assert.Contains("ClockFrequency", message);
        Assert.DoesNotMatch("Raspberry|core_freq", message);
    }

    [Theory]
    [InlineData(SpidevBoard.Pi4, true)]
    [InlineData(SpidevBoard.Unknown, false)]
    public void Only_a_Pi_gets_advice_on_its_core_clock(SpidevBoard board, bool isAdvised)
    {
        var options = new LedOptions { ClockHz = 960_000 };
        var port = new SpidevProfile(board);
        var error = Assert.Throws<TimingException>(() => new LedEncoder(Chip.Ws2812b, options, port));
        Assert.Equal(isAdvised, error.Message.Contains("core_freq_min", StringComparison.Ordinal));
    }

    /// <summary>A WS2801 shows its data only after the clock has rested for 0.5 ms.</summary>
    private static void AwaitLatch() => Thread.Sleep(2);

    private static void DrawWithDotnetIot(string name, SpiDevice device)
    {
        if (name == "Apa102")
        {
            using var apa102 = new Iot.Device.Apa102.Apa102(device, s_colors.Length);
            s_colors.CopyTo(apa102.Pixels);
            apa102.Flush();
            return;
        }

        Draw(name switch
        {
            "Ws2812b" => new Ws2812b(device, 2, 2),
            "Ws2815b" => new Ws2815b(device, 2, 2),
            "Sk6812" => new Sk6812(device, 2, 2),
            _ => new Ws2808(device, 2, 2),
        });
    }

    private static void Draw(Ws28xx leds)
    {
        foreach ((int index, Color color) in s_colors.Index())
        {
            leds.Image.SetPixel(index % 2, index / 2, color);
        }

        leds.Update();
    }
}
