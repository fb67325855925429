namespace Apa10x.Tests.Adapters;

/// <summary>The core clock that config.txt gives each Pi, and whether it holds when idle.</summary>
public class ConfigTxtTests
{
    private const string Zero = "raspberrypi,model-zero\0brcm,bcm2835\0";
    private const string ZeroW = "raspberrypi,model-zero-w\0brcm,bcm2835\0";
    private const string Zero2 = "raspberrypi,model-zero-2-w\0brcm,bcm2837\0";
    private const string Pi2 = "raspberrypi,2-model-b\0brcm,bcm2836\0";
    private const string Pi3 = "raspberrypi,3-model-b\0brcm,bcm2837\0";
    private const string Pi3Plus = "raspberrypi,3-model-b-plus\0brcm,bcm2837\0";
    private const string Cm3 = "raspberrypi,3-compute-module\0brcm,bcm2837\0";
    private const string Pi4 = FakeLinux.Pi4;
    private const string Pi400 = "raspberrypi,400\0brcm,bcm2711\0";
    private const string Cm4 = "raspberrypi,4-compute-module\0brcm,bcm2711\0";

    [Theory]
    [InlineData(Pi4, null, 500, true)]
    [InlineData(Zero, null, 400, true)]
    [InlineData(Pi2, null, 250, false)]
    [InlineData(FakeLinux.Pi5, "core_freq=910", 200, false)]
    [InlineData(Pi4, "core_freq=500\ncore_freq_min=500 # for the LEDs", 500, false)]
    [InlineData(Pi4, "#core_freq_min=500", 500, true)]
    [InlineData(Pi4, "[pi4]\r\nhdmi_enable_4kp60=1\r\ncore_freq_min=500\r\n", 550, true)]
    [InlineData(Pi3, "core_freq=250", 250, false)]
    [InlineData(Pi4, "force_turbo=1", 500, false)]
    [InlineData(Pi4, "core_freq_fixed=1", 500, false)]
    [InlineData(Pi4, "core_freq_fixed=1\ncore_freq_fixed=0", 500, true)]
    [InlineData(Pi2, "gpu_freq=400", 400, true)]
    [InlineData(Pi2, "gpu_freq=400\ngpu_freq_min=400", 400, false)]
    [InlineData(Pi2, "core_freq=250\ngpu_freq=400", 250, false)]
    [InlineData(Pi3, "gpu_freq=250", 250, false)]
    [InlineData(Pi3, "enable_uart=1", 250, false)]
    [InlineData(ZeroW, "enable_uart=1", 250, false)]
    [InlineData(Pi4, "enable_uart=1", 500, false)]
    [InlineData(Pi3, "enable_uart=1\nforce_turbo=1", 400, false)]
    [InlineData(Pi3, "enable_uart=1\ndtoverlay=disable-bt", 400, true)]
    [InlineData(Pi3, "enable_uart=1\ndtoverlay=miniuart-bt,krnbt=on", 400, true)]
    [InlineData(Zero, "enable_uart=1", 400, true)]
    [InlineData(Cm3, "enable_uart=1", 400, true)]
    public void Settings_set_the_core_clock(string model, string? config, int megahertz, bool warns) =>
        Assert.Equal((megahertz, warns), Read(new FakeLinux(model, config: config)));

    [Theory]
    [InlineData(Pi4, "[pi4]", true)]
    [InlineData(Pi4, "[pi3]", false)]
    [InlineData(Pi4, "[cm4]", false)]
    [InlineData(Cm4, "[CM4]", true)]
    [InlineData(Cm4, "[pi4]", true)]
    [InlineData(Pi400, "[pi400]", true)]
    [InlineData(Pi4, "[pi400]", false)]
    [InlineData(Pi3Plus, "[pi3+]", true)]
    [InlineData(Pi3, "[pi3+]", false)]
    [InlineData(Zero2, "[pi02]", true)]
    [InlineData(Zero2, "[pi0w]", true)]
    [InlineData(ZeroW, "[pi02]", false)]
    [InlineData(Zero, "[pi0w]", false)]
    [InlineData(Pi4, "[cm5]\n[pi4]", true)]
    [InlineData(Pi4, "[none]\n[pi4]", false)]
    [InlineData(Pi4, "[EDID=DEL-DELL_U2422H]\n[pi4]", false)]
    [InlineData(Pi4, "[gpio4=1]\n[pi4]", false)]
    [InlineData(Pi4, "[gpio4=1]\n[pi3]\n[all]", true)]
    [InlineData(Pi4, "[board-type=0x11]", true)]
    [InlineData(Pi4, "[board-type=0x14]", false)]
    [InlineData(Pi4, "[0x9abcdef0]", true)]
    [InlineData(Pi4, "[0x12345678]\n[pi4]", false)]
    [InlineData(Pi4, "[pi3]\n[0x9abcdef0]", false)]
    public void Filters_decide_whether_a_line_counts(string model, string filters, bool counts)
    {
        var linux = new FakeLinux(model, config: $"{filters}\nforce_turbo=1\n");
        linux.Files["/proc/cpuinfo"] = "Revision\t: c03114\nSerial\t\t: 100000009abcdef0\n";
        Assert.Equal(!counts, Read(linux).Warns);
    }

    [Fact]
    public void A_filter_that_cannot_be_judged_gets_a_warning_if_it_could_free_the_clock()
    {
        var linux = new FakeLinux(Pi4, config: "core_freq_min=500\n[gpio4=1]\ncore_freq=600");
        Assert.Equal(500, Read(linux).Megahertz);
        Assert.Contains("600 to 500 MHz when idle if a filter", Assert.Single(linux.OpenPort().TimingWarnings));
    }

    [Theory]
    [InlineData("include extra.txt", "core_freq=250", 250)]
    [InlineData("include extra.txt\ncore_freq=300", "core_freq=250", 300)]
    [InlineData("[pi4]\ninclude extra.txt", "[all]\ncore_freq=250", 400)]
    [InlineData("include extra.txt\ncore_freq=250", "[pi4]", 400)]
    [InlineData("include missing.txt\ninclude extra.txt", "include config.txt\ncore_freq=250", 250)]
    public void An_included_file_counts_where_it_is_named(string config, string extra, int megahertz)
    {
        var linux = new FakeLinux(Pi3, config: config) { Files = { ["/boot/firmware/extra.txt"] = extra } };
        Assert.Equal(megahertz, Read(linux).Megahertz);
    }

    [Fact]
    public void The_cure_names_the_file_and_the_section_and_works()
    {
        var linux = new FakeLinux(Pi2) { Files = { ["/boot/config.txt"] = "gpu_freq=400\n[cm4]\n" } };
        Assert.EndsWith(
            "Add core_freq=400 and core_freq_min=400 at the end of /boot/config.txt, under a line [all], and reboot.",
            Assert.Single(linux.OpenPort().TimingWarnings));

        linux.Files["/boot/config.txt"] += "[all]\ncore_freq=400\ncore_freq_min=400\n";
        Assert.Equal((400, false), Read(linux));
    }

    private static (int Megahertz, bool Warns) Read(FakeLinux linux)
    {
        using SpidevPort port = linux.OpenPort();
        int fastestHz = (int)port.GetActualClock(int.MaxValue).Hertz;
        return (2 * fastestHz / 1_000_000, port.TimingWarnings.Count > 0);
    }
}
