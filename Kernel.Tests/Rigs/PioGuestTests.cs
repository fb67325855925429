using System.Globalization;
using Apa10x.Simulation;

namespace Apa10x.Tests.Rigs;

/// <summary>
/// The NativeAOT tool makes real ioctls to a module that holds the PIO driver's rules. What that records then runs on
/// an independent emulator of the PIO, whose pins light simulated LEDs.
/// </summary>
public class PioGuestTests
{
    private static readonly Lazy<Guest> s_guest = new(() => Guest.WithOwnClock("pio.sh"));
    private static readonly Rgb[] s_pixels = [.. Guest.Pixels(1024).Chunk(3).Select(p => new Rgb(p[0], p[1], p[2]))];

    [RigTheory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_whole_frame_leaves_before_the_port_closes_on_old_and_new_kernels(int age)
    {
        s_guest.Value.Expect($"apa104-{age}", "exit 0");
        Assert.DoesNotContain("warning", s_guest.Value[$"apa104-{age}"], StringComparison.OrdinalIgnoreCase);
        s_guest.Value.Expect($"apa104-{age}-wire", "closed 0 whole");
        Assert.Single(s_guest.Value.Lines($"apa104-{age}-wire", "words"));

        Pin data = Replay($"apa104-{age}-wire", 18)[0];
        Assert.Equal(s_pixels, Light(Chip.Apa104, 1024, data));
    }

    [RigFact]
    public void Four_ports_carry_one_wire_and_clocked_chips_at_once()
    {
        s_guest.Value.Expect("four", "exit 0");
        Assert.Equal(4, s_guest.Value.Lines("four-wire", " whole").Length);

        Pin[] pins = Replay("four-wire", 18, 27, 0, 12, 5, 21);
        Assert.Equal(s_pixels[..256], Light(Chip.Ws2812b, 256, pins[0]));
        Assert.Equal(s_pixels[512..768], Light(Chip.Apa104, 256, pins[3], invert: true));
        byte[] apa102 = Reference.Apa102Frame(Guest.Pixels(1024)[768..1536]);
        Assert.EndsWith(Convert.ToHexString(apa102).TrimEnd('0'), ReadClocked(pins[1], pins[2]).TrimEnd('0'));
        Assert.EndsWith(Convert.ToHexString(Guest.Pixels(1024)[2304..]), ReadClocked(pins[4], pins[5]));
        Assert.Equal(4_000_000, 200e6 / pins[1].Divider / 2);
    }

    [RigTheory]
    [InlineData("missing", "rpi-eeprom-update")]
    [InlineData("no-permission", "usermod -aG gpio")]
    [InlineData("no-machine", "state machine is free")]
    [InlineData("pin-in-use", "GPIO18 is in use")]
    public void Each_fault_has_its_cure_from_show_and_from_doctor(string step, string cure)
    {
        s_guest.Value.Expect(step, cure, "exit 2");
        Assert.Contains(cure, s_guest.Value[$"{step}-doctor"].Replace("\n", " ").Replace("  ", ""));
        Assert.DoesNotContain("exit 0", s_guest.Value[$"{step}-doctor"]);
    }

    [RigFact]
    public void Doctor_changes_no_pin_and_two_programs_can_share_the_PIO()
    {
        s_guest.Value.Expect("doctor", "exit 0");
        Assert.Empty(s_guest.Value.Lines("untouched", "function"));
        s_guest.Value.Expect("another-pin", "exit 0");
        s_guest.Value.Expect("terminated", "exit 0");
    }

    private static Pin[] Replay(string step, params int[] gpios)
    {
        using var files = new Workspace();
        File.WriteAllText(files["log"], s_guest.Value[step]);
        string script = $"{Workspace.Repository}/Kernel.Tests/Rigs/Pio/replay.js";
        string output = files.Run("node", [script, RigFactAttribute.Folder!, "log", .. gpios.Select(pin => $"{pin}")]);
        return
        [
            .. from line in output.TrimEnd().Split('\n')
               let parts = line.Split(' ')
               select new Pin(int.Parse(parts[0], CultureInfo.InvariantCulture), parts[1]),
        ];
    }

    private static byte[] ToBytes(IEnumerable<char> bits) =>
        [.. bits.Chunk(8).Select(eight => Convert.ToByte(new string(eight), 2))];

    private static Rgb[] Light(Chip chip, int count, Pin data, bool invert = false)
    {
        using var leds = new SimulatedStrip(chip, count, new() { Invert = invert, IdlesHigh = invert });
        leds.Write(ToBytes(data.Levels), 200_000_000 / data.Divider);
        Assert.Empty(leds.Violations);
        return leds.Colors();
    }

    /// <summary>Gives the hex of the bits at the clock's rising edges. Data must be steady across each.</summary>
    private static string ReadClocked(Pin data, Pin clock)
    {
        int[] edges =
            [.. Enumerable.Range(1, clock.Levels.Length - 1).Where(i => clock.Levels[i] > clock.Levels[i - 1])];
        Assert.DoesNotContain(edges, i => data.Levels[i] != data.Levels[i - 1]);
        return Convert.ToHexString(ToBytes(edges.Select(i => data.Levels[i])));
    }

    private sealed record Pin(int Divider, string Levels);
}
