using System.Text;
using Apa10x.Simulation;
using Apa10x.Tests.Lanes;

namespace Apa10x.Tests.Controller;

/// <summary>One settings file on spidev, USB and DRM at once. Rigs/Display/installation.sh has the steps.</summary>
public class InstallationGuestTests
{
    private const string Settings = """
        { "chip": "ws2812b", "maxMilliamps": 4000, "outputs": [
            { "device": "/dev/spidev0.0", "clockHz": 2400000, "pixels": 40, "maxMilliamps": 500 },
            { "device": "ft232h", "maxMilliamps": 1500, "segments": [
                { "pixels": 60, "order": "rgb", "reverse": true },
                { "pixels": 30, "chip": "sk6812-rgbw", "extractWhite": true, "maxMilliamps": 300 } ] },
            { "device": "dpi:Virtual-1", "pixels": 100, "maxMilliamps": 700 },
            { "device": "dpi:Virtual-1", "pixels": 20 } ] }
        """;

    private const int Pixels = 40 + 90 + 120;

    /// <summary>At 3 MHz: 4 slots for each bit of 300 bytes, between resets of 300 µs.</summary>
    private const int Ft232HFrameLength = (4 * 300) + (2 * 113);

    private static readonly Lazy<DisplayGuest> s_guest = new(() => new("installation.sh", files =>
    {
        files.Write("leds.json", Encoding.UTF8.GetBytes(Settings));
        files.Write("ft232h-frame", Encoding.UTF8.GetBytes($"{Ft232HFrameLength}"));
        Array.ForEach([1, 2, 3], frame => files.Write($"{frame}.rgb", GetPicture(frame)));
    }));

    [RigFact]
    public void Doctor_checks_every_output_and_sends_nothing()
    {
        Assert.Contains("\nexit 1\n", s_guest.Value["doctor-unplugged"]);
        Assert.Contains("ws2812b and sk6812-rgbw at 3 MHz", s_guest.Value["doctor"]);
        Assert.Contains("\nexit 0\n", s_guest.Value["doctor"]);
        Assert.StartsWith("sent-by-doctor\n0\n", s_guest.Value["sent-by-doctor"]);
    }

    [RigFact]
    public void The_FT232H_is_reported_when_it_goes_and_when_it_comes_back() => Assert.Matches(
        @"(?s)warning: ft232h: .* The other lanes go on\..*ft232h works again\..*\nexit 0\n", s_guest.Value["show"]);

    [RigFact]
    public void The_dark_frame_arrives_unchanged_on_every_output()
    {
        byte[] picture = GetPicture(2);
        (byte[] spidev, byte[] chain, byte[][] lanes) = Decode(2);
        Assert.Equal(Reference.Reorder(picture[..120], "RGB", "GRB"), spidev);
        Assert.Equal(picture[120..300].Chunk(3).Reverse().SelectMany(pixel => pixel), chain[..180]);
        Assert.Equal(picture[300..390].Chunk(3).SelectMany(ExtractWhite), chain[180..]);
        Assert.Equal(Reference.Reorder(picture[390..], "RGB", "GRB"), lanes.SelectMany(lane => lane));
    }

    [RigTheory]
    [InlineData(1)]
    [InlineData(3)]
    public void Bright_frames_fill_each_limit_and_exceed_none(int frame)
    {
        static double Measure(byte[] wire, int leds) => leds + wire.Sum(value => 20.0 * value / 255);

        (byte[] spidev, byte[] chain, byte[][] lanes) = Decode(frame);
        Assert.InRange(Measure(spidev, 40), 480, 500);
        Assert.InRange(Measure(chain, 90), 1450, 1500);
        Assert.InRange(Measure(chain[180..], 30), 31, 300);
        Assert.InRange(Measure(lanes[0], 100), 670, 700);
        Assert.Equal(Reference.Reorder(GetPicture(frame)[690..], "RGB", "GRB"), lanes[1]);
    }

    /// <summary>The second picture is too dark for any limit.</summary>
    private static byte[] GetPicture(int frame) =>
        [.. Sample.Bytes(3 * Pixels, seed: frame).Select(value => (byte)(frame == 2 ? value / 16 : value))];

    private static byte[] ExtractWhite(byte[] rgb) =>
        [(byte)(rgb[1] - rgb.Min()), (byte)(rgb[0] - rgb.Min()), (byte)(rgb[2] - rgb.Min()), rgb.Min()];

    /// <summary>Gives the LEDs' bytes on each wire, all of which must be free of violations.</summary>
    private static (byte[] Spidev, byte[] Chain, byte[][] Lanes) Decode(int frame)
    {
        byte[] chain = ReadFrame("ft232h-wire", frame);
        var lanes = new SimulatedLanes(Chip.Ws2812b, [100, 20], new() { Order = ColorOrder.Rgb });
        s_guest.Value.Scan($"{frame}", lanes);
        Assert.All(lanes.Lanes, lane => Assert.Empty(lane.Violations));

        // The chain's 300 bytes are whole pixels of either chip, so each can judge all its pulses.
        Decode(chain, Chip.Sk6812Rgbw, pixels: 75, 3_000_000);
        return (
            Decode(ReadFrame("spidev-wire", frame), Chip.Ws2812b, pixels: 40, 2_400_000),
            Decode(chain, Chip.Ws2812b, pixels: 100, 3_000_000),
            [.. lanes.Lanes.Select(lane => lane.Colors().ToBytes())]);
    }

    private static byte[] Decode(byte[] frame, Chip chip, int pixels, int clockHz)
    {
        var options = new SimulationOptions { Order = ColorOrder.Rgb, TransferGap = TimeSpan.Zero };
        using var leds = new SimulatedStrip(chip, pixels, options);
        leds.Write(frame, clockHz);
        Assert.Equal((1, 0), (leds.FrameCount, leds.Violations.Count));
        return leds.Colors().ToBytes();
    }

    private static byte[] ReadFrame(string step, int frame)
    {
        string text = s_guest.Value[step];
        byte[] wire = Convert.FromBase64String(text[step.Length..text.LastIndexOf("exit", StringComparison.Ordinal)]);

        // Two black frames come before the three pictures.
        return wire.Chunk(wire.Length / 5).ElementAt(frame + 1);
    }
}
