namespace Apa10x.Tests.Rigs;

/// <summary>
/// The NativeAOT tool against the kernel's own spidev, and through real libftdi1 against a model of the FT232H, which
/// has no timing.
/// </summary>
public class GuestTests
{
    private static readonly Lazy<Guest> s_default = new(() => Guest.WithOwnClock("spidev-default.sh"));
    private static readonly Lazy<Guest> s_long = new(() => new Guest("long-frames.sh", "spidev.bufsiz=12288"));

    [RigFact]
    public void Spidev_refuses_1024_APA104_pixels_until_bufsiz_is_as_it_says()
    {
        s_default.Value.Expect("too-long", "spidev.bufsiz=12288", "exit 2");
        s_default.Value.Expect("nothing-sent", Guest.Hash([]));

        s_long.Value.Expect("spidev", "exit 0");
        s_long.Value.Expect("spidev-wire", Guest.Hash(Reference.OneWireFrame(Guest.Pixels(1024))));
        string transfer = Assert.Single(s_long.Value.Lines("spidev-wire", "len="));
        Assert.StartsWith("msg=0 len=9396 speed_hz=2400000 bits=8 mode=0", transfer);
    }

    [RigFact]
    public void Spidev_carries_20000_APA102_pixels_in_pieces()
    {
        s_default.Value.Expect("apa102", "exit 0");
        s_default.Value.Expect("apa102-wire", Guest.Hash(Reference.Apa102Frame(Guest.Pixels(20_000))));
        Assert.Equal(19, s_default.Value.Lines("apa102-wire", "len=4096 speed_hz=4000000").Length);
    }

    [RigFact]
    public void Each_spidev_fault_has_its_message()
    {
        s_default.Value.Expect("not-spidev", "is not a spidev device", "exit 2");
        s_default.Value.Expect("missing", "dtparam=spi=on", "exit 2");
        s_default.Value.Expect("no-permission", "No permission", "exit 2");
        s_default.Value.Expect("unbound", "exit 2");
        s_default.Value.Expect("unbound-message", "has gone away");
    }

    [RigFact]
    public void SIGTERM_blanks_the_strip()
    {
        s_default.Value.Expect("terminated", "exit 0");
        s_default.Value.Expect("terminated-wire", "00 00 00 00 ff 00 00 00 00 00 00 00 00");
    }

    [RigFact]
    public void Doctor_lists_the_ports_and_sends_nothing()
    {
        s_default.Value.Expect("doctor", "SIMD path: SSSE3", "spidev.bufsiz: 4096", "exit 0");
        s_default.Value.Expect("doctor", "/dev/spidev0.0: can be opened");
        s_default.Value.Expect("doctor-in-container", "cannot see the device tree", "-v /boot/firmware", "exit 0");
        s_default.Value.Expect("doctor-wire", Guest.Hash([]));
        s_long.Value.Expect("doctor", "spidev.bufsiz: 12288", "FT232H RIG001");
    }

    [RigFact]
    public void The_boot_EEPROM_is_refused_under_any_name()
    {
        s_default.Value.Expect("eeprom", "boot EEPROM", "exit 2");
        s_default.Value.Expect("eeprom-renamed", "/dev/leds is the Pi 5's boot EEPROM", "exit 2");
        s_default.Value.Expect("eeprom-wire", Guest.Hash([]));
    }

    [RigFact]
    public void Doctor_times_zeros_at_the_plans_request_and_its_command_lights_the_strip()
    {
        Guest guest = s_default.Value;
        guest.Expect("timeless", "cannot be measured", "exit 0");
        guest.Expect("exact", "100% of the expected 2.38", "Waveform: fits", "exit 0");
        guest.Expect("exact-wire", "exact-wire\nspeed_hz=2400000\n0\n");
        guest.Expect("closing-command", "exit 0");

        // Thirty pixels of nine bytes, between two resets of 90.
        Assert.StartsWith("msg=0 len=450 speed_hz=2400000", Assert.Single(guest.Lines("closing-command-wire", "len=")));
    }

    [RigFact]
    public void Doctor_catches_a_clock_that_is_a_tenth_slow_and_an_idle_clock_after_each_byte()
    {
        s_default.Value.Expect("slow", "90% of the expected", "core_freq_min=500", "exit 1");
        s_default.Value.Expect("idle-clock", "89% of the expected", "An idle clock after each byte", "exit 1");
        s_default.Value.Expect("unknown-divider", "90% of the expected", "does not fit", "exit 1");
    }

    [RigFact]
    public void Root_reads_the_parent_clock_from_the_kernel_and_others_assume_it()
    {
        s_default.Value.Expect("found-allwinner", "parent clock 100 MHz\n", "100% of the expected", "exit 0");
        s_default.Value.Expect("assumed-allwinner", "Board: Allwinner", "parent clock 24 MHz (assumed)");
    }

    [RigFact]
    public void FT232H_carries_both_strips_with_the_serial_driver_bound()
    {
        Guest guest = s_long.Value;
        guest.Expect("serial-driver", "exit 0");
        guest.Expect("apa104", "exit 0");
        guest.Expect("apa104-wire", "mpsse 86 0b 00\nmpsse 11 write 9404\nmpsse 80 00 03\nmpsse 81");
        guest.Expect("apa104-wire", Guest.Hash(Reference.OneWireFrame(Guest.Pixels(1024), resetLength: 94)));
        guest.Expect("apa102", "exit 0");
        guest.Expect("apa102-wire", "write 65536", Guest.Hash(Reference.Apa102Frame(Guest.Pixels(20_000))));

        // Requests 91 and 92 write and erase the EEPROM.
        Assert.NotEmpty(guest.Lines("apa104-wire", "req=0b value=0200"));
        Assert.DoesNotMatch("req=9[12]", guest["apa104-wire"] + guest["apa102-wire"] + guest["replugged-wire"]);
    }

    [RigFact]
    public void FT232H_loses_no_frame_over_a_replug()
    {
        s_long.Value.Expect("replugged", "exit 0");
        byte[] frames = [.. Reference.Apa102Frame([.. "ABC"u8]), .. Reference.Apa102Frame([.. "DEF"u8])];
        s_long.Value.Expect("replugged-wire", Guest.Hash(frames));
    }

    [RigFact]
    public void Each_FT232H_fault_has_its_message()
    {
        s_long.Value.Expect("unplugged", "exit 2");
        s_long.Value.Expect("no-permission", "60-apa10x-ftdi.rules", "exit 2");
        s_long.Value.Expect("no-node", "a container needs /dev/bus/usb", "exit 2");
        s_long.Value.Expect("busy", "is busy", "exit 2");
    }
}
